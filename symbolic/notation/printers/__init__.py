"""A formula's tree as plain maths, LaTeX and MathML."""
