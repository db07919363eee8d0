"""Proofs of relations between real formulas. ``proof.prove`` is the way in.

``algebra`` gives normal forms and signs on a ``Region``. ``calculus`` and ``sums`` evaluate
derivatives, limits, integrals, sums and products. ``strategies`` prove what is then left.
``translation`` turns a tree into an expression and proves that it is defined.

Normal forms, signs and integrals need each other. Each asks the region, which ``assumptions``
provides with its ``Procedures``, so imports run one way.
"""
