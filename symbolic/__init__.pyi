from . import symbols as symbols
from .derivation.formula import Formula as Formula
from .errors import InputError as InputError
from .newsvendor.catalogue import derive as derive
from .newsvendor.catalogue import formula_ids as formula_ids
from .newsvendor.model import Model as Model
