"""What each LaTeX command and character means to the reader."""

from proofs_check.language import vocabulary
from symbolic.notation.printers.alphabet import GREEK


def _each(names: str, meaning: tuple[str, str]) -> dict[str, tuple[str, str]]:
    return dict.fromkeys(names.split(), meaning)


_LETTERS = (*GREEK.values(), *vocabulary.VARIANTS, "partial")

#: The kind and value of the token for each spelling.
MEANINGS: dict[str, tuple[str, str]] = {
    **{f"\\{name}": ("FUNCTION", value) for name, value in vocabulary.FUNCTION_NAMES.items()},
    **{f"\\{name}": ("NAME", name) for name in _LETTERS},
    **{letter: ("NAME", name) for letter, name in GREEK.items()},
    **{sign: ("RELATION", value) for sign, value in vocabulary.RELATIONS.items()},
    **{sign: ("SIGN", sign) for sign in "+-"},
    **{bracket: ("OPEN", bracket) for bracket in ("(", "[", r"\{", "⌊", "⌈", r"\lvert")},
    **{bracket: ("CLOSE", bracket) for bracket in (")", "]", r"\}", "⌋", "⌉", r"\rvert")},
    r"\lbrace": ("OPEN", r"\{"),
    r"\lbrack": ("OPEN", "["),
    r"\lparen": ("OPEN", "("),
    r"\rbrace": ("CLOSE", r"\}"),
    r"\rbrack": ("CLOSE", "]"),
    r"\rparen": ("CLOSE", ")"),
    r"\lfloor": ("OPEN", "⌊"),
    r"\rfloor": ("CLOSE", "⌋"),
    r"\lceil": ("OPEN", "⌈"),
    r"\rceil": ("CLOSE", "⌉"),
    "{": ("BRACE", "{"),
    "}": ("UNBRACE", "}"),
    "_": ("SUBSCRIPT", "_"),
    "^": ("SUPERSCRIPT", "^"),
    "**": ("POWER", "^"),
    "!": ("BANG", "!"),
    ",": ("COMMA", ","),
    ";": ("_GIVEN", ";"),
    ".": ("PERIOD", "."),
    "√": ("RADICAL", "√"),
    "'": ("PRIME", "'"),
    r"\prime": ("MARK", "prime"),
    r"\dagger": ("MARK", "dagger"),
    r"\star": ("MARK", "star"),
    r"\sqrt": ("ROOT", "sqrt"),
    "∂": ("NAME", "partial"),
    r"\over": ("INFIX", "FRACTION"),
    r"\choose": ("INFIX", "BINOMIAL"),
    r"\mid": ("_GIVEN", "|"),
    r"\lim": ("OPERATOR", "limit"),
    "&": ("BREAK", "column"),
    **_each(r": \colon", ("COLON", ":")),
    **_each(r"| \vert", ("BAR", "|")),
    **_each(r"* \ast", ("TIMES", "*")),
    **_each(r"\cdot \times \cdotp", ("TIMES", "·")),
    **_each(r"/ \div \slash", ("SLASH", "/")),
    **_each(r"\le \leq \leqslant \leqq", ("RELATION", "<=")),
    **_each(r"\ge \geq \geqslant \geqq", ("RELATION", ">=")),
    **_each(r"\ne \neq \not=", ("RELATION", "!=")),
    **_each(r"\lt \lneq", ("RELATION", "<")),
    **_each(r"\gt \gneq", ("RELATION", ">")),
    **_each(r"\Rightarrow \implies \Longrightarrow => ⇒ ⟹", ("IMPLIES", "implies")),
    r"\underset": ("STACK", "SUBSCRIPT"),
    **_each(r"\overset \stackrel", ("STACK", "SUPERSCRIPT")),
    r"\equiv": ("RELATION", "="),
    **_each(r"\infty ∞", ("NAME", "oo")),
    **_each(r"\dd \rd \ud \dif \diff", ("NAME", "d")),
    **_each(r"\frac \tfrac \dfrac \cfrac \nicefrac \sfrac", ("FRACTION", "fraction")),
    **_each(r"\binom \tbinom \dbinom", ("BINOMIAL", "binomial")),
    **_each(r"\sum ∑", ("OPERATOR", "sum")),
    **_each(r"\prod ∏", ("OPERATOR", "product")),
    **_each(r"\int ∫", ("INTEGRAL", "integral")),
    **_each(r"\to \rightarrow \longrightarrow -> →", ("TO", "")),
    **_each(r"\downarrow \searrow", ("TO", "+")),
    **_each(r"\uparrow \nearrow", ("TO", "-")),
    **_each(r"\in ∈", ("IN", "in")),
    **_each(r"\forall ∀", ("FOR", "for")),
    **_each(r"\land \wedge", ("AND", "and")),
    **_each(r"\dots \ldots \cdots \dotsc \dotsb \dotsm \vdots ... …", ("DOTS", "...")),
    **_each(r"\bar \overline", ("ACCENT", "bar")),
    **_each(r"\tilde \widetilde", ("ACCENT", "tilde")),
    **_each(r"\hat \widehat", ("ACCENT", "hat")),
    r"\check": ("ACCENT", "check"),
    r"\underline": ("ACCENT", "under"),
    **_each(r"\mathcal \mathscr", ("ACCENT", "cal")),
    **_each(r"\quad \qquad \hfill", ("BREAK", "gap")),
    **_each(r"\\ \cr \newline", ("BREAK", "row")),
    **_each(r"$ $$ \[ \] \( \)", ("BREAK", "edge")),
}

