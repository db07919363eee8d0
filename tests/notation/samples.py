"""Random formulas, and a form in which two ways of writing one formula are equal."""

from fractions import Fraction

from symbolic.notation import tree
from symbolic.notation.tree import Add, Call, Constant, Div, Mul, Name, Neg, Number, Pow

NAMES = ("x", "y", "a1", "beta", "q_n", "vtilde", "rate", "B", "f", "d", "N", "c_max", "ystar")


def random_term(random, depth):
    """A tree with any kind of node that the input language has."""
    if depth == 0 or random.random() < 0.15:
        leaves = [Name(random.choice(NAMES))] * 4 + [tree.number(random.randrange(1, 30))] * 2
        return random.choice([*leaves, Constant("pi"), Number(Fraction(5, 4), "1.25")])

    def part():
        return random_term(random, depth - 1)

    def parts(count):
        return tuple(part() for _ in range(count))

    def call():
        name = random.choice(list(tree.FUNCTIONS))
        return Call(name, parts(tree.FUNCTIONS[name] or 2))

    def bound():
        return Mul((Name("j"), part()))

    def ranged():
        return random.choice([tree.Sum, tree.Product, tree.Integral])(bound(), "j", *parts(2))

    builders = {
        lambda: Add(tuple(random.choice([t, Neg(t)]) for t in parts(random.randint(2, 4)))): 6,
        lambda: Mul(parts(random.randint(2, 3))): 6,
        lambda: Div(*parts(2)): 3,
        lambda: Pow(*parts(2)): 3,
        lambda: Neg(part()): 1,
        lambda: tree.Indexed("s", (Add((Name("n"), tree.number(1))), Name("k"))): 1,
        lambda: tree.Limit(bound(), "j", part(), random.choice(["", "+", "-"])): 0.5,
        lambda: tree.Derivative(bound(), "j", random.choice([Name("j"), part()]), 2): 0.5,
        call: 4,
        ranged: 1.5,
    }
    return random.choices(list(builders), list(builders.values()))[0]()


def canonical(node):
    """The same formula with products flattened, their signs in front, and e^x as exp(x)."""
    node = tree.map_children(node, canonical)
    if isinstance(node, Pow) and node.base == Constant("e"):
        return Call("exp", (node.exponent,))
    if isinstance(node, Neg) and isinstance(node.operand, Neg):
        return node.operand.operand
    if not isinstance(node, Mul):
        return node
    magnitudes = [f.operand if isinstance(f, Neg) else f for f in node.factors]
    product = Mul(tuple(g for f in magnitudes for g in (f.factors if isinstance(f, Mul) else [f])))
    return Neg(product) if sum(isinstance(f, Neg) for f in node.factors) % 2 else product
