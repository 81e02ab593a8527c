"""Which commands in a formula belong to LaTeX, so that any other can be reported as unknown."""

from functools import cache

lazy from latex2mathml import commands, symbols_parser

_ALSO = (
    *("arg", "textsc", "textup", "textnormal", "ref", "eqref", "cref", "Cref", "cite", "citep"),
    *("citet", "qedhere", "mathds", "mathbbm", "intertext", "shortintertext", "allowdisplaybreaks"),
    *("displaybreak", "vspace", "footnote", "MoveEqLeft", "bf", "boldmath", "addtocounter"),
    *("theequation", "stepcounter", "refstepcounter", "eqno", "small", "footnotesize", "em"),
    "label",
)


def is_standard(command: str) -> bool:
    return command in _known()


@cache
def _known() -> frozenset[str]:

    names = {*(symbols_parser.SYMBOLS or ()), *("\\" + name for name in _ALSO)}
    for entry in vars(commands).values():
        items = entry if isinstance(entry, tuple | dict) else [entry]
        names.update(item for item in items if isinstance(item, str))
    return frozenset(names)