#: Commands that change only how a formula looks.
IGNORED = frozenset(
    {
        *(r"\,", r"\;", r"\:", r"\!", r"\>", "\\ ", "\\\n", "~", r"\limits", r"\nolimits"),
        *(r"\thinspace", r"\medspace", r"\thickspace", r"\enspace", r"\enskip", r"\negthinspace"),
        *(r"\displaystyle", r"\textstyle", r"\scriptstyle", r"\scriptscriptstyle", r"\strut"),
        *(r"\nonumber", r"\notag", r"\qedhere", r"\allowbreak", r"\mathstrut", r"\rm", r"\it"),
        *(r"\mathop", r"\mathord", r"\mathbin", r"\mathrel", r"\mathopen", r"\mathclose"),
        *(r"\mathrm", r"\mathit", r"\mathnormal", r"\boxed", r"\lefteqn", r"\ensuremath"),
        *(r"\smash", r"\mathclap", r"\shoveleft", r"\shoveright", r"\mleft", r"\mright"),
        *(r"\qed", r"\square", r"\blacksquare", r"\small", r"\footnotesize", r"\scriptsize"),
    }
)
#: The same, along with their first argument.
IGNORED_WITH_ARGUMENT = frozenset(
    {
        *(r"\tag", r"\label", r"\hspace", r"\vspace", r"\mspace", r"\color", r"\textcolor"),
        *(r"\phantom", r"\hphantom", r"\vphantom"),
    }
)
ENVIRONMENTS = frozenset(
    {
        *("equation", "displaymath", "math", "align", "aligned", "alignat", "alignedat", "flalign"),
        *("split", "gather", "gathered", "multline", "multlined", "eqnarray", "array", "dmath"),
        *("subequations", "IEEEeqnarray"),
    }
)

_ADVICE = {
    r"\approx \sim \simeq \cong \ll \gg \propto \asymp": vocabulary.stray("≈"),
    r"\pm \mp": vocabulary.stray("±"),
    r"\not \nleq \ngeq \nless \ngtr": "write the opposite relation",
    r"\mathbf \boldsymbol \bm \vec": "symbols are real numbers, not vectors",
    r"\iff \Leftrightarrow \Longleftrightarrow": "check each direction as a claim of its own",
    r"\coloneqq \triangleq :=": "a definition has no truth value; give it as an assumption",
    r"\iint \iiint \oint": r"write one \int with its limits for each variable",
    r"\mathbb \Pr": r"write a mean or a probability as an integral; a set goes after \in",
    r"\sup \inf \arg \argmin \argmax \limsup \liminf": "state a bound for every value instead",
    r"\text \textrm \mbox \operatorname": "write plain words in its braces",
    r"\%": "write a percentage as a fraction",
    "%": "'%' starts a comment only in front of a further line; there is no remainder operator",
}


def unknown(spelling: str) -> str:
    """Why ``spelling`` cannot be read, and what to write instead."""
    for spellings, advice in _ADVICE.items():
        if spelling in spellings.split():
            return advice
    if len(spelling) == 1:
        return vocabulary.stray(spelling)
    return f"{spelling[:40]} is not a command of the input language"
