"""IDs that must stay text in every format."""

AWKWARD_IDS = (
    "<script>alert(1)</script>",
    '"><img src=x onerror=alert(1)>',
    r"\input{other}",
    r"}\end{document}",
    "50% & $x_1^2$ #3 ~ {{ 7 * 7 }}",
    "[first] --a ``b'' !`",
    "Schrödinger β ≤ 需求 🙂",
    "line\nbreak \x1b[31m \u202e",
    "x" * 200,
    "a b",
    "a_20_b",
)
