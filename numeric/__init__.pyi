from .errors import InputError as InputError
from .errors import PrecisionError as PrecisionError
from .solution import Node as Node
from .solution import Solution as Solution
from .solving import solve as solve
from .values import Value as Value
