"""Finds proofs for Coq to check. Nothing here is trusted: a mistake can only lose a proof."""
