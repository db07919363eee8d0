"""Each derived formula against quadrature of the model, written out here in mpmath."""

import mpmath as mp
import pytest
import sympy as sp

from symbolic import InputError, Model, derive, formula_ids
from symbolic.derivation.formula import up_to
from symbolic.expressions import BetaCDF
from symbolic.newsvendor import symbols as s
from symbolic.newsvendor.perishable.exponential import exponential
from symbolic.newsvendor.perishable.weibull import perishable
from symbolic.newsvendor.predictive import predictive
from symbolic.newsvendor.storable.recursion import storable

C, H, P, BETA, A, Q = map(sp.Rational, ("4", "3/2", "9", "4/5", "7/2", "6/5"))
CENSORED, EXACT, LEVEL = sp.Integer(11), sp.Integer(6), sp.Rational(1, 2)
POINT = {s.c: C, s.h: H, s.p: P, s.beta: BETA, s.a: A, s.q: Q}
POINT |= {s.v_censored: CENSORED, s.v_exact: EXACT, s.q_exact: LEVEL}
SHAPES = pytest.mark.parametrize("l", [sp.Rational(1, 2), sp.Integer(1), sp.Integer(3)], ids=str)
c, h, p, beta, a, q = map(float, (C, H, P, BETA, A, Q))


def close(expected, rel=1e-9):
    return pytest.approx(float(expected), rel=rel)


def expectation(function, l, lower, upper):
    """Over u = 1/(1 + x^l), where the predictive density is a u^(a - 1) and the range is finite."""
    ends = [1 / (1 + mp.mpf(end) ** l) for end in (upper, lower)]
    return mp.quad(lambda u: function((1 / u - 1) ** (1 / l)) * a * u ** (a - 1), ends)


def perishable_cost(stock, l, penalty=p):
    def seen(x):
        return -h * (stock - x) + beta * (1 + x**l) ** (1 / l) * float(EXACT)

    def censored(x):
        return penalty * (x - stock) + beta * (1 + stock**l) ** (1 / l) * float(CENSORED)

    return c * stock + expectation(seen, l, 0, stock) + expectation(censored, l, stock, mp.inf)


def next_cost(stock):
    return 6 + (stock - LEVEL) ** 2


def storable_cost(stock, l):
    def seen(x):
        unit = (1 + x**l) ** (1 / l)
        later = unit * float(next_cost(max(float((stock - x) / unit), float(LEVEL))))
        return h * (stock - x) + beta * (later - c * (stock - x))

    def censored(x):
        return p * (x - stock) + beta * (1 + stock**l) ** (1 / l) * float(CENSORED)

    kink = max(0, (stock - float(LEVEL)) / (1 + float(LEVEL)))
    parts = (seen, 0, kink), (seen, kink, stock), (censored, stock, mp.inf)
    return c * stock + sum(expectation(part, l, low, high) for part, low, high in parts)


def value(expr, l=1, **changes):
    demand = predictive()
    expr = expr.xreplace({s.Mean(s.a): demand.mean.rhs, s.Sales(s.a, s.q): demand.sales.rhs})
    expr = expr.replace(s.G, lambda _, stock, *rest: next_cost(stock))
    point = POINT | {s.l: l} | {getattr(s, name): new for name, new in changes.items()}
    return float(expr.subs(point).evalf(20))


def test_the_posteriors_follow_bayes_rule():
    def prior(theta):
        return 2**a * theta ** (a - 1) * mp.exp(-2 * theta) / mp.gamma(a)

    likelihoods = {
        "posterior.exact": lambda theta: theta * 3 * 1.5**2 * mp.exp(-theta * 1.5**3),
        "posterior.censored": lambda theta: mp.exp(-theta * 1.5**3),
    }
    for id, likelihood in likelihoods.items():
        evidence = mp.quad(lambda t, f=likelihood: f(t) * prior(t), [0, 1, mp.inf])
        derived = up_to(derive(id), "density").rhs.replace(s.d, lambda x: x**3)
        at = {s.a: A, s.S: 2, s.x: 1.5, s.y: 1.5, s.theta: 0.7}
        assert float(derived.subs(at)) == close(likelihood(0.7) * prior(0.7) / evidence)


def test_the_predictive_density_mixes_the_density_over_the_prior():
    def joint(theta):
        return theta * 3 * mp.exp(-theta * 2.25) * theta ** (a - 1) * mp.exp(-theta) / mp.gamma(a)

    assert value(predictive().density.rhs, 2, xi=1.5) == close(mp.quad(joint, [0, 1, mp.inf]))


