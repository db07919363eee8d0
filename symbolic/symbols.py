"""The public home of the symbols in which a ``Model`` is written."""

from symbolic.newsvendor.symbols import *  # noqa: F403
