"""Bisi, Dada and Tokdar's paper on the censored newsvendor."""
