"""Cut plain maths into the grammar's tokens."""

import re
import unicodedata
from collections.abc import Collection, Iterator

from lark import Token

from proofs_check.language import vocabulary
from proofs_check.language.source import Source, retyped, token
from proofs_check.language.tokens import domains
from proofs_check.language.tokens.brackets import pair_brackets
from symbolic.notation.printers.alphabet import GREEK

RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁽⁾ᵃᵇᶜⁱʲᵏˡᵐⁿᵖʳˢᵗˣʸ"
LOWERED = "₀₁₂₃₄₅₆₇₈₉₊₋ₐᵢⱼₖₗₘₙₜ"
SMALL_SCRIPT = f"[{RAISED}]+|[{LOWERED}]+(?:,[{LOWERED}]+)*"
_GREEK = "".join(GREEK)
#: A subscript ends early in ``x_1y`` and ``a_nb_n``, which are products.
_LABEL = rf"[0-9]+(?=[A-Za-z](?![A-Za-z]))|[a-z](?=[A-Za-z]_\w\b)|[A-Za-z0-9{_GREEK}]+"
_PATTERNS = {
    "SPACE": r"\s+|[.,;]\s*\Z",
    "DOTS": r"\.\.\.|…",
    "NUMBER": r"[0-9]+\.\([0-9]+\)"
    r"|(?:[0-9]+(?:\.[0-9]+|\.(?!\.))?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?",
    "SET": r"(?:∈|in\b)\s*[ZNRℤℕℝ](?:[_^]?[+*⁺₊₀01])?(?!\w)",
    "DOMAIN": rf"(?<=\s){domains.PHRASE}(?=\s*(?:[,.;:&⇒]|=>|\Z))"
    rf"|(?<![^\s,]){domains.PHRASE}(?=\s+[^\W\d])",
    "IMPLIES": rf"==?>|[⇒⟹]|{vocabulary.IMPLIES}",
    "FOR": rf"(?:,\s*)?(?:{vocabulary.FOR}|∀)",
    "AND": r"(?:,\s*)?and\b|&&?",
    "IN": r"∈|in\b",
    "WORD": rf"(?:[A-Za-z][A-Za-z0-9]*|[{_GREEK}][0-9]*)(?:_(?:{_LABEL}))*'*",
    "INFINITY": "∞",
    "LEFT_SIDE": r"(?:\^-|⁻)(?=\s*\))",
    "SMALL": SMALL_SCRIPT,
    "PART": r"\^\+(?![0-9.])",
    "SIDE": r"""(?:'[+-]'|"[+-]"|[+-])(?=\s*\))""",
    "TO": "->|→",
    "RELATION": "|".join(sorted(vocabulary.RELATIONS, key=len, reverse=True)),
    "POWER": r"\^|\*\*",
    "SIGN": "[+-]",
    "TIMES": r"\*",
    "SLASH": "/",
    "BANG": "!",
    "RADICAL": "√",
    "SUBSCRIPT": r"_(?=[({])",
    "OPEN": r"[(\[{⌊⌈]",
    "CLOSE": r"[)\]}⌋⌉]",
    "BAR": r"\|",
    "COMMA": ",",
    "COLON": ":",
    "_GIVEN": ";",
}
_SCANNER = re.compile("|".join(f"(?P<{kind}>{pattern})" for kind, pattern in _PATTERNS.items()))
#: ``sin^(2)`` is left out: it is also written for a second derivative.
_FUNCTION_POWERS = (["NUMBER"], ["NAME"], ["SIGN", "NUMBER"], ["OPEN", "SIGN", "NUMBER", "CLOSE"])
_EULER = re.compile(r"\be\b(?!\s*(?:\^|\*\*))")
_BRACKET_AHEAD = re.compile(r"\s*\(")


def plain_tokens(source: Source, declared: Collection[str]) -> list[Token]:
    """The tokens of ``source``, where the names in ``declared`` may be applied."""
    tokens: list[Token] = []
    text = vocabulary.without_lookalikes(source.text)
    for current in _scan(source, text, declared):
        previous = tokens[-1].type if tokens else ""
        if current.type == "OPEN" and current == "[" and previous in ("NAME", "DECLARED"):
            tokens.append(retyped(current, "INDEX"))
        tokens.append(current)
        _raise_function(tokens)
    return pair_brackets(source, tokens)


