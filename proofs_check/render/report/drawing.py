"""What the pictures share: one style, and files that are the same on every run."""

from contextlib import AbstractContextManager
from pathlib import Path
from typing import IO, Any

import matplotlib.style
from matplotlib.figure import Figure

_STYLE: dict[Any, Any] = {
    "axes.spines.right": False,
    "axes.spines.top": False,
    "figure.figsize": (5.2, 3.3),
    "legend.frameon": False,
    "mathtext.fontset": "cm",
    "svg.hashsalt": "newsvendor",
}
_NO_METADATA = {
    "svg": dict.fromkeys(("Creator", "Date", "Format", "Type")),
    "pdf": dict.fromkeys(("CreationDate",)),
}


def style() -> AbstractContextManager[None]:
    """The pictures' style, whatever the caller's own Matplotlib settings are."""
    return matplotlib.style.context(["default", _STYLE])


def save(figure: Figure, file: Path | IO[bytes], file_format: str) -> None:
    with style():
        figure.savefig(file, format=file_format, metadata=_NO_METADATA[file_format])
