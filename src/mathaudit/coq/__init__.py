"""Statements and proof scripts for Coq. Only `statement` and `syntax` need to be trusted."""
