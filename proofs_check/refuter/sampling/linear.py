"""Fourier-Motzkin elimination, which tells each symbol the bounds that later symbols imply."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction

from proofs_check.evaluation.balls import reals
from proofs_check.evaluation.balls.program import names_in
from proofs_check.evaluation.evaluate import enclose
from proofs_check.refuter.sampling.equations import difference
from proofs_check.refuter.sampling.ranges import Range
from symbolic.notation import tree
from symbolic.notation.tree import Chain, Term

#: Coefficients by symbol, with the constant under the empty name.
Form = dict[str, Fraction]
_MOST_INEQUALITIES = 200


@dataclass(frozen=True)
class Inequality:
    """A linear form that is positive, or if not ``strict`` at least 0."""

    form: Mapping[str, Fraction]
    strict: bool

    def narrow(self, span: Range, name: str, values: Mapping[str, Fraction]) -> Range:
        others = (w * values[x] if x else w for x, w in self.form.items() if x != name)
        bound = -sum(others, Fraction(0)) / self.form[name]
        cut = span.above if self.form[name] > 0 else span.below
        return cut(bound, strictly=self.strict)


def inequalities(link: Chain, whole: frozenset[str]) -> list[Inequality] | None:
    """What a link says, or None if it is not linear."""
    form = _form(difference(link))
    if form is None:
        return None
    operator = link.operators[0]
    ways = {"=": (1, -1), "!=": (), "<": (-1,), "<=": (-1,)}.get(operator, (1,))
    found = [Inequality(_combine((form, Fraction(way))), operator in "<>") for way in ways]
    return [_tightened(inequality, whole) for inequality in found]


def _tightened(inequality: Inequality, whole: frozenset[str]) -> Inequality:
    """Among integers, positive means at least 1."""
    form = inequality.form
    if inequality.strict and all(w.denominator == 1 and x in {"", *whole} for x, w in form.items()):
        return Inequality({**form, "": form.get("", Fraction(0)) - 1}, strict=False)
    return inequality


def _combine(*parts: tuple[Mapping[str, Fraction], Fraction]) -> Form:
    total: Form = {}
    for form, factor in parts:
        for name, weight in form.items():
            total[name] = total.get(name, Fraction(0)) + factor * weight
    return {name: weight for name, weight in total.items() if weight}


def _form(term: Term) -> Form | None:
    if not names_in(term):
        return _constant(term)
    if isinstance(term, tree.Name):
        return {term.name: Fraction(1)}
    if not isinstance(term, tree.Add | tree.Neg | tree.Mul | tree.Div):
        return None
    parts = [form for form in map(_form, tree.children(term)) if form is not None]
    if len(parts) < sum(1 for _ in tree.children(term)):
        return None
    if isinstance(term, tree.Add | tree.Neg):
        return _combine(*((part, Fraction(1 - 2 * isinstance(term, tree.Neg))) for part in parts))
    if isinstance(term, tree.Div):
        return _combine((parts[0], 1 / parts[1][""])) if set(parts[1]) == {""} else None
    *factors, varying = sorted(parts, key=lambda part: bool(set(part) - {""}))
    if any(set(factor) - {""} for factor in factors):
        return None
    for factor in factors:
        varying = _combine((varying, factor.get("", Fraction(0))))
    return varying


def _constant(term: Term) -> Form | None:
    """Rounded if irrational: bounds only guide the search, and each point is checked."""
    value = enclose(term, effort=20_000)
    if isinstance(value, Exception) or not (reals.is_exact(value) or reals.is_moderate(value)):
        return None
    return {"": reals.fraction(value)}


def project(system: Iterable[Inequality], order: Sequence[str]) -> dict[str, list[Inequality]]:
    """For each symbol, the inequalities that tie it to the symbols before it."""
    remaining, stages = list(system), {}
    for name in reversed(order):
        stages[name] = mine = [one for one in remaining if name in one.form]
        remaining = [one for one in remaining if name not in one.form]
        for low in (one for one in mine if one.form[name] > 0):
            for high in (one for one in mine if one.form[name] < 0):
                form = _combine((low.form, -high.form[name]), (high.form, low.form[name]))
                implied = Inequality(form, low.strict or high.strict)
                if len(remaining) < _MOST_INEQUALITIES and implied not in remaining:
                    remaining.append(implied)
    return stages
