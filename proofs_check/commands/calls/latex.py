"""The Python side of ``newsvendor latex``."""

from proofs_check.papers.bisi_dada_tokdar.formulas import CHECKER, entries
from proofs_check.render.typesetting.formulas import source
from symbolic.errors import InputError


def latex(*ids: str, printed: bool = False, steps: bool = False, standalone: bool = False) -> str:
    r"""Labelled LaTeX equations for these IDs, or for every formula if none is given.

    By default a formula is the one derived from the model. ``printed`` gives it as the paper
    prints it, right or wrong, as does an ID that has no derived formula. ``steps`` gives the
    derivation. ``standalone`` makes a whole document for pdflatex. An unknown ID is an InputError.

    >>> print(latex("mean"))
    % mean, as derived. Mean Weibull demand
    \begin{equation}\label{eq:mean}
    \mu_a = a B\biggl(a - \frac{1}{l}, 1 + \frac{1}{l}\biggr)
    \end{equation}
    """
    if not all(isinstance(id, str) for id in ids):
        raise InputError('each ID must be a string of its own, as in latex("eq11", "eq13").')
    return source(entries(ids, printed=printed, steps=steps), standalone, CHECKER)
