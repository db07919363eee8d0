"""Proofs of relations between real formulas. ``proof.prove`` is the way in.

``translation`` turns a tree into an expression and proves that it is defined. ``algebra`` keeps the
facts of a domain and gives normal forms and signs under them. ``calculus`` and ``sums`` evaluate
derivatives, limits, integrals, sums and products. ``strategies`` prove what is then left.

These parts use each other, and do so through the methods of ``Facts``, so imports run one way.
"""
