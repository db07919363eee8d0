"""The paper's three models, as theories. The solvers and SymPy load only when they are needed."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import product

from proofs_check.claims.proof import Proof
from proofs_check.claims.theory import Habits, SpotCheck, Theory, Values
from proofs_check.papers.bisi_dada_tokdar.theories.names import MODEL_NAMES
from symbolic.notation.tree import Chain, Condition, Indexed, Name, number

_HABITS = Habits(also_plain=("q", "r", "mu"), telltales=("a1",), functions=("vtilde", "qtilde"))


class _OptimalSolution(Theory):
    """The optimal orders and costs at the nodes of the lattice."""

    def values(self, spend: Callable[[int], None]) -> Values:
        from proofs_check.papers.bisi_dada_tokdar.theories.solutions import Solutions

        return Solutions(self.name, spend)

    def prove(self, link: Chain, assumptions: Sequence[Condition], *, quick: bool) -> Proof | None:
        from proofs_check.papers.bisi_dada_tokdar.theories.proving import prove_from_model

        return prove_from_model(link, tuple(assumptions), self.name, quick)

    def spot_checks(self) -> Iterator[SpotCheck]:
        """The derived equations, in the last two periods."""
        from proofs_check.papers.bisi_dada_tokdar.theories.knowledge import knowledge

        equations = dict.fromkeys(one for group in knowledge(self.name).equations for one in group)
        for period, fact in product((1, 2), equations):
            node = {"N": number(2), "n": number(period), "k": number(0)}
            yield SpotCheck(fact.text, fact.statement, fact.guard, node)


THEORIES: Mapping[str, Theory] = {
    model: _OptimalSolution(
        name=model,
        description=names.description,
        entries=tuple(Indexed(entry, (Name("n"), Name("k"))) for entry in names.entries),
        parameters=("N", *names.parameters),
        symbols=(*names.parameters, "N", "n", "k"),
        domain=names.domain,
        shorthands=names.shorthands,
        habits=_HABITS,
    )
    for model, names in MODEL_NAMES.items()
}
