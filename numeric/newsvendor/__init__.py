"""Solvers, policies, simulation and tables for the censored newsvendor."""
