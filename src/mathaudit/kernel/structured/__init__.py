"""Vectors, matrices, declared functions and chance, written in the terms of the reals."""
