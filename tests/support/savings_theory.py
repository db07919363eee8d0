"""A theory that owes nothing to the paper: savings s[t], which grow by the factor g.

They start at s[0] = 0, and s[t] = g s[t-1] + 1.
"""

from proofs_check.claims.definitions import Definition
from proofs_check.claims.proof import Proof, Step
from proofs_check.claims.theory import Habits, SpotCheck, Theory
from proofs_check.evaluation.balls import reals
from proofs_check.evaluation.balls.failures import Undefined, Unsupported
from proofs_check.language.reader import read_chain, read_claim, read_term
from symbolic.notation import tree

RECURSION = "The recursion of the savings"
_ENTRY, _STEP = read_term("s[t]"), read_chain("s[t] = g*s[t - 1] + 1")


class Savings(Theory):
    def values(self, spend):
        def value(_name, arguments):
            year, factor = arguments
            if not reals.may_be_integer(year) or year < 0:
                raise Undefined("there is no such year")
            if not reals.is_exact(year):
                raise Unsupported("the year is not known exactly")
            spend(int(year))
            total = reals.ZERO
            for _ in range(int(year)):
                total = factor * total + 1
            return total

        return value

    def prove(self, link, assumptions, *, quick):
        """Give the prover the recursion at each entry, where the year is known to be 1 or more."""
        from proofs_check.prover.proof import prove

        facts = []
        for part in tree.walk(link):
            if isinstance(part, tree.Binder):
                return None
            if isinstance(part, tree.Indexed) and part.name == "s":
                exists, also_whole, is_later, fact = (
                    tree.substitute(one, {"t": part.indices[0]})
                    for one in (*map(read_chain, ("t >= 0", "floor(t) = t", "t >= 1")), _STEP)
                )
                if not (prove(exists, assumptions) and prove(also_whole, assumptions)):
                    return None
                facts += [fact] if prove(is_later, assumptions) else []
        proof = prove(link, (*assumptions, *facts), quick=quick)
        cited = (Step(f"{RECURSION}.", fact) for fact in facts)
        return proof and Proof((*cited, *proof.steps), premises=(RECURSION,) if facts else ())

    def spot_checks(self):
        return [SpotCheck(RECURSION, _STEP, (), {"t": tree.number(2)})]


SAVINGS = Savings(
    name="savings",
    description="savings that earn interest",
    entries=(_ENTRY,),
    parameters=("g",),
    symbols=("t", "g"),
    domain=read_claim("0 = 0", ["g > 1", "t integer", "t >= 0"]).assumptions,
    shorthands=(Definition(read_term("gain[t]"), read_term("s[t + 1] - s[t]")),),
    habits=Habits(telltales=("t",)),
)
