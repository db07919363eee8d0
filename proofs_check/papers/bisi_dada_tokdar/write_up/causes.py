"""The independent causes behind the paper's refuted statements, in order of consequence."""

from proofs_check.claims.finding import Cause, Kind

CAUSES = (
    Cause(
        "limit",
        Kind.ERROR,
        "The limiting order (18) loses a term whose limit is not 0",
        "The proof of Theorem 5 lets M(1 - R^(1/M)) vanish as M grows, where R = (p - h)/(c - h). "
        "Its limit is -log R. For beta < 1, (18) also inherits the discounting of Corollary 1(a).",
        main=("eq18", "addendum.thm5.limit"),
        others=("thm5a",),
        remarks={
            "eq18.never": "The root of (18) is too large for every beta, 1 included",
            "thm5b": "Theorem 5(b) holds with the true limits",
        },
    ),
    Cause(
        "discount",
        Kind.ERROR,
        "The closed forms of Theorem 3 have one discount factor where its powers belong",
        "A cost i periods ahead is discounted by beta^i, and the induction for Theorem 3 applies "
        "beta once to the whole sum. Corollary 1(a) and the lines that use it inherit this.",
        main=("eq17", "eq15", "cor1a"),
        others=(
            "thm3a",
            "thm3b",
            "eq27",
            "eq33",
            "addendum.cor1a.line1",
            "addendum.cor1a.line3",
            "addendum.cor1b.line1",
            "addendum.cor1b.line3",
            "addendum.thm4.expansion",
            "addendum.thm4.difference",
            "addendum.thm5.system",
        ),
        remarks={"cor1b": "Corollary 1(b) holds as printed, for every beta"},
    ),
    Cause(
        "induction",
        Kind.GAP,
        "The induction for Theorem 4 has no base",
        "It starts at k = N - 2, which moves with N. For a fixed k, the gap between the last two "
        "periods is the same positive number for every N.",
        shown_by=("addendum.thm4.base",),
        remarks={"thm4": "The theorem itself holds, by monotone convergence"},
    ),
    Cause(
        "stock",
        Kind.CONDITION,
        "The cost in Theorem 6(c) needs a stock at or below the order-up-to level",
        "Stock above the level cannot be sent back, so G is then taken at the stock. The theorem's "
        "own proof treats that case.",
        main=("thm6c.cost",),
    ),
    Cause(
        "range",
        Kind.CONDITION,
        "(34) needs a stock at or above the next period's level",
        "It needs q1 >= delta2. Below that level no stock is carried over unchanged, and the cost "
        "has a shorter form. The same condition belongs to (30) and (35).",
        main=("eq34.range",),
        remarks={"eq34": "With that condition, (34) holds as printed"},
    ),
    Cause(
        "loss",
        Kind.CONDITION,
        "The loss in the proof of Lemma 1 leaves out the purchase cost and the discount",
        "The argument does not depend on the form of the loss.",
        main=("appendix.lemma1.loss",),
        remarks={"lemma1": "The lemma itself holds"},
    ),
    Cause(
        "contraction",
        Kind.CONDITION,
        "The example's differences do not all contract, as the authors warn may happen",
        "The remark after the example fails in one place, in the printed numbers too: "
        "3.44342 - 3.07693 > 3.07693 - 2.71485.",
        main=("example.contracting",),
    ),
    Cause(
        "exponent",
        Kind.MISPRINT,
        "The first two lines of (9) lack the Weibull exponent",
        "An observation s adds s^l to S, so the costs to come scale by (1 + s^l)^(1/l).",
        main=("eq9.line1", "eq9.line2"),
        remarks={"eq9": "The last line of (9) holds as printed"},
    ),
    Cause(
        "sign",
        Kind.MISPRINT,
        "A sign is reversed in the shortage of (30)",
        "The shortage is demand less the stock that is left of q1.",
        main=("eq30",),
    ),
    Cause(
        "strictness",
        Kind.MISPRINT,
        "A strict inequality in the proof of Theorem 4 should be weak",
        "It is the first bound on the gap between two periods, in the step of the induction. The "
        "proof allows the periods to be the same, and both sides are then 0.",
        main=("addendum.thm4.bound",),
    ),
    Cause(
        "digits",
        Kind.ROUNDING,
        "Some numbers of the example differ in their last digits",
        "The example has beta = 1, where its recursions are right. The differences are of the "
        "size that rounding leaves.",
        main=("example",),
    ),
    Cause(
        "tables",
        Kind.TABLES,
        "Some observations of section 5 have exceptions",
        "Our copy lacks the paper's tables. Ours have horizons of our choosing, and take h = 2 as "
        "the holding cost too. So an exception here need not be one in the authors' tables.",
        main=("obs1.horizon", "obs6.table4"),
        others=(
            "obs1",
            "obs1.uncertainty",
            "obs2",
            "obs2.myopic",
            "obs4",
            "obs6",
            "obs6.table1.low",
            "obs6.table2",
            "obs6.table3",
        ),
    ),
)
