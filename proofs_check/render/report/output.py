"""Put a finished report in place. Nothing is replaced until all of it has been made."""

import os
import re
import shutil
import subprocess
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from proofs_check.render.report import latex
from proofs_check.render.report.blocks import Report
from proofs_check.render.report.drawing import save
from proofs_check.render.report.html import page
from symbolic.errors import InputError

SUFFIXES = (".html", ".tex", ".pdf")
_INSTALL_TEX = (
    "Install TeX Live (Debian or Ubuntu: apt install texlive-latex-base texlive-latex-recommended "
    "lmodern; macOS: MacTeX; Windows: MiKTeX), or write .html or .tex, which need no TeX."
)
_TEX_SECONDS = 600


def checked_target(out: str | os.PathLike[str]) -> Path:
    """The path to write, after every check that can be made before the slow work."""
    if not isinstance(out, str | os.PathLike):
        raise InputError(f"out must be a path, not {type(out).__name__}.")
    target = Path(out)
    if target.suffix.lower() not in SUFFIXES:
        raise InputError(f"out must end in .html, .tex or .pdf: {str(out)!r} does not.")
    with _as_input_error(target):
        if target.is_dir():
            raise InputError(f"out must be a file, and {str(out)!r} is a folder.")
        if target.exists() and not target.is_file():
            raise InputError(f"out must be a file, and {str(out)!r} is a device or a pipe.")
        if not target.resolve().parent.is_dir():
            raise InputError(f"out is in a folder that does not exist: {str(target.parent)!r}.")
        tempfile.TemporaryFile(dir=target.resolve().parent).close()
    if target.suffix.lower() == ".pdf" and shutil.which("pdflatex") is None:
        raise InputError(f"a PDF needs pdflatex, which is not on the PATH. {_INSTALL_TEX}")
    return target


def write(report: Report, target: Path) -> list[Path]:
    """Write the report, and return its files: ``target``, then any figures that it includes."""
    suffix = target.suffix.lower()
    # TeX cannot read every file name.
    figures = re.sub(r"[^A-Za-z0-9_-]", "-", target.stem) + "-figures"
    with _as_input_error(target), tempfile.TemporaryDirectory() as folder:
        made = Path(folder, f"report{suffix}")
        if suffix == ".html":
            made.write_text(page(report), encoding="utf-8")
        else:
            _write_source(report, made.with_suffix(".tex"), figures)
        if suffix == ".pdf":
            _compile(made.with_suffix(".tex"))
        extras = sorted(Path(folder).glob(f"{figures}/*")) if suffix == ".tex" else []
        placed = [_place(extra, target.parent / figures / extra.name) for extra in extras]
        return [_place(made, target), *placed]


def _write_source(report: Report, source: Path, figures: str) -> None:
    source.write_text(latex.source(report, figures), encoding="ascii")
    for picture in report.pictures:
        (source.parent / figures).mkdir(exist_ok=True)
        save(picture.figure, source.parent / figures / f"{picture.name}.pdf", "pdf")


def _compile(source: Path) -> None:
    command = ["pdflatex", "-no-shell-escape", "-halt-on-error", "-interaction=batchmode"]
    # A fixed date makes the file the same on every run.
    environment = {"SOURCE_DATE_EPOCH": "0", **os.environ}
    # The second pass has the page numbers and bookmarks that the first one listed.
    for options in (["-draftmode"], []):
        try:
            subprocess.run(
                [*command, *options, source.name],
                cwd=source.parent,
                env=environment,
                stdin=subprocess.DEVNULL,
                capture_output=True,
                timeout=_TEX_SECONDS,
                check=True,
            )
        except subprocess.SubprocessError:
            raise InputError(_tex_failure(source.with_suffix(".log"))) from None


def _tex_failure(log: Path) -> str:
    lines = log.read_text(errors="replace").splitlines() if log.exists() else []
    cause = next(
        (line.lstrip("! ") for line in lines if line.startswith("!")), "It gave no reason."
    )
    return f"pdflatex did not finish. {cause} {_INSTALL_TEX}"


def _place(made: Path, target: Path) -> Path:
    """Copy a file beside its target and rename it, which replaces the target in one step."""
    real = target.resolve()
    real.parent.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory(dir=real.parent, prefix=".newsvendor-") as folder:
        copy = Path(shutil.copy(made, folder))
        if real.exists():
            shutil.copymode(real, copy)
        copy.replace(real)
    return target


@contextmanager
def _as_input_error(target: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(f"cannot write {str(target)!r}: {error.strerror or error}.") from error
