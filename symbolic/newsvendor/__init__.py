"""The censored newsvendor model, and the formulas derived from it."""
