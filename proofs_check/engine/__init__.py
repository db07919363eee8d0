"""Claims, the prover, the refuter and verdicts. Knows no input syntax and no printed formula."""
