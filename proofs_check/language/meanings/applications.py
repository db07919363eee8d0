"""A name in front of something is a factor only if the text shows that it is a number."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from proofs_check.language import vocabulary
from proofs_check.language.meanings.reading import Doubt, Reading, links
from proofs_check.language.parsing.names import FUNCTION_LIKE, is_needless
from proofs_check.language.parsing.pieces import Entry, Written, written_names
from proofs_check.language.reader import parse_claim
from proofs_check.language.source import Source, start
from symbolic.errors import InputError
from symbolic.functions.record import Trait
from symbolic.notation import tree
from symbolic.notation.records import has_trait
from symbolic.notation.tree import Apply, Indexed, Limit, Name, Node, Term

Use = Written | Entry
_MOST_LISTED = 5
#: The type in which operators are set.
_UPRIGHT = re.compile(r"\\(?:mathrm|text|operatorname|[mh]box|mathcal|mathscr)|\{\s*\\rm")
_OPERATORS = frozenset({"E", "Delta", "Gamma", "Var", "Cov"})
#: These are operators in front of a random variable, whatever their type.
_OF_RANDOM_VARIABLES = frozenset("EPVD")
_RANDOM_VARIABLE = re.compile(r"[XYZ](?![a-z])|[(\[|]|\\\{|\\lvert")


def readings(reading: Reading) -> list[Reading]:
    """The reading with products, and the one with arbitrary functions where that may be meant."""
    uses = _uses(reading)
    reading = reading.doubting(*_marked(uses), *_bracketed(uses))
    applied = [name for name, found in uses.items() if _may_be_applied(name, found, reading)]
    if not applied:
        return [reading]
    listed = ", ".join(applied[:_MOST_LISTED])
    meaning = f"{listed} may stand for a function or an operator"
    advice = f"write that out, or for a product write {applied[0]}*..."
    advice += f" or assume '{listed} real'" * ("pi" not in applied)
    if (arbitrary := _with_functions(reading, set(applied))) is None:
        return [reading.doubting(Doubt(meaning, advice))]
    factor = reading.choosing(f"{listed} as a factor", advice)
    # The writer may have one function in mind, of which a counterexample would say nothing.
    arbitrary = arbitrary.doubting(Doubt(meaning, advice, spares_proof=True))
    return [factor, arbitrary.choosing(f"{listed} as any function", advice)]


def _uses(reading: Reading) -> dict[str, list[Use]]:
    """Where each name stands, apart from those that are numbers by declaration or by role."""
    names = reading.names
    parts = list(tree.walk(*names.nodes))
    numbers = {"e", "oo", *names.reals, *names.supplied, *names.heads}
    numbers |= {"pi"} if _pi_is_a_number(parts) else set()
    numbers |= {part.variable for part in parts if isinstance(part, tree.Binder)}
    numbers |= {part.name for part in parts if type(part) is Name}
    sequences = {family for family, _ in names.sequences}
    uses = defaultdict(list)
    for part in parts:
        if isinstance(part, Written | Entry):
            is_entry = isinstance(part, Written) and part.subscripts and part.family in sequences
            name = part.family if is_entry and isinstance(part, Written) else part.name
            if not {name, part.name} & numbers:
                uses[name].append(part)
    return uses


def _pi_is_a_number(parts: Sequence[Node]) -> bool:
    """Whether its company shows that ``pi`` is no profit function."""
    for part in parts:
        if has_trait(part, Trait.SUGGESTS_PI):
            return True
        if isinstance(part, tree.Ranged | Limit) and "pi" not in written_names(part):
            return True
        if isinstance(part, Written) and part.name == "pi":
            bracket = part.bracket
            if bracket is None or not (written_names(bracket.term) or is_needless(bracket)):
                return True
            if tree.find(tree.Pow, bracket.term):
                return True
    return False


def _may_be_applied(name: str, uses: Sequence[Use], reading: Reading) -> bool:
    alone = [use for use in uses if use.bracket is None and not _takes_operand(use)]
    brackets = [use.bracket for use in uses if use.bracket is not None]
    if not alone:
        return True
    if not brackets:
        return False
    # C = q^2 does not show that C is a number in C(q + 1).
    variables = _definition(name, reading)
    if not alone[1:] and all(tree.free_names(one.term) & variables for one in brackets):
        return True
    if name == "d" and all(isinstance(use, Written) and use.operand for use in alone):
        return True
    # Nobody writes y(0) or C(q) for a product, even where y or C also stands alone.
    needless = [one.term for one in brackets if is_needless(one)]
    is_function = name in FUNCTION_LIKE or bool(variables)
    return any(is_function or term in (tree.number(0), tree.number(1)) for term in needless)


def _takes_operand(use: Use) -> bool:
    """Whether ``use`` looks like an operator with no bracket after it."""
    if isinstance(use, Entry) or use.operand is None or use.name == "i":
        return False
    if use.family in _OPERATORS or use.operand == "{":
        return True
    before = use.source.text[: start(use.place)].rstrip()
    if _UPRIGHT.match(use.source.spelling(use.place)) or before.endswith((r"\mathrm", r"\rm")):
        return True
    return use.family in _OF_RANDOM_VARIABLES and bool(_RANDOM_VARIABLE.match(use.operand))


def _definition(name: str, reading: Reading) -> frozenset[str]:
    """The symbols in terms of which an assumption defines ``name``."""
    equations = (one for one in links(reading.assumptions) if one.operators == ("=",))
    bodies = (one.terms[1] for one in equations if one.terms[0] == Name(name))
    return tree.free_names(*bodies)


def _with_functions(reading: Reading, functions: set[str]) -> Reading | None:
    """An arbitrary function is an arbitrary sequence with real indices."""
    claim = reading.claim
    parts = [one.text if isinstance(one, Source) else one for one in reading.parsed.sources]
    try:
        parsed = parse_claim(parts, claim.theory, claim.id, functions, reading.parsed.offered)
    except InputError:
        return None
    found = replace(reading, claim=parsed.claim, parsed=parsed)
    inner = list(tree.walk(*found.nodes))
    applied = {part.name for part in inner if isinstance(part, Apply)}
    unapplied = {part.name for part in inner if isinstance(part, Name | Indexed)}
    if not functions <= applied - unapplied:
        return None

    # An entry is not differentiated, integrated or taken to a limit as a function would be.
    operations = (one for one in inner if isinstance(one, tree.Derivative | tree.Integral | Limit))
    if any(one.name in functions for one in tree.find(Apply, *operations)):
        return None

    def as_entry(term: Term, _: tree.Bound) -> Term:
        if isinstance(term, Apply) and term.name in functions:
            return Indexed(term.name, (*term.indices, *term.arguments, *term.given))
        return term

    return found.rewritten(as_entry)


def _marked(uses: dict[str, list[Use]]) -> Iterator[Doubt]:
    """``y^{(2)}`` is hardly a square."""
    for name, found in uses.items():
        for use in found:
            if isinstance(use, Written) and use.has_order:
                meaning = f"the raised bracket on {name} may be an order or a label"
                yield Doubt(meaning, "leave out the bracket for a power")


def _bracketed(uses: dict[str, list[Use]]) -> Iterator[Doubt]:
    """``E[X]`` and ``Zeta[2]`` are read as entries, but name one particular function."""
    for name, found in uses.items():
        for use in found:
            if isinstance(use, Entry) and _is_well_known(use):
                meaning = f"{name}[...] may be the function or operator, which is not supported"
                yield Doubt(meaning, "write it out, or rename the sequence", spares_proof=True)


def _is_well_known(entry: Entry) -> bool:
    if entry.name in _OF_RANDOM_VARIABLES:
        return any(name[:1].isupper() for name in written_names(entry)) or entry.name == "E"
    is_capitalised = entry.name[0].isupper() and vocabulary.is_word(entry.name)
    return is_capitalised or entry.name.lower() in (*vocabulary.UNSUPPORTED, "phi", "psi")
