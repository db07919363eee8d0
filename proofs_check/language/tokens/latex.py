"""Turn LaTeX into the grammar's tokens: attach arguments, and spell out decorated symbols."""

from collections.abc import Callable, Collection

from lark import Token

from proofs_check.language.source import MAX_BRACKETS, Source, retyped
from proofs_check.language.tokens import brackets, latex_lines, latex_scanner
from proofs_check.language.tokens.brackets import ENDS_OPERAND, SCRIPTS, before_scripts, outermost
from proofs_check.language.tokens.differentials import mark_differentials

#: A fraction's arguments are braces too, so LaTeX nests deeper than plain maths.
_DEEPEST = 2 * MAX_BRACKETS
_UNSEEN = "braces do not show on the page; use brackets"
#: What is an operator when a range stands below it.
_OPERATORS = {"Sigma": "sum", "Pi": "product"} | {one: one for one in ("sum", "product", "limit")}
_DIFFERENTIALS = ("d", "partial")


def latex_tokens(source: Source, declared: Collection[str]) -> list[Token]:
    """The tokens of ``source``, with brackets paired. The names in ``declared`` may be applied."""
    tokens = _Reader(source).sequence(None)
    tokens = brackets.pair_brackets(source, latex_lines.join_lines(source, tokens))
    return mark_differentials(source, _mark_functions(tokens, declared))


