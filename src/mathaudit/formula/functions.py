"""The functions that a formula may call."""

from mathaudit.formula.function_table import FUNCTIONS

# The least and the greatest number of arguments. Checks implement these and no others.
SCALAR: dict[str, tuple[int, int]] = {
    **{name: (len(f.names),) * 2 for name, f in FUNCTIONS.items() if not f.abbreviation},
    "min": (2, 20),
    "max": (2, 20),
    "hyper": (3, 3),
    "diff": (2, 3),
    "limit": (3, 4),
    "integrate": (4, 4),
    "sum": (4, 4),
    "prod": (4, 4),
}

# Vectors, matrices and expectations: open to sheets, closed to claims files.
STRUCTURED: dict[str, tuple[int, int]] = {
    **dict.fromkeys(("norm", "tr", "det", "inv", "transpose", "diag", "eye", "E"), (1, 1)),
    **dict.fromkeys(("dot", "outer"), (2, 2)),
    **dict.fromkeys(("vec", "maxover", "minover"), (4, 4)),
}

# Names that the reader replaces by their meaning: parameters, meaning, LaTeX.
DERIVED = {name: (f.names, f.meaning, f.latex) for name, f in FUNCTIONS.items() if f.abbreviation}

ALIASES = {
    "ln": "log",
    "sgn": "sign",
    "Gamma": "gamma",
    "euler_gamma": "EulerGamma",
    **{f.sympy: name for name, f in FUNCTIONS.items() if f.sympy},
    "Min": "min",
    "Max": "max",
    **{
        prefix + name: "a" + name
        for stem in ("sin", "cos", "tan", "cot", "sec", "csc")
        for prefix, name in (("arc", stem), ("arc", stem + "h"), ("ar", stem + "h"))
    },
}

CONSTANTS = {"pi": "pi", "e": "e", "oo": "oo", "inf": "oo", "infinity": "oo"}
