"""Solvers, policies, simulation and tables for the censored newsvendor.

``__init__.pyi`` lists what the paper and the commands may use besides the public names.
"""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
