"""The input language: plain maths, LaTeX, SymPy relations and claims files."""
