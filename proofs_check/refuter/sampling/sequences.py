"""Arbitrary sequences. An entry with free indices is a symbol; the others follow a pattern."""

from proofs_check.evaluation.balls.failures import Unsupported
from proofs_check.evaluation.balls.program import names_in
from proofs_check.evaluation.balls.reals import Real, is_exact, is_zero
from proofs_check.evaluation.balls.scope import Effort, Scope
from proofs_check.refuter.points import Point
from proofs_check.refuter.setting import Setting
from symbolic.notation import tree
from symbolic.notation.printers.plain import plain
from symbolic.notation.tree import AnyNode, Indexed, Term


class Sequences:
    """Sorts the entries of a claim into symbols and sequences that a binder runs over."""

    def __init__(self, setting: Setting) -> None:
        self.theory, self.supplied = setting.theory, setting.entries
        self.symbols: dict[str, Indexed] = {}
        self.running: set[str] = set()

    def name_entries(self, node: AnyNode, bound: frozenset[str] = frozenset()) -> AnyNode:
        def visit(term: Term) -> Term:
            names = bound
            if isinstance(node, tree.Binder) and term is node.body:
                names = bound | {node.variable}
            term = self.name_entries(term, names)
            if not isinstance(term, Indexed) or term.name in self.supplied:
                return term
            if names_in(term) & names:
                self.running.add(term.name)
                return term
            self.symbols[plain(term)] = term
            return tree.Name(plain(term))

        return tree.map_children(node, visit)


class Table:
    """The entries at one point. It keeps those that were used."""

    def __init__(self, sequences: Sequences, point: Point, effort: Effort) -> None:
        self._sequences = sequences
        self._values = sequences.theory.values(effort.spend) if sequences.theory else None
        self._point = point
        self.used: dict[str, Real] = {}
        #: The indices that sums have run over, and those of the entries that are symbols.
        self.indices: set[Real] = set()
        self.pinned: set[Real] = set()
        #: The entry that each symbol such as ``s[n + 1]`` stands for here.
        self.labels: dict[str, str] = {}

    def pin(self, scope: Scope) -> None:
        for symbol, entry in self._sequences.symbols.items():
            if not names_in(entry) | {symbol} <= scope.values.keys():
                continue
            indices, given = tuple(map(scope.value, entry.indices)), scope.values[symbol]
            label = _label(entry.name, indices)
            value = self.used.setdefault(label, given)
            if value is not given and not is_zero(value - given):
                raise Unsupported(f"{label} would have two values")
            self.labels[symbol] = label
            self.pinned.update(indices)

    def __call__(self, name: str, indices: tuple[Real, ...]) -> Real:
        if self._values and name in self._sequences.supplied:
            return self._values(name, indices)
        label = _label(name, indices)
        self.indices.update(indices)
        return self.used.setdefault(label, self._point.entry(label, indices))


def _label(name: str, indices: tuple[Real, ...]) -> str:
    if not all(is_exact(index) and index.height_bits() < 4000 for index in indices):
        raise Unsupported(f"an index of {name} is not known exactly")
    return f"{name}[{', '.join(map(str, indices))}]"
