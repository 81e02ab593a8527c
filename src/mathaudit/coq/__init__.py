"""A second check of verdicts, by Coq. `statement` and `syntax` say what Coq is asked."""
