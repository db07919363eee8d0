"""Cut LaTeX into symbols and commands, leaving out what only changes its look."""

import re
from collections.abc import Iterator

from lark import Token

from proofs_check.language import vocabulary
from proofs_check.language.source import Source, retyped, start, token
from proofs_check.language.tokens import domains, latex_commands, plain
from proofs_check.language.tokens.latex_commands import MEANINGS
from symbolic.notation.printers.alphabet import GREEK

_BLANK = r"(?:\s|~|\\[,;:! ])"
#: A pair of braces, with others nested up to five deep in it.
_BRACED = r"\{(?:[^{}]|" * 5 + r"\{[^{}]*+\}" + r")*+\}" * 5
_TEXT = r"text(?:rm|it|up|normal|sf)?|[mh]box"
_WORDS = r"(?:[A-Za-z0-9\s,.;~-]|\\[_,; ])*"
_SET = r"\\(?:mathbb|mathbf|Bbb|mathds)\s*(?:[ZNR]|\{\s*[ZNR]\s*\})|\\[ZNR]\b|[ℤℕℝ]"
_ROW_END = rf"(?:{_BLANK}|[.,])*+(?:\Z|\$|\\\\|\\\]|\\end\b)"
_RELATION = r"\s*\{?\s*(?:[=<>]|\\(?:[lgn]eq?|[lg]eqslant|[lg]t|equiv)\b)"
_PATTERNS = {
    "SPACE": r"\s+|%(?=[^\n]*\n\s*\S)[^\n]*|\\m?kern\s*-?[0-9.]+\s*(?:mu|pt)",
    # A remark on a relation, or the reason given for a line.
    "REMARK": rf"\\(?:overset|underset|stackrel)\s*(?:{_BRACED}|[^\s\\{{])(?={_RELATION})"
    rf"|\\(?:{_TEXT})\s*(?=\{{[\s(]*(?:[Bb]y|[Uu]sing|[Ff]rom)\b){_BRACED}(?={_ROW_END})",
    "WIDE": r"(?:(?:\\[; ]|~|\\enspace\b)\s*){2,}|\\hspace\*?\s*\{[^{}-]*\}",
    "ENVIRONMENT": r"\\(?P<edge>begin|end)\s*\{(?P<environment>[A-Za-z]+)\*?\}",
    "ROW": r"\\\\\*?(?:\[\s*-?[0-9.]+\s*(?:pt|mm|cm|em|ex|in)\s*\])?",
    "LABEL": rf"(?:\\l?eqno\s*)?\((?:[A-Z]\.)?[0-9]+(?:\.[0-9]+)?[a-z]?\)(?={_ROW_END})",
    "SET": rf"(?:\\in\b|∈){_BLANK}*(?P<set>(?:{_SET})(?:\s*[_^]\s*(?:{_BRACED}|\\?\w+|\S))*)",
    "TEXT": rf"\\(?P<font>{_TEXT}|mathrm|mathit|operatorname\*?)\s*\{{(?P<words>{_WORDS})\}}",
    "OLD_TEXT": rf"\{{\s*\\(?:rm|it)\b\s*(?P<old_words>{_WORDS})\}}",
    "TEXT_AND_MATHS": rf"\\(?:{_TEXT})\s*\{{(?P<lead>{_WORDS})(?=\$|\\\()",
    "SIZE": r"\\(?:(?P<size>left|right|middle)|[Bb]igg?(?P<side>[lrm]?))(?![A-Za-z])\s*"
    r"(?P<bar>\||\\[lr]?vert\b|\.)?",
    "SCIENTIFIC": r"(?P<mantissa>[0-9]+(?:\.[0-9]+)?)[eE][+-]?[0-9]+(?![0-9]*[\^_.])",
    "REPEATING": r"(?P<head>[0-9]+\.[0-9]*)\\(?:overline|bar)\s*(?P<period>\{[0-9]+\}|[0-9])",
    "NUMBER": r"[0-9]+\.\([0-9]+\)|[0-9]+(?:\.[0-9]+)?|\.[0-9]+",
    "FOR": rf"\b{vocabulary.FOR}",
    "AND": r"\band\b",
    "IMPLIES": rf"\b{vocabulary.IMPLIES}",
    "IN": r"(?<=\s)in(?=\s)",
    "DOMAIN": rf"(?<=\s){domains.PHRASE}",
    "LETTERS": "[A-Za-z]+",
    "SMALL": plain.SMALL_SCRIPT,
    "OTHER": r"\\not\s*=|\\[A-Za-z]+|\\.|\$\$|\.\.\.|[<>=!:]=|[-=]>|\*\*|.",
}
_SCANNER = re.compile("|".join(f"(?P<{kind}>{form})" for kind, form in _PATTERNS.items()), re.S)
_ARGUMENT = re.compile(rf"\*?\s*(?:{_BRACED}|[A-Za-z0-9?!])")
_COLUMNS = re.compile(rf"\s*(?:\[[tbc]\])?\s*{_BRACED}")
_SIDED_BARS = {"l": ("OPEN", r"\lvert"), "r": ("CLOSE", r"\rvert"), "m": ("_GIVEN", "|")}
_PROSE = re.compile(
    rf"(?:(?P<FOR>{vocabulary.FOR})|(?P<AND>and\b)|(?P<IMPLIES>{vocabulary.IMPLIES}))?"
    rf"\s*(?P<DOMAIN>{domains.PHRASE})?"
)
_LABELLED_BRACE = re.compile(
    rf"(\\(?:under|over)brace\s*)({_BRACED})(\s*[_^]\s*(?:(?:\\[a-z]+)?{_BRACED}|\\[A-Za-z]+|\w))?"
)
#: Letters that are more likely a word, or a command without its backslash, than a product.
_WORD_LIKE = re.compile(
    r"pi|mu|nu|xi|or|not|iff|mod|let|.*(?:sin|cos|tan|log|exp|ln).*"
    r"|(?=.{4})(?!.*d.\Z|abcde)[A-Za-z][a-z]*[aeiou][a-z]*"
)


