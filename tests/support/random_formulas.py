"""Random formulas, and a form in which two ways of writing one formula are equal."""

from fractions import Fraction

from symbolic.functions import CALLED
from symbolic.notation import tree
from symbolic.notation.printers.plain import plain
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
        name = random.choice(list(CALLED))
        return Call(name, parts(len(CALLED[name].parameters)))

    def bound(variable="j"):
        return Mul((Name(variable), part()))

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
        lambda: tree.Derivative(bound("t"), "t", random.choice([Name("t"), part()]), 2): 0.5,
        call: 4,
        ranged: 1.5,
    }
    return random.choices(list(builders), list(builders.values()))[0]()


def canonical(node):
    """The same formula with products flattened, their signs in front, and e^x as exp(x).

    A quotient becomes a product with 1/y, so that it does not matter how far its rule reaches.
    l[k] becomes l_k, which is the same on the page.
    """
    node = tree.map_children(node, canonical)
    if isinstance(node, tree.Indexed) and node.indices[1:] == ():
        return Name(f"{node.name}_{plain(node.indices[0])}")
    if isinstance(node, tree.Derivative):
        body = tree.substitute(node.body, {node.variable: Name("bound")})
        return tree.Derivative(body, "bound", node.at, node.order)
    if isinstance(node, Pow) and node.base == Constant("e"):
        return Call("exp", (node.exponent,))
    if isinstance(node, Neg) and isinstance(node.operand, Neg):
        return node.operand.operand
    if isinstance(node, Div):
        node = Mul((node.numerator, Pow(node.denominator, tree.number(-1))))
    if not isinstance(node, Mul):
        return node
    magnitudes = [f.operand if isinstance(f, Neg) else f for f in node.factors]
    flat = [g for f in magnitudes for g in (f.factors if isinstance(f, Mul) else [f])]
    kept = tuple(factor for factor in flat if factor != tree.number(1)) or flat[:1]
    product = Mul(kept) if kept[1:] else kept[0]
    return Neg(product) if sum(isinstance(f, Neg) for f in node.factors) % 2 else product
