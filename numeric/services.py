"""What ``proofs_check`` may use besides the public names. ``services.pyi`` lists it."""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__package__, __file__)
