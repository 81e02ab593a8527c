"""The keys of a claim in a claims file, as texts that remember their lines."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager

from mathaudit.documents.frames import Setting
from mathaudit.documents.yamltext import SINGLE_QUOTES, LineError, Node
from mathaudit.formula.declaring import declared_names
from mathaudit.formula.scope import suggestion
from mathaudit.formula.tokens import FormulaError

MAX_ID_LENGTH = 200
MAX_ENTRIES = {"for": 20, "let": 100, "given": 20, "notation": 100}
MAX_SHARED_ENTRIES = 300
CLAIM_KEYS = ("id", "claim", *MAX_ENTRIES, "note", "proof", "uses", "cited")

_NOTHING = ("", "~", "null")
_EXAMPLES = {
    "for": '{x: "[0, 1]"}',
    "let": '{L: "coth(t) - 1/t"}',
    "at": '{x: "r - 1"}',
    "notation": r"{g: '\nabla f(#1)'}",
}


def read_fields(node: Node, known: Sequence[str], required: Sequence[str]) -> dict[str, Node]:
    if not isinstance(node.value, dict):
        raise LineError(node.line, f"expected the keys {' and '.join(map(repr, required))} here")
    for key, entry in node.value.items():
        if key not in known:
            advice = suggestion(key[:40].lower(), known) or f"; the keys are {', '.join(known)}"
            raise LineError(entry.line, f"unknown key {key[:40]!r}{advice}")
    for key in required:
        if key not in node.value:
            raise LineError(node.line, f"the key {key!r} is missing")
    return node.value


def read_id(node: Node) -> str:
    id = read_text(node, "id")
    if not 1 <= len(id) <= MAX_ID_LENGTH:
        raise LineError(node.line, f"an id has 1 to {MAX_ID_LENGTH} characters")
    return id


def read_text(node: Node, what: str) -> str:
    if not isinstance(node.value, str):
        raise LineError(node.line, f"{what} must be one piece of text; put it in quotes")
    return node.value.strip()


def read_formula(node: Node, what: str) -> str:
    if node.swallowed:
        raise LineError(node.line, f"YAML reads {node.swallowed} as an escape; {SINGLE_QUOTES}")
    return read_text(node, what)


def read_range(node: Node, what: str) -> str:
    """YAML takes an unquoted [0, 1] for a list; it is the closed range that it looks like."""
    if isinstance(node.value, list):
        return f"[{', '.join(read_formula(item, what) for item in node.value)}]"
    return read_formula(node, what)


def read_entries(fields: Mapping[str, Node], key: str, most: int) -> dict[str, Node]:
    """What stands under `for`, `let`, `given` or `notation`."""
    node = fields.get(key)
    if node is None or node.value in _NOTHING or not node.value:
        return {}
    if key == "given":
        items = node.value if isinstance(node.value, list) else [node]
        entries = {str(k): item for k, item in enumerate(items)}
    elif isinstance(node.value, dict):
        entries = node.value
    else:
        raise LineError(node.line, f"{key!r} maps names to texts, as in {key}: {_EXAMPLES[key]}")
    if len(entries) > most:
        raise LineError(node.line, f"{key!r} has {most} entries at most")
    return entries


def _declared(entries: Mapping[str, Node]) -> dict[str, tuple[str, ...]]:
    names = {}
    for key, node in entries.items():
        try:
            names[key] = declared_names(key)
        except FormulaError as error:
            raise LineError(node.line, str(error)) from None
    return names


class Written:
    """A claim's `for`, `let`, `given` and `notation`. Its own names hide those at the `top`."""

    def __init__(self, fields: Mapping[str, Node], top: Mapping[str, Node]) -> None:
        own = {key: read_entries(fields, key, most) for key, most in MAX_ENTRIES.items()}
        shared = {key: read_entries(top, key, MAX_SHARED_ENTRIES) for key in MAX_ENTRIES}
        self.id, self._claim = read_id(fields["id"]), fields["claim"]
        self.formula = read_formula(self._claim, "the claim")
        self.note = read_text(fields["note"], "note") if "note" in fields else ""
        self.own_names = set[str]().union(*_declared(own["for"] | own["let"]).values())
        self.shared_hypotheses = len(shared["given"])
        parts = {"notation": shared["notation"] | own["notation"]}
        for key in ("for", "let"):
            names = _declared(shared[key])
            visible = (head for head in names if self.own_names.isdisjoint(names[head]))
            parts[key] = {head: shared[key][head] for head in visible} | own[key]
        hypotheses = [*shared["given"].values(), *own["given"].values()]
        parts["given"] = {str(k): node for k, node in enumerate(hypotheses)}
        self._parts = parts
        self.setting = Setting(
            {name: read_range(node, "a range") for name, node in parts["for"].items()},
            {name: read_formula(node, "a definition") for name, node in parts["let"].items()},
            [read_formula(node, "a hypothesis") for node in hypotheses],
            notation={name: read_formula(n, "LaTeX") for name, n in parts["notation"].items()},
        )

    @contextmanager
    def blamed(self) -> Iterator[None]:
        """Turn a fault in one of its formulas into an error at that formula's line."""
        try:
            yield
        except FormulaError as error:
            node, place = self._claim, ""
            if len(error.part) == 2:
                key, name = error.part
                nodes = self._parts.get(key, {})
                heads = (
                    h for h in nodes if h == name or (key == "for" and name in declared_names(h))
                )
                node = nodes.get(next(heads, ""), node)
                place = f", {key}" + (f" {name[:40]!r}" * (key != "given"))
            raise LineError(node.line, f"claim {self.id!r}{place}: {error}") from error
