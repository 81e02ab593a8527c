"""The search for proofs about vectors, matrices, declared functions and chance."""
