"""Plain maths and LaTeX, cut into the grammar's tokens."""
