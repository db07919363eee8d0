"""Solvers generated from the derived formulas.

``__init__.pyi`` lists the public names. They load on first use, which keeps ``--help`` quick.
"""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
