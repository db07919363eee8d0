"""Solvers generated from the derived formulas.

The public names are listed in ``__init__.pyi``. They load on first use, which keeps ``--help`` quick.
"""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