class _Reader:
    def __init__(self, source: Source) -> None:
        self.source = source
        #: What is still to be read, the next token last.
        self.ahead = latex_scanner.scan(source)[::-1]
        self.depth = 0

    def sequence(self, brace: Token | None) -> list[Token]:
        """Everything up to the partner of ``brace``, or up to the end."""
        done: list[Token] = []
        while self.ahead and self._next() != "UNBRACE":
            if self._next() == "INFIX":
                infix = self.ahead.pop()
                below = self._nested(infix, lambda: self.sequence(brace))
                return [retyped(infix, infix.value), *_braced(infix, done), *_braced(infix, below)]
            self._step(done)
        if brace is None and self.ahead:
            raise self.source.refuse(self.ahead[-1], "this '}' closes nothing")
        if brace is not None and not self.ahead:
            raise self.source.refuse(brace, "this '{' is never closed")
        del self.ahead[-1:]
        return done

    def _next(self, skipped: int = 0) -> str:
        return self.ahead[-1 - skipped].type if len(self.ahead) > skipped else ""

    def _nested(self, place: Token, read: Callable[[], list[Token]]) -> list[Token]:
        self.depth += 1
        if self.depth > _DEEPEST:
            raise self.source.refuse(place, f"brackets may nest at most {MAX_BRACKETS} deep")
        tokens = read()
        self.depth -= 1
        return tokens

    def _step(self, done: list[Token], *, alone: bool = False) -> list[Token]:
        """Move one symbol, or one command with its arguments, to ``done``."""
        current = self.ahead.pop()
        match current.type:
            case "BRACE":
                self._bare_braces(done, current)
            case "SUBSCRIPT" | "SUPERSCRIPT":
                self._script(done, current)
            case "PRIME":
                self._decorate(done, current, "prime")
            case "FRACTION" | "BINOMIAL":
                above, below = self._argument(current), self._argument(current)
                if current == "fraction" and _is_derivative(above, below):
                    current = retyped(current, "FRACTION", "derivative")
                done += [current, *_braced(current, above), *_braced(current, below)]
            case "STACK":
                script, base = self._argument(current), self._argument(current)
                if not base or base[0].type not in ("OPERATOR", "INTEGRAL"):
                    raise self.source.refuse(current, r"only a relation, \sum or \lim takes this")
                done += [*base, retyped(current, current.value), *_braced(current, _sided(script))]
            case "ROOT" if self._next() == "OPEN" and self.ahead[-1] == "(":
                done.append(retyped(current, "FUNCTION"))
            case "ROOT":
                done += [current, *self._degree(), *_braced(current, self._argument(current))]
            case "ACCENT":
                done += self._accented(current)
            case "NAME" if not alone and self._has_digits(current):
                done.append(retyped(current, "NAME", current + self.ahead.pop()))
            case "BAR" | "CLOSE" if current in ("|", r"\rvert") and self._subscript_ahead():
                _evaluation_bar(done, current)
            case _:
                done.append(current)
        return done

    def _argument(self, owner: Token) -> list[Token]:
        """What TeX gives to ``owner``: a pair of braces, or else one symbol."""
        if self._next() in ("", "UNBRACE", "BREAK", "INFIX", "OPEN", "CLOSE", *SCRIPTS):
            name = self.source.spelling(owner)
            raise self.source.refuse(owner, f"'{name}' needs an argument in braces")
        if self._next() == "BRACE":
            brace = self.ahead.pop()
            return self._nested(brace, lambda: self.sequence(brace))
        if self._next() == "NUMBER" and len(digits := self.ahead[-1]) > 1:
            if owner.type not in ("FRACTION", "BINOMIAL") or len(digits) > 2 or "." in digits:
                raise self.source.refuse(digits, "TeX takes only one digit here; add braces")
            self.ahead[-1:] = [retyped(digits, "NUMBER", digit) for digit in digits[::-1]]
        return self._nested(owner, lambda: self._step([], alone=True))

    def _degree(self) -> list[Token]:
        r"""The ``[n]`` of ``\sqrt[n]{x}``."""
        if self._next() != "OPEN" or self.ahead[-1] != "[":
            return []
        opening, done = self.ahead.pop(), list[Token]()
        while self._next() not in ("", "UNBRACE") and self.ahead[-1] != "]":
            self._nested(opening, lambda: self._step(done))
        if self._next() != "CLOSE":
            raise self.source.refuse(opening, "this '[' is never closed")
        return [retyped(opening, "_DEGREE"), opening, *done, self.ahead.pop()]

    def _accented(self, accent: Token) -> list[Token]:
        inner = self._argument(accent)
        if not inner or inner[0].type != "NAME" or before_scripts(inner) != 0:
            raise self.source.refuse(accent, "only a single symbol can take this")
        return [retyped(accent, "NAME", inner[0] + accent), *inner[1:]]

    def _has_digits(self, letter: Token) -> bool:
        """Whether this is ``a1``, a name, and not ``n2^n``, a product."""
        if self._next() != "NUMBER" or len(self.source.spelling(letter)) > 1:
            return False
        digits = self.ahead[-1]
        is_base = self._next(1) == "SUPERSCRIPT" and digits != "1"
        return digits.start_pos == letter.end_pos and digits.isdigit() and not is_base

    def _subscript_ahead(self) -> bool:
        """Whether a subscript comes next, perhaps after a superscript."""
        skipped = depth = 0
        if self._next() == "SUPERSCRIPT":
            for skipped in range(2, len(self.ahead) + 1):
                kind = self._next(skipped - 1)
                depth += (kind == "BRACE") - (kind == "UNBRACE")
                if depth <= 0:
                    break
        return self._next(skipped) == "SUBSCRIPT"

    def _script(self, done: list[Token], mark: Token) -> None:
        if mark == "^" and self._next() == "OPEN" and self.ahead[-1] == "(":
            done.append(retyped(mark, "POWER"))  # Plain maths' x^(n+1), which TeX would garble.
            return
        if self._next() == "SIGN" and self.ahead[-1] == "-" and self._next(1) in ("NAME", "NUMBER"):
            raise self.source.refuse(mark, "TeX takes only the sign here; add braces")
        inner = self._argument(mark)
        signs = [one for one in inner[-1:] if one.type == "SIGN"]
        if mark.type == "SUPERSCRIPT" and (label := _decoration(inner[: len(inner) - len(signs)])):
            self._decorate(done, mark, label)
            if not signs:
                return
            inner = signs
        if len(inner) == 1 and inner[0].type == "FUNCTION":  # c_{\max}
            inner = [retyped(inner[0], "NAME")]
        done += [mark, *_braced(mark, _sided(inner))]

    def _decorate(self, done: list[Token], mark: Token, label: str) -> None:
        """Make a prime or a star part of the name that it stands on."""
        place = before_scripts(done)
        if place < 0 or done[place].type != "NAME":
            raise self.source.refuse(
                mark, r"only a symbol can take this; write a derivative with \frac{d}{dx}"
            )
        done[place] = retyped(done[place], "NAME", done[place] + label)

    def _bare_braces(self, done: list[Token], brace: Token) -> None:
        """Braces do not show on the page, so they may not change what the page says."""
        inner = self._nested(brace, lambda: self.sequence(brace))
        outer = [one for one in outermost(inner) if one.type not in (*SCRIPTS, "BANG", "BREAK")]
        outer = [one for one in outer if one != "{"]
        single = len(outer) - (bool(outer) and outer[0].type == "FUNCTION") <= 1
        scripted = self._next() in (*SCRIPTS, "BANG")
        head = before_scripts(done)
        match done[head].type if head >= 0 and inner else "":
            case "FUNCTION":  # SymPy writes log(x)**2 as \log{\left(x \right)}^{2}.
                groups = not single or (scripted and outer[:1] == ["("])
                is_bare = single and inner[0].type in ("NAME", "NUMBER")
                if is_bare and self._next() == "NAME" and self.ahead[-1] != "d":
                    raise self.source.refuse(brace, _UNSEEN)
            case "SLASH":
                groups = True
            case _:
                groups = scripted and brackets.has_kind(outermost(inner), "SUPERSCRIPT")
        is_sum = not groups and brackets.has_kind(outer, "SIGN")
        if not single and (scripted or (is_sum and self._in_product(done))):
            raise self.source.refuse(brace, _UNSEEN)
        done += _braced(brace, inner) if groups else inner

    def _in_product(self, done: list[Token]) -> bool:
        after_factor = bool(done) and (done[-1].type in (*ENDS_OPERAND, "TIMES") or done[-1] == "-")
        ends = ("", "SIGN", "RELATION", "CLOSE", "UNBRACE", "BREAK", "COMMA", "PERIOD")
        return after_factor or self._next() not in ends


