"""Claims as data: claims files, sheets and a paper's LaTeX source."""
