"""A paper's LaTeX source, which is untrusted text: TeX is never run."""
