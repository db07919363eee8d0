"""The public home of the symbols in which a ``Model`` is written."""

from symbolic.expressions import BetaCDF as BetaCDF
from symbolic.expressions import Expr as Expr
from symbolic.expressions import NamedFunction as NamedFunction
from symbolic.newsvendor.symbols import *  # noqa: F403
