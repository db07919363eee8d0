"""The two ways in which a term can lack a value. Only the first says anything about the term."""


class Undefined(Exception):
    """The term certainly has no real, finite value."""

    def __init__(self, why: str, *, by_convention: bool = False) -> None:
        super().__init__(why)
        #: Whether a reasonable reader might give the term a value all the same.
        self.by_convention = by_convention

    def of_a_part(self) -> "Undefined":
        """What this failure makes of a larger term."""
        return self


class Diverges(Undefined):
    """A sum, integral or limit that certainly tends to ``sign`` times infinity."""

    def __init__(self, what: str, sign: int) -> None:
        super().__init__(f"the {what} diverges to {'+' if sign > 0 else '-'}oo")
        self.sign = sign

    def of_a_part(self) -> Undefined:
        return InfinitePart(str(self))


class InfinitePart(Undefined):
    """A part diverges, and the whole might be read as infinite or not."""


class Unknown(Exception):
    """The value could not be computed, which says nothing about whether there is one."""


class Unsupported(Unknown):
    """The value could not be computed, and more precision would not help."""


class Lacking(Unsupported):
    """A function's record has nothing for this. Nothing then vouches for an estimate either."""


class NeedsIntegers(Unsupported):
    """A negative number has a varying power, so only a sequence can be meant."""
