"""Claims, the engine that proves or refutes them, and the audit of the paper.

``__init__.pyi`` lists the public names. They load on first use, which keeps ``--help`` quick.
"""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
