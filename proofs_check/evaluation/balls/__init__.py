"""Terms run on exact rationals and Arb balls."""
