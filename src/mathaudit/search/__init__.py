"""Heuristics that look for proofs and counterexamples. None of them is trusted."""
