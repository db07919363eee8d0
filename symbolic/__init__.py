"""Formulas: how they are written and derived, and those of the censored newsvendor.

``__init__.pyi`` lists the public names. They load on first use, which keeps ``--help`` quick.
"""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
# A star import would put this module in the place of SymPy's function of the same name.
__all__.remove("symbols")
