"""The audit as a document.

``cards``, ``findings``, ``summary`` and ``letter`` decide what it says, as ``blocks``. ``html`` and
``document`` write those as a web page and as LaTeX, and ``build`` runs the whole.
"""
