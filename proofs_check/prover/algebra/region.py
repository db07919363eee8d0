"""The points that meet some conditions, and the questions that can be asked about them."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple, TypeVar

from sympy import Mul

from proofs_check.prover.algebra.expressions import (
    Expr,
    Local,
    Log,
    Ranged,
    Span,
    depends,
    depth_of,
    is_infinite,
)
from proofs_check.prover.algebra.polynomials import linear, mentions
from proofs_check.prover.algebra.signs import (
    ANY,
    NIL,
    NONNEGATIVE,
    NONPOSITIVE,
    NONZERO,
    POSITIVE,
    Known,
    Signs,
    direction,
    sign_of_number,
    times,
)
from proofs_check.prover.algebra.work import Work

Answer = TypeVar("Answer")


class Limit(NamedTuple):
    """A bound on a variable."""

    value: Expr
    strict: bool


class Procedures(NamedTuple):
    """What answers a region's questions. Each asks the region others, so it is passed in."""

    normal: Callable[[Expr, Region], Expr]
    #: The signs of a normal form: by a quick look, and at sample points.
    inspect: Callable[[Expr, Region], Signs]
    seen: Callable[[Expr, Region], Signs]
    #: Whether polynomial arithmetic proves a statement.
    proves: Callable[[Known, Region], bool]
    is_integer: Callable[[Expr, Region], bool]
    #: Simpler forms of a condition: an atom and its value, and a form with the same sign.
    solve: Callable[..., tuple[Expr, Expr] | None]
    without_logarithms: Callable[[Expr, Region], Expr | None]
    #: All that algebra asks of calculus about an integral, a sum or a product.
    rewrite_operation: Callable[[Expr, Region], Expr]
    converges: Callable[[Expr, Region], bool]