def scan(source: Source) -> list[Token]:
    """The symbols and commands of ``source``, with arguments not yet attached."""
    text = vocabulary.without_lookalikes(source.text)
    text = _LABELLED_BRACE.sub(lambda b: " " * len(b[1]) + b[2] + " " * len(b[3] or ""), text)
    _check_dollars(source)
    tokens: list[Token] = []
    position = 0
    while match := _SCANNER.match(text, position):
        if match.lastgroup == "LABEL" and not _is_label(source, match, tokens):
            tokens.append(token("OPEN", "(", (position, position + 1)))
            position += 1
            continue
        tokens += _tokens(source, match)
        position = _end(source, match)
    return tokens


def _check_dollars(source: Source) -> None:
    if source.text.count("$") % 2:
        raise source.refuse(
            source.text.rindex("$"), "this '$' has no partner; in a shell, use single quotes"
        )


def _is_label(source: Source, match: re.Match[str], before: list[Token]) -> bool:
    """Whether a number in brackets at the end of a line is the equation's, not a factor."""
    if "eqno" in match[0]:
        return True
    if before and before[-1].type in ("BREAK", "COMMA", "PERIOD"):
        return before[-1] != "column" and len(before) > 1
    if len(match[0]) > 3 and source.text[: match.start()].endswith(r"\right] "):
        source.notes.append(f"{match[0]} is read as the number of the equation.")
        return True
    return False


def _end(source: Source, match: re.Match[str]) -> int:
    """Where the next token may start, past any argument that is not part of the formula."""
    columns = match["edge"] == "begin" and re.search("^array|at$|^IEEE", match["environment"])
    if not columns and match[0] not in latex_commands.IGNORED_WITH_ARGUMENT:
        return match.end()
    argument = (_COLUMNS if columns else _ARGUMENT).match(match.string, match.end())
    if argument is None:
        raise source.refuse(match.start(), f"{match[0]} needs an argument in braces")
    return argument.end()


def _tokens(source: Source, match: re.Match[str]) -> Iterator[Token]:
    found = token(match.lastgroup or "", match[0], match.span())
    match found.type:
        case "SPACE" | "LABEL" | "REMARK":
            pass
        case "WIDE":
            yield retyped(found, "BREAK", "space")
        case "ENVIRONMENT" | "ROW":
            yield _break(source, found, match["environment"])
        case "SET":
            yield retyped(found, "DOMAIN", domains.set_phrase(source, match["set"]))
        case "TEXT" | "OLD_TEXT":
            yield from _text(source, found, match["words"] or match["old_words"] or "")
        case "TEXT_AND_MATHS":
            yield from _text(source, found, match["lead"])
            yield retyped(found, "BRACE", "{")
        case "SIZE":
            yield from _sized(found, (match["size"] or match["side"])[:1], match["bar"])
        case "SCIENTIFIC":
            if match["mantissa"] != "1" and "." not in match["mantissa"]:
                raise source.refuse(found, r"write 2 \cdot 10^{-3}, or 2e - 3 for Euler's number")
            yield retyped(found, "NUMBER")
        case "REPEATING":
            yield retyped(found, "NUMBER", f"{match['head']}({match['period'].strip('{}')})")
        case "LETTERS":
            yield from _letters(source, found)
        case "SMALL":
            yield from (_as_tex(one) for one in plain.small_script(source, found))
        case "OTHER":
            yield from _other(source, found)
        case _:
            yield found


