"""A table of numbers and fixed words, as text, CSV, LaTeX or HTML."""

import csv
import html
import io
import re
from collections.abc import Sequence
from dataclasses import dataclass

_SCIENTIFIC = re.compile(r"(-?[\d.]+)e\+?(-?\d+)")
_DECIMAL = re.compile(r"-?[\d.]+")


@dataclass(frozen=True)
class TextTable:
    header: Sequence[str]
    rows: Sequence[Sequence[str]]

    def text(self) -> str:
        lines = [self.header, *self.rows]
        widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
        return "\n".join("  ".join(map(str.rjust, line, widths)).rstrip() for line in lines)

    def csv(self) -> str:
        output = io.StringIO()
        csv.writer(output, lineterminator="\n").writerows([self.header, *self.rows])
        return output.getvalue().rstrip("\n")

    def latex(self, above: str = "") -> str:
        """A ``tabular`` that needs no package. The header and any row above it are LaTeX."""
        body = [" & ".join(map(_latex_cell, row)) + r" \\" for row in self.rows]
        head = [rf"\begin{{tabular}}{{{'r' * len(self.header)}}}", r"\hline"]
        head += [above + r" \\"] if above else []
        head += [" & ".join(self.header) + r" \\", r"\hline"]
        return "\n".join([*head, *body, r"\hline", r"\end{tabular}"])

    def html(self, caption: str) -> str:
        def line(tag: str, cells: Sequence[str]) -> str:
            return f"<tr>{''.join(f'<{tag}>{html.escape(cell)}</{tag}>' for cell in cells)}</tr>"

        head = f"<caption>{html.escape(caption)}</caption><thead>{line('th', self.header)}</thead>"
        body = "".join(line("td", row) for row in self.rows)
        return f"<table>{head}<tbody>{body}</tbody></table>"


def _latex_cell(cell: str) -> str:
    if match := _SCIENTIFIC.fullmatch(cell):
        return rf"${match[1]} \times 10^{{{match[2]}}}$"
    if cell == "inf":
        return r"$\infty$"
    return f"${cell}$" if _DECIMAL.fullmatch(cell) else cell
