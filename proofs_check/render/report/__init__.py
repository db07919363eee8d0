"""The audit as a document.

``cards`` and ``summary`` decide what it says, as ``blocks``. ``html`` and ``document`` write those
as a web page and as LaTeX, and ``build`` runs the whole.
"""
