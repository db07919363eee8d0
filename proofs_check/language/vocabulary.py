"""The words and characters that plain maths and LaTeX share."""

import re
import unicodedata
from collections.abc import Iterable
from difflib import SequenceMatcher

from symbolic.functions import READABLE
from symbolic.notation.printers.alphabet import GREEK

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

#: Each spelling of a built-in function, with its name. ``pow`` is a spelling of ``^``.
FUNCTION_NAMES = {spelling: one.name for spelling, one in READABLE.items()} | {"pow": "pow"}
#: Well-known functions and operators that are not built in, in lower case.
UNSUPPORTED = frozenset(
    re.findall(
        r"\w+",
        "sinc erfi erfcx erfinv erfcinv si ci ei li shi expint expm1 log1p lg cbrt root hypot "
        "atan2 arctan2 acoth asech acsch arccoth arcsech arccsch arcoth arsech arcsch tg ctg "
        "zeta digamma trigamma polygamma lgamma loggamma gammaln gammainc uppergamma lowergamma "
        "betainc polylog dilog lambertw productlog besselj bessely besseli besselk airyai airybi "
        "elliptick elliptice legendre legendrep chebyshevt hermite laguerre hyp2f1 pochhammer "
        "harmonic harmonicnumber fibonacci lucas bernoulli bernoullib factorial2 totient prime "
        "gcd lcm mod rem round trunc frac re im arg conj conjugate det tr trace "
        "heaviside diracdelta piecewise sigmoid logit expit softplus relu "
        "var cov corr sd std mean median pr prob cdf pdf normcdf normpdf sup argmin argmax",
    )
)
_LEAST_LIKENESS = 0.8
#: Subscripts that count. Another letter is usually a label, as in ``c_u``.
INDEX_LETTERS = frozenset("ijkmnt")

#: These name a function only in front of a bracket, and a symbol anywhere else.
ALSO_SYMBOLS = frozenset(spelling for spelling in READABLE if spelling.lower() in GREEK.values())
#: Symbols that are a function when their bracket holds several arguments.
WITH_SEVERAL_ARGUMENTS = {
    symbol: one.name
    for one in READABLE.values()
    if one.printed.shape == "letter" and len(one.parameters) > 1
    for symbol in (one.printed.text, *ALSO_SYMBOLS & {one.name})
}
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
    """``name`` without its accents and digits: ``x`` for ``xtilde``."""
    return name[0] + _DECORATED.sub("", name[1:])


def is_word(name: str) -> bool:
    """Whether ``name`` is a run of letters such as ``rate``, rather than one symbol."""
    letter = letter_of(name)
    return len(letter) > 1 and letter not in (*GREEK.values(), "oo")


def unknown_function(name: str) -> str:
    if name.lower() in UNSUPPORTED:
        return f"the function {name} is not supported."
    # Names come before aliases, and atan before atanh, whichever family is listed first.
    ranks = {spelling: (spelling != one, len(one)) for spelling, one in FUNCTION_NAMES.items()}
    spellings = sorted(ranks, key=ranks.__getitem__)
    offer = correction(name, [*spellings, *OPERATIONS]) if is_word(name) else ""
    return f"{name[:40]} is not a known function.{offer}"


def correction(word: str, known: Iterable[str]) -> str:
    """A sentence to append that offers the known word, if ``word`` is a slip in typing one."""
    near = [one for one in known if _is_slip(word.lower(), one.lower())]
    near.sort(key=lambda one: one.lower() != word.lower())
    return f" Did you mean {near[0]}?" if near else ""


def _is_slip(typed: str, meant: str) -> bool:
    """Short words lie too close for any change of a letter to count: sinc is not sin."""
    if abs(len(typed) - len(meant)) > 1:
        return False
    swaps = (
        meant[:at] + meant[at + 1] + meant[at] + meant[at + 2 :] for at in range(len(meant) - 1)
    )
    doubled = (meant[: at + 1] + meant[at:] for at in range(len(meant)))
    if typed in (meant, *swaps, *doubled):
        return True
    return len(meant) > 3 and SequenceMatcher(None, typed, meant).ratio() >= _LEAST_LIKENESS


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
