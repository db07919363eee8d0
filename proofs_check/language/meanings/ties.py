"""Which symbols the assumptions tie to a variable: by definition, by equation or by a bound."""

from collections.abc import Sequence

from proofs_check.language.meanings.reading import ascending, links
from symbolic.notation import tree
from symbolic.notation.printers.plain import plain
from symbolic.notation.tree import Chain, Condition, Derivative, Indexed, Limit, Name, Node, Term

#: Letters that everybody takes for a function of the variable.
_DEPENDENT = frozenset[Term](map(Name, "yuv"))
#: An equation between a price and a quantity may be a demand curve.
_MARKET = frozenset[Term](map(Name, "pqDPQ"))


class Ties:
    """The assumptions of a claim, sorted into definitions and other relations."""

    def __init__(self, statement: Chain, assumed: Sequence[Condition]) -> None:
        self.free = tree.free_names(statement)
        self._outside = {part for part, bound in tree.scoped(statement) if not bound}
        self.definitions: dict[Term, Term] = {}
        self._inside: dict[Term, set[Term]] = {}
        self._tied: dict[tuple[str, bool], set[Term]] = {}
        relations = links(assumed)
        equations = [one for one in relations if one.operators == ("=",)]
        implicit = [one for one in equations if not self._define(one, assumed)]
        implicit += [one for one in equations if _is_constraint(one, statement, equations)]
        #: Each relation with every symbol that it reaches through the definitions.
        self._equations = [(one, self.reached(one)) for one in implicit]
        self._bounds = [
            (one, self.reached(one)) for one in relations if one.operators[0][0] in "<>"
        ]
        self._reach = {head: self.reached(head) for head in self.definitions}

    def _define(self, equation: Chain, assumed: Sequence[Condition]) -> bool:
        left, right = equation.terms
        head, body = (left, right) if isinstance(left, Name | Indexed) else (right, left)
        if not isinstance(head, Name | Indexed) or head in self.definitions:
            return False
        if isinstance(head, Indexed) and tree.free_names(head) and not _is_general(head, assumed):
            return False
        if head in self.reached(body) or not tree.free_names(equation) - {plain(head)}:
            return False
        self.definitions[head], self._inside[head] = body, symbols(body)
        return True

    def reached(self, *nodes: Node) -> set[Term]:
        """The symbols in the ``nodes``, and those in their definitions in turn."""
        found: set[Term] = set()
        waiting = symbols(*nodes)
        while waiting:
            found.add(head := waiting.pop())
            waiting |= self._inside.get(head, set()) - found
        return found

    def defined_by(self, variable: str, candidates: set[Term]) -> list[Term]:
        """Those of the ``candidates`` whose definitions lead to ``variable``."""
        moving = Name(variable)
        defined = candidates & self.definitions.keys() - {moving}
        return sorted((head for head in defined if moving in self._reach[head]), key=plain)

    def implicit(self, binder: tree.Binder) -> set[Term]:
        """The symbols that may move with the binder's variable, though no formula says how."""
        variable = binder.variable
        is_absent = variable not in tree.free_names(binder.body)
        if (variable, is_absent) not in self._tied:
            self._tied[variable, is_absent] = self._solved_with(Name(variable), is_absent)
        tied = set(self._tied[variable, is_absent])
        tied |= self._held_together(binder) | self._along_demand(binder)
        for link, reached in self._bounds:
            is_domain = variable in self.free or _is_range(link, binder)
            if Name(variable) in reached and (is_absent or not is_domain):
                tied |= reached
        # What says where the variable runs stays put while it does.
        return tied - symbols(*list(tree.children(binder))[1:])

    def indirect_bounds(self, variable: str) -> list[Chain]:
        """The bounds that reach ``variable`` only through a definition."""
        found = (link for link, reached in self._bounds if Name(variable) in reached)
        return [link for link in found if variable not in tree.free_names(link)]

    def _held_together(self, binder: tree.Binder) -> set[Term]:
        """If ``lambda = n*p`` stands outside a limit in ``n``, then ``p`` moves to keep it put."""
        if not isinstance(binder, Limit) or binder.variable in self.free:
            return set()
        held = self.defined_by(binder.variable, {*self.definitions.keys() & self._outside})
        return self.reached(*held)

    def _along_demand(self, binder: tree.Binder) -> set[Term]:
        """``q = a - b*p`` is no stationary point of an operand that has no ``a`` or ``b``."""
        variable = Name(binder.variable)
        curve = self._reach.get(variable, set()) if variable in _MARKET else set()
        operand = self.reached(*symbols(binder.body) - {variable})
        return curve & _MARKET if curve - operand - {variable} else set()

    def _solved_with(self, variable: Name, is_absent: bool) -> set[Term]:
        """If the variable ``is_absent`` from an operand, any link to it may be meant."""
        equations = [
            (equation, reached)
            for equation, reached in self._equations
            if variable not in reached or not differentiates(equation, variable.name)
        ]
        equations += [
            (tree.relation(head, "=", body), self._reach[head])
            for head, body in self.definitions.items()
            if is_absent or head == variable
        ]
        groups: list[set[Term]] = []
        for equation, reached in equations:
            # An equation that is solved for a free variable says at which point the claim is made.
            if variable in equation.terms and variable.name in self.free and not is_absent:
                parameters = reached - {variable}
                followers = _DEPENDENT.union(self.definitions if len(parameters) == 1 else ())
                curve = {one for one in followers if self._reach.get(one, {one}) & parameters}
                groups.append({variable, *curve})
            else:
                groups.append(reached)
        tied: set[Term] = {variable}
        while more := [group for group in groups if not tied.isdisjoint(group)]:
            groups = [group for group in groups if tied.isdisjoint(group)]
            tied.update(*more)
        return tied


def symbols(*nodes: Node) -> set[Term]:
    """The symbols and entries that are free in the ``nodes``."""
    return {
        part
        for part, bound in tree.scoped(*nodes)
        if isinstance(part, Indexed) or (isinstance(part, Name) and part.name not in bound)
    }


def differentiates(node: Node, variable: str) -> bool:
    return any(one.variable == variable for one in tree.find(Derivative, node))


def _is_constraint(equation: Chain, statement: Chain, equations: Sequence[Chain]) -> bool:
    """``p*x + q*y = m`` ties ``y`` to ``x``, unless it is needed as a formula for ``m``."""
    left, right = equation.terms
    if isinstance(left, Name | Indexed) or not isinstance(right, Name):
        return False
    operands = [part.body for part in tree.walk(statement) if isinstance(part, tree.Binder)]
    others = [one for one in equations if one is not equation]
    return right.name not in tree.free_names(*operands, *others)


def _is_general(entry: Indexed, assumed: Sequence[Condition]) -> bool:
    """Whether the equation for ``entry`` is all that is assumed of it, and holds at any index."""
    is_alone = sum(one.name == entry.name for one in tree.find(Indexed, *assumed)) == 1
    bounded = {side for one in links(assumed) if "=" not in one.operators for side in one.terms}
    return is_alone and all(isinstance(one, Name) and one not in bounded for one in entry.indices)


def _is_range(link: Chain, binder: tree.Binder) -> bool:
    """Whether ``link`` only says where the variable lies, as ``x > a`` does on the way to oo."""
    if not isinstance(binder, Limit):
        return isinstance(binder, Derivative)
    lesser, greater = ascending(link)
    return Name(binder.variable) == (greater if binder.point == tree.Constant("oo") else lesser)
