"""Turn whatever stops a command into one line and an exit code that is not a verdict's."""

import errno
import io
import os
import sys
import traceback
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NoReturn

import click

from symbolic.errors import InputError

BAD_INPUT = 2
#: These two are EX_SOFTWARE and EX_IOERR of sysexits.h.
INTERNAL_FAULT, OUTPUT_FAILED = 70, 74
INTERRUPTED = 130

_DISK_FAULTS = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG, errno.EIO)


def prepare_output() -> None:
    """See that any text can be printed, and that no failure to print it goes unnoticed."""
    if sys.stdout is None:
        raise OSError(errno.EBADF, "standard output is closed")
    if not isinstance(sys.stdout, io.TextIOWrapper):
        return
    if isinstance(sys.stdout.buffer, io.FileIO):
        # Unbuffered, as under `python -u`, Python drops the rest of a write that is cut short.
        raw = io.FileIO(sys.stdout.fileno(), "w", closefd=False)
        sys.stdout = io.TextIOWrapper(io.BufferedWriter(raw), sys.stdout.encoding)
    # A pipe's encoding may lack a character of a user's text.
    sys.stdout.reconfigure(errors="backslashreplace")


@contextmanager
def faults_reported() -> Iterator[None]:
    """Left to themselves, Click and Python exit 1 on a fault, which here means "refuted"."""
    try:
        try:
            yield
        finally:
            if sys.stdout is not None:
                sys.stdout.flush()
    except (click.ClickException, click.exceptions.Exit):
        raise
    except InputError as error:
        # A file that cannot be written is bad input, unless the disk is to blame.
        disk = getattr(error.__cause__, "errno", None) in _DISK_FAULTS
        _stop(f"Error: {error}", OUTPUT_FAILED if disk else BAD_INPUT)
    except (KeyboardInterrupt, click.Abort):
        _stop("Interrupted.", INTERRUPTED)
    except OSError as error:
        _stop(f"Error: input or output failed: {error}", OUTPUT_FAILED)
    except Exception as error:
        place = traceback.extract_tb(error.__traceback__)[-1]
        cause = " ".join(f"{type(error).__name__}: {error}".split())[:300]
        where = f"{Path(place.filename).name}, line {place.lineno}"
        _stop(f"Error: internal fault, not a verdict ({where}): {cause}", INTERNAL_FAULT)


def drop_unwritable_output() -> None:
    """Python flushes once more as it exits. A failure then prints two lines, and exits 120."""
    for stream in filter(None, (sys.stdout, sys.stderr)):
        try:
            stream.flush()
        except OSError:
            with suppress(OSError), Path(os.devnull).open("wb") as nowhere:
                os.dup2(nowhere.fileno(), stream.fileno())


def _stop(message: str, code: int) -> NoReturn:
    with suppress(OSError):
        click.echo(message, err=True)
    raise click.exceptions.Exit(code)
