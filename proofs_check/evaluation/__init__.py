"""The value of a formula as typed, without SymPy: as an enclosure, and as an estimate."""