@dataclass(frozen=True, eq=False)
class Region:
    """Values of the symbols. Every expression passed in must be defined at all of them."""

    procedures: Procedures = field(repr=False)
    work: Work = field(default_factory=Work)
    known: tuple[Known, ...] = ()
    integers: frozenset[Expr] = frozenset()
    #: What equations give for the symbols, or arbitrary values, that they were solved for.
    values: Mapping[Expr, Expr] = field(default_factory=dict)
    #: Variables that are as close to some point as need be, each with the signs that this gives.
    germs: tuple[tuple[Local, Callable[[Expr], Signs]], ...] = ()
    #: How many local variables there are.
    depth: int = 0
    #: Whether the region was seen to be empty.
    impossible: bool = False
    #: How many times the region has been split into cases.
    splits: int = 0
    #: A region that holds this one.
    parent: Region | None = field(default=None, repr=False)
    #: The arguments that have been found for statements about this region.
    proofs: dict[Known, Any] = field(default_factory=dict, init=False, repr=False)
    #: Integrals, sums and products that are being evaluated here, or that were and stayed whole.
    kept: set[Expr] = field(default_factory=set, init=False, repr=False)
    _memory: dict[object, tuple[Any, list[Any], list[str]]] = field(
        default_factory=dict, init=False, repr=False
    )

    def _narrowed(self, **changes: Any) -> Region:
        return replace(self, parent=self, **changes)

    def split(self, weight: int = 1) -> Region:
        """The same region, counted as one case of a larger one."""
        return self.remember(("split", weight), lambda: self._narrowed(splits=self.splits + weight))

    def recalled(self, key: object) -> Any:
        """What ``remember`` has computed for ``key``, or None."""
        return self._memory[key][0] if key in self._memory else None

    def rules_behind(self, key: object) -> list[str]:
        """The theorems that ``remember`` saw cited for ``key``."""
        return self._memory[key][2]

    def keep(self, operation: Expr) -> Expr:
        """Leave an operation as it is in the normal forms of this region."""
        self.kept.add(operation)
        return operation

    def restates(self, expression: Expr) -> bool:
        """Whether an equation has been solved for anything in ``expression``."""
        return any(expression.has(atom) or not atom.is_Symbol for atom in self.values)

    def remember(self, key: object, compute: Callable[[], Answer]) -> Answer:
        """Compute once, and raise the same doubts and cite the same rules on every call."""
        work = self.work
        if key not in self._memory:
            raised, cited = len(work.doubts), len(work.rules)
            answer = compute()
            doubts, rules = work.doubts[raised:], work.rules[cited:]
            self._memory[key] = answer, [*dict.fromkeys(doubts)], [*dict.fromkeys(rules)]
            return answer
        answer, doubts, rules = self._memory[key]
        work.doubts += doubts
        work.rules += rules
        return answer

    def once(self, key: object, compute: Callable[[], Answer], meanwhile: Answer) -> Answer:
        """For a question that can lead back to itself, and is then answered by ``meanwhile``."""
        if key not in self._memory:
            self._memory[key] = meanwhile, [], []
            try:
                self._memory[key] = compute(), [], []
            except BaseException:
                del self._memory[key]
                raise
        answer: Answer = self._memory[key][0]
        return answer

    def normal(self, expression: Expr) -> Expr:
        """An equal expression, factored, that is 0 whenever the rewriting rules show it to be."""
        if expression.is_Rational or is_infinite(expression):
            return expression
        return self.remember(expression, lambda: self.procedures.normal(expression, self))

    def are_equal(self, one: Expr, other: Expr) -> bool:
        return self.is_zero(one - other)

    def is_zero(self, expression: Expr) -> bool:
        return bool(self.normal(expression) == 0)

    def sign(self, expression: Expr) -> Signs:
        """The signs that ``expression`` may have, as far as a quick look tells."""
        return self.sign_as_is(self.normal(expression))

    def sign_as_is(self, expression: Expr) -> Signs:
        """``sign`` for a normal form, or a part of one."""
        if expression.is_Number:
            return sign_of_number(expression)
        return self.once(("sign", expression), lambda: self._inspect(expression), ANY)

    def _inspect(self, expression: Expr) -> Signs:
        signs, wider = ANY, self.parent
        while wider and len(signs) > 1:
            signs, wider = signs & (wider.recalled(("sign", expression)) or ANY), wider.parent
        if len(signs) > 1:
            self.work.spend()
            with self.work.listening():
                signs &= self.procedures.inspect(expression, self)
        for variable, sign in self.germs:
            if len(signs) > 1 and depth_of(expression) == variable.depth:
                signs &= sign(expression)
        return signs

    def learn(self, expression: Expr, signs: Signs) -> None:
        """Keep a sign that has been proved for the whole region."""
        expression = self.normal(expression)
        self._memory["sign", expression] = self.sign_as_is(expression) & signs, [], []

    def shows(self, expression: Expr, signs: Signs) -> bool:
        """Whether the sign is among ``signs``, by a quick look or by polynomial arithmetic."""
        if self.sign(expression) <= signs:
            return True
        if expression.is_Number:
            return False
        goal = Known(self.normal(expression), signs)
        if not self.plausible(*goal):
            return False
        if not self.once(goal, lambda: self.procedures.proves(goal, self), False):
            return False
        self.learn(*goal)
        return True

    def ask(self, expression: Expr, signs: Signs) -> bool:
        """``shows``, but a failure is noted as a reason to split into cases."""
        if self.shows(expression, signs):
            return True
        if self.sign(expression) & signs:
            self.doubt(expression)
        return False

    def doubt(self, expression: Expr) -> None:
        self.work.doubts.append(self.normal(expression))

    def cite(self, rule: str) -> None:
        self.work.rules.append(rule)

    def plausible(self, expression: Expr, signs: Signs) -> bool:
        """False if the statement fails at some point of the region that was tried."""
        if not self.sign(expression) & signs:
            return False
        seen = self.remember(("seen", expression), lambda: self.procedures.seen(expression, self))
        return seen <= signs

    def is_integer(self, expression: Expr) -> bool:
        return self.procedures.is_integer(self.normal(expression), self)

    def converges(self, operation: Expr) -> bool:
        """Whether an improper integral, a series or an infinite product has a finite value."""
        return self.remember(
            ("converges", operation), lambda: self.procedures.converges(operation, self)
        )

    def bounds(self, variable: Expr) -> tuple[list[Limit], list[Limit]]:
        """The lower and the upper bounds that the conditions state outright."""
        return self.remember(("bounds", variable), lambda: self._bounds(variable))

    def _bounds(self, variable: Expr) -> tuple[list[Limit], list[Limit]]:
        lowers, uppers = [], []
        for known, signs in self.known:
            line = linear(known, variable) if depends(known, variable) else None
            if line and signs != NONZERO and direction(slope := self.sign(line[1])):
                limit = Limit(self.normal(-line[0] / line[1]), 0 not in signs)
                if times(signs, slope) <= NONNEGATIVE:
                    lowers.append(limit)
                if times(signs, slope) <= NONPOSITIVE:
                    uppers.append(limit)
        return lowers, uppers

    def given(self, expression: Expr, signs: Signs) -> Region:
        """The part of the region where the sign of ``expression`` is among ``signs``."""
        statement = Known(self.normal(expression), signs)
        return self.remember(("given", statement), lambda: self._given(*statement))

    def _given(self, expression: Expr, signs: Signs) -> Region:
        possible = self.sign_as_is(expression)
        if possible <= signs:
            return self
        if not possible & signs:
            return self._narrowed(impossible=True)
        procedures = self.procedures
        plain = procedures.without_logarithms(expression, self) if expression.has(Log) else None
        if plain is not None:
            return self.given(plain, signs)
        expression, signs = self.essence(expression, signs & possible)
        if signs == NIL and (solution := procedures.solve(expression, self)):
            return self.fixing(*solution)
        if direction(signs) and procedures.is_integer(expression, self):
            expression, signs = self.normal(expression - min(signs)), signs | NIL
        return self._narrowed(known=(*self.known, Known(expression, signs)))

    def essence(self, expression: Expr, signs: Signs) -> Known:
        """The same statement, without the factors whose sign is known."""
        kept = []
        for factor in Mul.make_args(expression):
            sign = self.sign_as_is(factor)
            if direction(sign):
                signs = times(signs, sign)
            elif factor.is_Pow and factor.exp.is_Integer and factor.exp.is_odd:
                kept.append(factor.base)
            else:
                kept.append(factor)
        whole = Mul(*kept)
        if whole.is_Pow and whole.exp.is_Rational and signs in (NIL, POSITIVE):
            return Known(whole.base, signs if signs == NIL or whole.exp.q > 1 else NONZERO)
        return Known(whole, signs)

    def fixing(self, atom: Expr, value: Expr) -> Region:
        """The part of the region where ``atom`` equals ``value``, which does not mention it."""
        # Conditions on the old atom, and the values of entries indexed by it, are restated.
        stale = {old: new for old, new in self.values.items() if mentions(old, atom)}
        values = {old: new for old, new in self.values.items() if old not in stale}
        kept = tuple(known for known in self.known if not mentions(known.expression, atom))
        region = self._narrowed(known=kept, values={**values, atom: value})
        for known in self.known:
            if known not in kept:
                region = region.given(*known)
        for old, new in stale.items():
            region = region.given(old - new, NIL)
        return region.given_integer(value) if atom in self.integers else region

    def given_integer(self, expression: Expr) -> Region:
        """The part of the region where ``expression`` is an integer."""
        expression = self.normal(expression)
        if self.procedures.is_integer(expression, self):
            return self
        if expression.is_Rational:
            return self._narrowed(impossible=True)
        if expression.is_Symbol:
            region = self._narrowed(known=(), integers=self.integers | {expression})
            for known in self.known:
                region = region.given(*known)
            return region
        whole, region = self.fresh("m", integer=True)
        gap = expression - whole
        if solution := self.procedures.solve(region.normal(gap), region, integers=False):
            return region.fixing(*solution)
        return region._narrowed(known=(*region.known, Known(region.normal(gap), NIL)))

    def fresh(self, spelling: str = "t", *, integer: bool = False) -> tuple[Local, Region]:
        """A new variable, and the region that has it."""
        variable = Local(f"{spelling}#{self.depth + 1}")
        integers = self.integers | {variable} if integer else self.integers
        return variable, self._narrowed(integers=integers, depth=self.depth + 1)

    def at(self, point: Expr) -> tuple[Local, Region]:
        """A new variable that equals ``point``."""
        variable, region = self.fresh()
        return variable, region.fixing(variable, point)

    def over(
        self, lower: Expr, upper: Expr, *, discrete: bool = False, spelling: str = "t"
    ) -> tuple[Local, Region]:
        """A new variable strictly between two limits, or an integer from one to the other."""

        def extend() -> tuple[Local, Region]:
            variable, region = self.fresh(spelling, integer=discrete)
            gaps = Span(lower, upper).gaps(variable)
            signs = NONNEGATIVE if discrete else POSITIVE
            added = [region.essence(region.normal(gap), signs) for gap in gaps]
            return variable, region._narrowed(known=(*region.known, *added))

        return self.remember(("over", lower, upper, discrete, spelling), extend)

    def without_operations(self) -> Region:
        """The same region, less the conditions on sums and the like, which lead back to those."""
        known = tuple(fact for fact in self.known if not fact.expression.has(Ranged))
        if len(known) == len(self.known):
            return self
        return self.remember("without operations", lambda: self._narrowed(known=known))

    def near(self, variable: Local, sign: Callable[[Expr], Signs]) -> Region:
        return self._narrowed(germs=(*self.germs, (variable, sign)))
