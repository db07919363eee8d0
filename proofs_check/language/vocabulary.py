"""The words and characters that plain maths and LaTeX share."""

import re
import unicodedata
from difflib import get_close_matches

from symbolic.errors import suggestion
from symbolic.notation.tree import FUNCTIONS

_TRIGONOMETRIC = ("sin", "cos", "tan", "cot", "sec", "csc", "sinh", "cosh", "tanh")
INVERSES = {name: f"a{name}" for name in _TRIGONOMETRIC}

#: Operations that bind a variable, written as calls.
OPERATIONS = {
    **{name: name for name in ("sum", "product", "integral", "diff", "limit")},
    "Sum": "sum",
    "summation": "sum",
    "prod": "product",
    "Product": "product",
    "integrate": "integral",
    "Integral": "integral",
    "int": "integral",
    "derivative": "diff",
    "Derivative": "diff",
    "lim": "limit",
    "Limit": "limit",
}

#: Each spelling of a built-in function, with its name in the tree. Some are rewritten on reading.
FUNCTION_NAMES = {
    **{name: name for name in (*FUNCTIONS, "log2", "log10", "pow", "coth", "sech", "csch")},
    **{f"arc{name}": inverse for name, inverse in INVERSES.items()},
    "arsinh": "asinh",
    "arcosh": "acosh",
    "artanh": "atanh",
    "cosec": "csc",
    "ln": "log",
    "sgn": "sign",
    "ceiling": "ceil",
    "binom": "binomial",
    "choose": "binomial",
    "comb": "binomial",
    "Abs": "abs",
    "Min": "min",
    "Max": "max",
    "Gamma": "gamma",
    "Beta": "beta",
}
#: These name a function only in front of a bracket, and a symbol anywhere else.
ALSO_SYMBOLS = frozenset({"beta", "gamma", "Beta", "Gamma"})
#: Symbols that are a function when their bracket holds several arguments.
WITH_SEVERAL_ARGUMENTS = {"B": "beta", "beta": "beta", "F_B": "betacdf"}

GREEK = dict(
    zip(
        "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΥΦΨΩ",
        re.findall(
            r"\w+",
            "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma "
            "tau upsilon phi chi psi omega "
            "Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega",
        ),
        strict=True,
    )
)
#: Other shapes of a letter. An assumption on one shape must hold for the other.
VARIANTS = {"ell": "l"} | {
    f"var{name}": name for name in ("epsilon", "phi", "theta", "rho", "sigma", "kappa")
}
#: The words that start a claim's conditions.
FOR = (
    r"(?:[Ff]or(?:\s+(?:all|any|every|each))?|whenever|where|when|with|[Ii]f"
    r"|(?:given|provided|assuming)(?:\s+that)?|such\s+that)\b"
)
IMPLIES = r"(?:implies|then)\b"
_DECORATED = re.compile(r"(?:bar|tilde|hat|check|under|cal)*(?:(?:star|prime|dagger).*)?[0-9]*\Z")
INFINITY = frozenset({"oo", "inf", "infty", "infinity", "Inf", "Infinity"})

RELATIONS = {
    **{sign: sign for sign in ("=", "!=", "<", "<=", ">", ">=")},
    "==": "=",
    "≡": "=",
    "≠": "!=",
    "<>": "!=",
    "≤": "<=",
    "⩽": "<=",
    "≦": "<=",
    "≥": ">=",
    "⩾": ">=",
    "≧": ">=",
}

#: Characters that stand for one other, so that replacing them moves no position.
_LOOKALIKES = {
    **dict.fromkeys("−–‐‑", "-"),
    **dict.fromkeys("×·⋅∙∗", "*"),
    **dict.fromkeys("÷∕⁄", "/"),
    **dict.fromkeys("′’", "'"),
    **dict.fromkeys("\u200b\u2060\u2061\u2062\ufeff", " "),
    "∣": "|",
    "ˆ": "^",
    "ℓ": "l",
    "ℎ": "h",
    "µ": "μ",
    "ϵ": "ε",
    "ϕ": "φ",
    "ϑ": "θ",
    "∆": "Δ",
}


def letter_of(name: str) -> str:
    """``name`` without its accents and digits: ``v`` for ``vtilde``."""
    return name[0] + _DECORATED.sub("", name[1:])


def is_word(name: str) -> bool:
    """Whether ``name`` is a run of letters such as ``rate``, rather than one symbol."""
    letter = letter_of(name)
    return len(letter) > 1 and letter not in (*GREEK.values(), "oo")


def unknown_function(name: str) -> str:
    near = get_close_matches(name[:80].lower(), [*FUNCTION_NAMES, *OPERATIONS], cutoff=0.7)
    offer = suggestion(name, near) if is_word(name) else ""
    return f"{name[:40]} is not a known function. {offer}".strip()


def without_lookalikes(text: str) -> str:
    """``text`` with pasted variants of a character replaced by the usual one."""
    return text if text.isascii() else "".join(map(_usual, text))


def _usual(character: str) -> str:
    name = unicodedata.name(character, "")
    if name.startswith(("MATHEMATICAL ITALIC", "FULLWIDTH")):
        character = unicodedata.normalize("NFKC", character)[0]
    return _LOOKALIKES.get(character, character)


def stray(character: str) -> str:
    """Why ``character`` cannot be read."""
    if character in "≈~∼≃":
        return "an approximate equality has no truth value; write abs(a - b) < 1e-6"
    if character == "%":
        return "there is no remainder operator; write a percentage as a fraction"
    if character == "\\":
        return "a backslash needs a command after it"
    if character in "±∓":
        return "check each sign as a claim of its own"
    if character.isascii() and character.isprintable():
        return f"'{character}' has no meaning here"
    name = unicodedata.name(character, "a control character").lower()
    return f"U+{ord(character):04X} ({name}) has no meaning here"
