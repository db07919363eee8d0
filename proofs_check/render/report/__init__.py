"""The report on an audit.

``compose`` gathers what ``summary``, ``cards`` and ``graph`` say, as ``blocks``.
``html`` and ``latex`` write those, and ``output`` puts the files in place.
"""