@SHAPES
def test_mean_demand_and_both_forms_of_sales(l):
    demand, shape = predictive(), float(l)
    sales = expectation(lambda x: x, shape, 0, q) + q * expectation(lambda x: 1, shape, q, mp.inf)
    by_beta = demand.sales_beta.rhs.replace(
        BetaCDF, lambda x, r, t: sp.betainc(r, t, 0, x) / sp.beta(r, t)
    )
    assert value(demand.mean.rhs, l) == close(expectation(lambda x: x, shape, 0, mp.inf))
    assert value(demand.sales.rhs, l) == close(sales)
    assert value(by_beta, l) == close(sales)


@SHAPES
def test_the_perishable_cost_and_its_slope(l):
    node, step = perishable(Model()), 1e-5
    ahead, behind = (perishable_cost(q + sign * step, float(l)) for sign in (1, -1))
    assert value(node.cost.rhs, l) == close(perishable_cost(q, float(l)))
    assert value(node.slope.rhs, l) == close((ahead - behind) / (2 * step), rel=1e-6)
    assert value(node.condition.lhs, l) * (ahead - behind) > 0


def test_the_exponential_order_and_cost_are_the_minimum():
    node = exponential(Model())
    order = value(node.alpha_power.rhs ** (1 / s.a)) - 1
    least = perishable_cost(order, 1)
    assert value(node.gamma.rhs, q=order) == close(least)
    assert all(perishable_cost(order + step, 1) > least for step in (-1e-4, 1e-4))


@pytest.mark.parametrize(("branch", "stock"), [("cost_below", 0.25), ("cost_above", 1.5)])
def test_both_storable_branches(branch, stock):
    derived = getattr(storable(Model()), branch).rhs
    assert value(derived, q=sp.Rational(stock)) == close(storable_cost(stock, 1))


def backward_induction(horizon):
    """alpha and gamma from the one-node formulas, which the tests above tie to quadrature."""
    node, values = exponential(Model()), {}
    for n in range(horizon, 0, -1):
        for k in range(n + 1):
            later = [values.get(s.gamma[n + 1, m], 0) for m in (k, k + 1)]
            here = {"a": A + k, "v_censored": later[0], "v_exact": later[1]}
            values[s.alpha[n, k]] = order = value(node.alpha_power.rhs ** (1 / s.a), **here)
            values[s.gamma[n, k]] = value(node.gamma.rhs, q=order - 1, **here)
    return values


@pytest.mark.parametrize("id", ["eq15", "eq17", "cor1a", "cor1b"])
def test_the_closed_forms_agree_with_backward_induction(id):
    formula, values = derive(id), backward_induction(5)
    for n, k in (1, 0), (3, 1), (4, 3):
        place = {s.n: n, s.k: k, s.N: 5, s.a1: A}
        written_out = formula.rhs.subs(place).doit().xreplace(values)
        assert value(written_out) == close(values[formula.lhs.subs(place)])


def test_a_changed_cost_changes_the_formulas():
    model = Model(shortage=2 * s.p * (s.x - s.y))
    assert value(perishable(model).cost.rhs, 3) == close(perishable_cost(q, 3, penalty=2 * p))
    for id in "eq11", "eq13", "eq15", "cor1a", "eq18", "eq23", "eq26", "thm6b.above":
        changed, usual = derive(id, model=model), derive(id)
        assert changed.equation != usual.equation
        for side in "lhs", "rhs":
            difference = getattr(changed, side) - getattr(usual, side).subs(s.p, 2 * s.p)
            assert sp.expand(difference) == 0, id


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"shortage": s.p * (s.x - s.y) ** 2}, "linear"),
        ({"purchase": s.c * s.y + 1}, "constant term"),
        ({"purchase": 1.5 * s.y}, "exact"),
        ({"salvage": "h*x"}, "SymPy expression"),
        ({"shortage": s.p * s.x}, "agree"),
    ],
)
def test_a_cost_that_does_not_scale_is_refused(changes, cause):
    with pytest.raises(InputError, match=cause):
        Model(**changes)


@pytest.mark.parametrize("id", formula_ids())
def test_every_formula_keeps_its_steps(id):
    formula = derive(id)
    assert (formula.id, formula.equation) == (id, formula.steps[-1].equation)
    assert all(step.text.endswith(".") for step in formula.steps)


def test_an_unknown_id_gets_a_suggestion():
    with pytest.raises(InputError, match="cor1a"):
        derive("cor1aa")
