"""The audit of any paper as a folder: the draft that `init` writes, and reading it back."""