def _scan(source: Source, text: str, declared: Collection[str]) -> Iterator[Token]:
    position = 0
    while position < len(text):
        match = _SCANNER.match(text, position)
        if match is None:
            raise source.refuse(position, vocabulary.stray(text[position]))
        position = match.end()
        found = token(match.lastgroup or "", match[0], match.span())
        match found.type:
            case "SPACE":
                pass
            case "WORD":
                letters = re.split(r"[^A-Za-z]", found)[0][:-1]
                letters = letters if found[: len(letters) + 1] in source.products else ""
                for place, letter in enumerate(letters, match.start()):
                    yield token("NAME", letter, (place, place + 1))
                rest = token(
                    "WORD", found[len(letters) :], (match.start() + len(letters), position)
                )
                yield from _word(rest, bool(_BRACKET_AHEAD.match(text, position)), declared)
            case "NUMBER" if re.match("(?!1e)[0-9]+e[+-]", found) and _EULER.search(text):
                raise source.refuse(found, "write 2*10^(-3), or 2*e - 3 for Euler's number")
            case "SMALL":
                yield from small_script(source, found)
            case "PART":
                if re.match(r"[\w(]", text[position:][:1]):
                    raise source.refuse(found, "write x^y for a power, or x^+ * y for a product")
                yield from small_script(source, retyped(found, "SMALL", "⁺"))
            case "RELATION":
                yield _relation(source, found)
            case "INFINITY":
                yield retyped(found, "NAME", "oo")
            case "SET":
                yield retyped(found, "DOMAIN", domains.set_phrase(source, found.lstrip("∈in")))
            case "SIDE" | "LEFT_SIDE":
                yield retyped(found, "SIDE", "+" if "+" in found else "-")
            case _:
                yield found


def _word(word: Token, applied: bool, declared: Collection[str]) -> Iterator[Token]:
    """One symbol or function, or ``log`` with the base that ``log_2`` gives it."""
    head, _, base = word.partition("_")
    if head != "log" or not base:
        yield word_token(word, applied, declared)
        return
    yield retyped(word, "FUNCTION", head)
    yield from (retyped(word, "SUBSCRIPT"), retyped(word, "OPEN", "{"))
    named = word_token(retyped(word, "WORD", base), applied=False)
    yield retyped(word, "NUMBER", base) if base.isdigit() else named
    yield retyped(word, "CLOSE", "}")


def word_token(word: Token, applied: bool, declared: Collection[str] = ()) -> Token:
    """The function or symbol that ``word`` spells. ``applied`` says that a bracket follows."""
    head, underscore, label = word.rstrip("'").partition("_")
    name = head + "prime" * word.count("'") + underscore + label
    name = "".join(GREEK.get(character, character) for character in name)
    if name in declared:
        return retyped(word, "DECLARED", name)
    if name in vocabulary.INFINITY:
        return retyped(word, "NAME", "oo")
    function = vocabulary.FUNCTION_NAMES.get(name) or vocabulary.OPERATIONS.get(name)
    if name in vocabulary.ALSO_SYMBOLS and not (applied and word not in ("β", "γ")):
        function = None
    # beta(a, b) and beta(c - h) differ only in their arguments: a later pass sorts them out.
    if function and name != "beta":
        return retyped(word, "FUNCTION", function)
    return retyped(word, "NAME", name)


def _relation(source: Source, sign: Token) -> Token:
    """A relation in its usual spelling. ``n!=1`` could also be a factorial, and is refused."""
    before, after = source.text[: sign.start_pos][-1:], source.text[sign.end_pos :]
    # No factorial is 0, and an assumption is hardly about one.
    is_clear = after.strip() == "0" or (source.is_assumption and not after[:1].isspace())
    if sign == "!=" and before.strip() and not is_clear:
        raise source.refuse(sign, "write 'n! = m' for a factorial, or 'n != m' for 'not equal'")
    return retyped(sign, "RELATION", vocabulary.RELATIONS[sign])


def small_script(source: Source, script: Token) -> Iterator[Token]:
    """The tokens of pasted superscript or subscript characters, as ``^{...}`` or ``_{...}``."""
    text = vocabulary.without_lookalikes(unicodedata.normalize("NFKC", script))
    yield retyped(script, "SUPERSCRIPT" if script[0] in RAISED else "SUBSCRIPT")
    yield retyped(script, "OPEN", "{")
    sign = "SIDE" if len(text) == 1 else "SIGN"
    kinds = {"(": "OPEN", ")": "CLOSE", ",": "COMMA", "+": sign, "-": sign}
    for piece in re.findall(r"[0-9]+|.", text):
        yield retyped(script, kinds.get(piece, "NUMBER" if piece.isdigit() else "NAME"), piece)
    yield retyped(script, "CLOSE", "}")


def _raise_function(tokens: list[Token]) -> None:
    """Turn a just completed ``sin^2`` into ``sin^{2}``, so that its bracket stays its argument."""
    last = [item.type for item in tokens[-6:]]
    for shape in _FUNCTION_POWERS:
        size = len(shape)
        if last[-size - 2 :] == ["FUNCTION", "POWER", *shape]:
            power, exponent = tokens[-size - 1], tokens[-size:]
            opening, closing = retyped(power, "OPEN", "{"), retyped(exponent[-1], "CLOSE", "}")
            tokens[-size - 1 :] = [retyped(power, "SUPERSCRIPT"), opening, *exponent, closing]
