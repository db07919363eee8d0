"""All that a function's record states, written out as claims."""

import math
import re
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

from proofs_check.language.reader import read_claim
from symbolic.functions import FUNCTIONS
from symbolic.functions.record import Trait
from symbolic.notation import tree

_INTERNAL = [name for name, function in FUNCTIONS.items() if not function.spellings]


def claim(formula, *assumptions):
    """A claim that may also call the functions that the input language has no name for."""

    def called(node):
        node = tree.map_children(node, called)
        return tree.Call(node.name, node.arguments) if isinstance(node, tree.Apply) else node

    read = read_claim(formula, assumptions, functions=_INTERNAL)
    return replace(
        read, statement=called(read.statement), assumptions=tuple(map(called, read.assumptions))
    )


def call(function, *arguments):
    return f"{function.name}({', '.join(map(str, arguments or function.parameters))})"


def assumed(conditions):
    """A record's conditions in the input language. Of the regular numbers, the positive ones."""
    positive = (re.sub(r"^regular\((.*)\)$", r"\1 > 0", one) for one in conditions)
    return [re.sub(r"^integer\((.*)\)$", r"\1 integer", one) for one in positive]


def domain(function):
    return assumed(requirement.condition for requirement in function.domain)


def _renamed(texts, name):
    return [re.sub(r"\bx\b", name, text) for text in texts]


def properties(function):
    """Each as a formula followed by its assumptions."""
    f, inside = call(function), domain(function)
    if function.definition:
        yield f"{f} = {function.definition}", *inside, *assumed(function.provided)
    yield from ((value,) for value in function.values)
    yield from ((bound, *inside) for bound in function.bounds)
    yield from (identity.split(";") for identity in function.identities)
    smooth = [re.sub("([<>])=", r"\1", one) for one in inside]
    smooth += [f"{kink} != 0" for kink in function.kinks]
    for x, slope in zip(function.parameters, function.derivatives, strict=False):
        if slope:
            yield f"diff({f}, {x}) = {slope}", *smooth
    if function.inverse:
        inverse = FUNCTIONS[function.inverse]
        yield f"{call(function, call(inverse))} = x", *domain(inverse)
    for point, expansion in function.expansions.items():
        near = ("x > 1",) if point == "oo" else (f"x > 9/10*{point}", *inside)
        yield from ((formula, *near) for formula in _of_expansion(f, expansion))
    if Trait.ODD in function.traits:
        yield f"{call(function, '-x')} = -{f}", *inside
    if Trait.INCREASING in function.traits:
        yield f"{f} < {call(function, 'y')}", "x < y", *inside, *_renamed(inside, "y")
    if Trait.PERIODIC in function.traits:
        yield f"{call(function, 'x + 2*pi')} = {f}", *inside
    if Trait.STAIRCASE in function.traits:
        yield f"{call(function, 'n + x')} = {call(function, 'n + 1/2')}", "0 < x < 1", "n integer"


def _of_expansion(f, expansion):
    if expansion.ratio is None:
        yield f"{f} = {expansion.formula}"
        return
    weights = [
        math.prod(map(expansion.ratio, range(1, k + 1)), start=Fraction(1)) for k in range(5)
    ]
    terms = [f"({weight})*({expansion.small})^{k}" for k, weight in enumerate(weights)]
    sums = [expansion.formula.replace("series", f"({' + '.join(terms[:k])})") for k in range(1, 6)]
    for shorter, longer in pairwise(sums):
        yield f"({f} - ({shorter}))*({f} - ({longer})) <= 0"