def _braced(place: Token, inner: list[Token]) -> list[Token]:
    return [retyped(place, "OPEN", "{"), *inner, retyped(place, "CLOSE", "}")]


def _sided(script: list[Token]) -> list[Token]:
    r"""A last sign is the side of a limit, as in ``x \to 0^+``, or marks a positive part."""
    if len(script) > 5 and script[-2].type == "SIDE" and brackets.has_kind(script, "TO"):
        return [*script[:-4], script[-2]]
    if script and script[-1].type == "SIGN":
        return [*script[:-1], retyped(script[-1], "SIDE")]
    return script


def _decoration(script: list[Token]) -> str:
    r"""The word for a superscript such as ``*``, ``*P`` or ``\prime``; empty for a power."""
    if not script or not (script[0].type == "MARK" or script[0] == "*"):
        return ""
    if not all(one.type in ("MARK", "NAME") or one == "*" for one in script):
        return ""
    return "".join("star" if one == "*" else one for one in script)


def _is_derivative(above: list[Token], below: list[Token]) -> bool:
    if not above or len(below) < 2 or above[0] != below[0] or above[0] not in _DIFFERENTIALS:
        return False
    is_factor = len(above) > 1 and above[1].type in ("SIGN", "TIMES", "SLASH")
    return (below[1].type == "NAME" or (below[1] == "(" and len(above) == 1)) and not is_factor


def _evaluation_bar(done: list[Token], bar: Token) -> None:
    r"""The bar of ``f|_{x=0}``. After ``\left.``, it closes a bracket that does not show."""
    depth = 0
    for place in reversed(range(len(done))):
        depth -= brackets.nesting(done[place])
        if depth < 0:
            break
        if depth == 0 and done[place].type == "BLANK_OPEN":
            done[place] = retyped(done[place], "OPEN")
            done.append(retyped(bar, "CLOSE", "@"))
            return
    done.append(retyped(bar, "EVALUATED"))


def _has_range(tokens: list[Token], place: int) -> bool:
    scripts = tokens[place : brackets.after_scripts(tokens, place)]
    return brackets.has_kind(scripts, "RELATION", "TO")


def _mark_functions(tokens: list[Token], declared: Collection[str]) -> list[Token]:
    r"""``\Gamma`` and the declared names are functions only in front of a bracket."""
    marked = list(tokens)
    for place, name in enumerate(tokens):
        if name in _OPERATORS and name.type != "OPERATOR" and _has_range(tokens, place):
            marked[place] = retyped(name, "OPERATOR", _OPERATORS[name])
        is_declared = name.value.replace("prime", "") in declared
        if name.type == "NAME" and (is_declared or name == "Gamma"):
            following = tokens[brackets.after_scripts(tokens, place) :][:1]
            if is_declared and following == ["("]:
                marked[place] = retyped(name, "DECLARED")
            elif not is_declared and following in (["("], ["["], [r"\{"]):
                marked[place] = retyped(name, "FUNCTION", "gamma")
    return marked
