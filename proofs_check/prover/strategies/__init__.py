"""Ways to prove the sign of an expression, each in a file of its own."""
