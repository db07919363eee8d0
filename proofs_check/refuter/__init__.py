"""The search for points of a claim's domain, and for counterexamples among them."""
