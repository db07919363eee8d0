from .catalogue import derive as derive
from .catalogue import formula_ids as formula_ids
from .errors import InputError as InputError
from .formula import Formula as Formula
from .model import Model as Model