def _break(source: Source, found: Token, environment: str | None) -> Token:
    if environment is None:
        return retyped(found, "BREAK", "row")
    if environment not in latex_commands.ENVIRONMENTS:
        advice = "; check each case with its own assumptions" if "cases" in environment else ""
        raise source.refuse(found, f"the {environment[:40]} environment cannot be read{advice}")
    return retyped(found, "BREAK", "edge")


def _sized(found: Token, side: str, bar: str | None) -> Iterator[Token]:
    r"""``\left|`` and its like. In front of any other bracket, a size means nothing."""
    if bar == ".":
        yield from [retyped(found, "BLANK_OPEN", ".")] if side == "l" else []
    elif bar is not None:
        yield retyped(found, *_SIDED_BARS.get(side) or MEANINGS[bar])


def _text(source: Source, found: Token, written: str) -> Iterator[Token]:
    r"""What stands in ``\text{...}`` or ``\mathrm{...}``: prose, a function or a long name."""
    spaced = " ".join(re.sub(_BLANK, " ", written).replace(r"\_", "_").split())
    words = spaced.strip(",.; ")
    if words and (prose := _PROSE.fullmatch(words)):
        yield from (retyped(found, kind, said) for kind, said in prose.groupdict().items() if said)
    elif re.fullmatch("d[a-z]", words) and "mathit" not in found:
        yield from (retyped(found, "NAME", letter) for letter in words)
    elif re.fullmatch(r"[A-Za-z]\w*", spaced):
        word = plain.word_token(retyped(found, "WORD", words), _bracket_after(source, found))
        if word.type == "NAME" and "operatorname" in found and words not in ("d", "B", "beta"):
            raise source.refuse(found, vocabulary.unknown_function(words))
        is_prose = "mathit" not in found and re.search(rf"{_BLANK}", written)
        if word.type == "NAME" and len(words) > 1 and is_prose:
            raise source.refuse(found, "these words are not part of a formula")
        yield word
    elif words:
        raise source.refuse(found, "these words are not part of a formula")
    elif spaced:
        yield retyped(found, *MEANINGS[spaced[0]])


def _bracket_after(source: Source, found: Token) -> bool:
    return bool(re.compile(r"\s*(?:\\left\s*)?\(").match(source.text, found.end_pos or 0))


def _letters(source: Source, run: Token) -> Iterator[Token]:
    """Each letter is a symbol, unless together they spell a function or a Greek letter."""
    applied = _bracket_after(source, run)
    word = plain.word_token(run, applied)
    known = word.type == "FUNCTION" or word == "oo" or word in GREEK.values()
    before, after = source.text[: start(run)][-2:], source.text[run.end_pos :][:1]
    if before == "_{" and after == "}":
        yield retyped(run, "NAME")
    elif known and (len(run) > 2 or run == "oo" or (run == "ln" and applied)):
        yield word
    elif _WORD_LIKE.fullmatch(run):
        raise source.refuse(
            run,
            f"'{run[:20]}' may be a command without its backslash, a name or a product; "
            r"write a name as \mathit{rate}, and a product with spaces",
        )
    else:
        for place, letter in enumerate(run, start(run)):
            yield token("NAME", letter, (place, place + 1))


def _as_tex(piece: Token) -> Token:
    kind = "SIGN" if piece.type == "SIDE" else piece.type
    return retyped(piece, {"{": "BRACE", "}": "UNBRACE"}.get(piece, kind))


def _other(source: Source, found: Token) -> Iterator[Token]:
    if found in latex_commands.IGNORED or found in latex_commands.IGNORED_WITH_ARGUMENT:
        return
    spelling = "".join(found.split())
    if spelling == "!=" and source.text[: start(found)][-1:].strip():
        if source.is_assumption:
            raise source.refuse(found, r"write 'n! = m' for a factorial, or \ne for 'not equal'")
        yield from (retyped(found, *MEANINGS[character]) for character in spelling)
    elif spelling in MEANINGS:
        yield retyped(found, *MEANINGS[spelling])
    else:
        raise source.refuse(found, latex_commands.unknown(spelling))
