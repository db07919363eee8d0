"""Sentences and formulas made ready for a page."""
