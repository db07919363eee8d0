r"""Find the ``dx`` that ends each ``\int``. Anywhere else, ``d`` is a symbol like any other."""

from lark import Token

from proofs_check.language.source import Source, retyped
from proofs_check.language.tokens.brackets import after_scripts, has_kind, outermost, partner

#: The value of a differential that was written in a numerator, as in dx/x.
IN_NUMERATOR = "numerator"


def mark_differentials(source: Source, tokens: list[Token]) -> list[Token]:
    """``tokens``, whose brackets are paired, with each integral's ``d`` marked."""
    if not has_kind(tokens, "INTEGRAL"):
        return tokens
    marked: list[Token] = []
    waiting: list[Token] = []
    integrated = False
    place = 0
    while place < len(tokens):
        current, end = tokens[place], place + 1
        if current.type == "RELATION":
            _require_closed(source, waiting)
            integrated = False
        if current.type == "OPEN":
            end = partner(tokens, place) + 1
            marked += [current, *mark_differentials(source, tokens[place + 1 : end - 1])]
            marked.append(tokens[end - 1])
        elif waiting and (lifted := _lift(source, tokens, place)):
            rearranged, end = lifted
            marked += rearranged
            waiting.pop()
        elif _is_differential(tokens, place) and (waiting or integrated):
            _check(source, tokens, place, waiting)
            del marked[len(marked) - (marked[-1].type == "TIMES") :]
            marked.append(retyped(current, "DIFFERENTIAL"))
            waiting.pop()
        else:
            marked.append(current)
        if current.type == "INTEGRAL":
            waiting.append(current)
            integrated = True
        place = end
    _require_closed(source, waiting)
    return marked


def _is_differential(tokens: list[Token], place: int) -> bool:
    pair = tokens[place : place + 2]
    return [one.type for one in pair] == ["NAME", "NAME"] and pair[0] == "d" != pair[1]


def _check(source: Source, tokens: list[Token], place: int, waiting: list[Token]) -> None:
    if not waiting:
        raise source.refuse(
            tokens[place],
            r"no integral is left for this differential; write a product as d \cdot x",
        )
    variable, following = tokens[place + 1], tokens[after_scripts(tokens, place + 1) :][:1]
    uses = (one == variable and tokens[at - 1] != "d" for at, one in enumerate(tokens))
    if following == ["("] and not any(uses):
        raise source.refuse(variable, "write dF(x) as the density times dx")


def _require_closed(source: Source, waiting: list[Token]) -> None:
    if waiting:
        raise source.refuse(waiting[-1], "this integral needs its differential, such as dx")


def _lift(source: Source, tokens: list[Token], place: int) -> tuple[list[Token], int] | None:
    r"""``\frac{x\,dx}{1+x}`` as ``\frac{x}{1+x}dx``, and the place after it."""
    if tokens[place].type != "FRACTION" or tokens[place] != "fraction":
        return None
    middle = partner(tokens, place + 1)
    above, end = tokens[place + 2 : middle], partner(tokens, middle + 1) + 1
    outer = outermost(above)
    if has_kind(outer[1:], "SIGN", "INTEGRAL") or "integral" in outer[:1]:
        return None
    for at in range(len(above)):
        if _is_differential(above, at) and after_scripts(above, at + 1) == len(above):
            rest = above[: at - (at > 0 and above[at - 1].type == "TIMES")]
            if not rest or rest[-1].type == "SIGN":
                rest.append(retyped(above[at], "NUMBER", "1"))
            fraction = mark_differentials(source, [tokens[place + 1], *rest, *tokens[middle:end]])
            differential = retyped(above[at], "DIFFERENTIAL", IN_NUMERATOR)
            return [tokens[place], *fraction, differential, *above[at + 1 :]], end
    return None
