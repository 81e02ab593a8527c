"""Untrusted YAML as a tree of texts that remember their lines.

YAML's own types would turn 0.1 into a double and a variable called `no` into False, and its
loaders keep the last of two equal keys in silence. So the tree is built from the parser's events.
"""

import codecs
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

import yaml

MAX_BYTES = 1_000_000
MAX_DEPTH = 10

_TEXT_TAGS = (None, *(f"tag:yaml.org,2002:{name}" for name in ("str", "map", "seq")))
_QUOTE = 'put ranges and formulas in straight quotes, as in x: "[0, 1)"'
SINGLE_QUOTES = r"put LaTeX in single quotes, as in '\frac{1}{2}'"
# In double quotes \frac is a form feed and "rac". A line break or a tab may be meant as one.
_SWALLOWED = re.compile(
    r"(?<!\\)(?:\\\\)*(\\(?:[abefvLNP][A-Za-z]*|n(?:u|e|eq|ot|abla|orm)\b|r[a-zV]{2,}"
    r"|t(?:au|o|op|r|anh?|heta|imes|ilde|frac|ext[a-z]*)(?![A-Za-z])|n(?:u|e|eq|abla)[_0-9]))"
)


class LineError(ValueError):
    def __init__(self, line: int, cause: str) -> None:
        super().__init__(cause)
        self.line = line


@dataclass(frozen=True)
class Node:
    """`line` is that of the key, for a value in a mapping. `size` counts aliases written out.

    `swallowed` is a LaTeX command in the text that YAML has taken for an escape.
    """

    value: str | list[Node] | dict[str, Node]
    line: int
    size: int
    swallowed: str = ""


def parse(data: bytes) -> Node:
    if len(data) > MAX_BYTES:
        raise LineError(1, f"the file is larger than the limit of {MAX_BYTES:,} bytes")
    # No-break spaces come with a paste, look like indentation and mean nothing else here.
    text = re.sub(r"\r\n?", "\n", decode(data)).replace("\xa0", " ")
    try:
        return _Builder(text).document()
    except yaml.reader.ReaderError as error:
        line = text.count("\n", 0, error.position) + 1
        raise LineError(line, f"control character U+{error.character:04X} is not allowed") from None
    except yaml.MarkedYAMLError as error:
        raise _syntax_error(error) from None
    except (OverflowError, ValueError) as error:
        # PyYAML hands the number in an escape to chr() unchecked, and keeps no mark.
        escape = re.search(r"\\U(?!000|0010)[0-9A-Fa-f]{8}", text)
        if isinstance(error, LineError) or not escape:
            raise
        line = text.count("\n", 0, escape.start()) + 1
        raise LineError(line, f"{escape[0]} is not a character") from None


def decode(data: bytes) -> str:
    encoding = _encoding(data)
    try:
        return data.decode(encoding).lstrip("\ufeff")
    except UnicodeDecodeError as error:
        line = data[: error.start].decode(encoding, "replace").count("\n") + 1
        raise LineError(line, f"this is not {encoding.upper()} text; save it as UTF-8") from None


def _encoding(data: bytes) -> str:
    """By the byte-order mark, or else by the zero bytes of a first character in ASCII."""
    for encoding in ("utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be"):
        mark = codecs.encode("\ufeff", encoding)
        zeros = [byte == 0 for byte in "a".encode(encoding)]
        if data.startswith(mark) or [byte == 0 for byte in data[: len(mark)]] == zeros:
            return encoding
    return "utf-8"


def _syntax_error(error: yaml.MarkedYAMLError) -> LineError:
    context, problem = error.context or "", error.problem or ""
    if r"'\t'" in problem:
        mark, advice = error.problem_mark, "use spaces, not tabs"
    elif "escape" in problem:
        mark, advice = error.problem_mark, SINGLE_QUOTES
    elif re.search("flow|quoted scalar|simple key", context):
        # The parser notices an open bracket or quote only lines later.
        mark, advice = error.context_mark, f"close every bracket and quote, and {_QUOTE}"
    else:
        mark, advice = error.problem_mark, f"check the indentation, and {_QUOTE}"
    return LineError(mark.line + 1 if mark else 1, f"not valid YAML ({problem}); {advice}")


def _line(event: yaml.Event) -> int:
    return event.start_mark.line + 1 if event.start_mark else 1


class _Builder:
    def __init__(self, text: str) -> None:
        self._text = text
        self._events: Iterator[yaml.Event] = yaml.parse(text, yaml.BaseLoader)
        self._anchors: dict[str | None, Node] = {}

    def document(self) -> Node:
        root = Node("", 1, 0)
        for event in self._events:
            if isinstance(event, yaml.NodeEvent):
                node = self._node(event, 0)
                if root.value and node.value:
                    raise LineError(node.line, "a second YAML document starts here; remove '---'")
                root = root if root.value else node
        return root

    def _node(self, event: yaml.NodeEvent, depth: int) -> Node:
        line = _line(event)
        if isinstance(event, yaml.AliasEvent):
            if event.anchor not in self._anchors:
                raise LineError(line, f"the alias *{event.anchor} has no anchor before it")
            return self._anchors[event.anchor]
        if depth > MAX_DEPTH:
            raise LineError(line, f"lists and mappings are nested more than {MAX_DEPTH} deep")
        if getattr(event, "tag", None) not in _TEXT_TAGS:
            raise LineError(line, f"YAML tags are not supported; {_QUOTE}")
        if isinstance(event, yaml.ScalarEvent):
            node = Node(_whole_characters(event.value, line), line, len(event.value) + 1)
            if event.style == '"' and event.start_mark and event.end_mark:
                found = _SWALLOWED.search(self._text, event.start_mark.index, event.end_mark.index)
                node = replace(node, swallowed=found[1] if found else "")
        else:
            children = list(self._children(depth + 1))
            size = 1 + sum(child.size for child in children)
            if size > MAX_BYTES:
                raise LineError(line, f"the aliases expand to more than {MAX_BYTES:,} characters")
            is_list = isinstance(event, yaml.SequenceStartEvent)
            node = Node(children if is_list else _mapping(children), line, size)
        self._anchors[event.anchor] = node
        return node

    def _children(self, depth: int) -> Iterator[Node]:
        while isinstance(event := next(self._events), yaml.NodeEvent):
            yield self._node(event, depth)


def _whole_characters(text: str, line: int) -> str:
    """JSON writes a rare character as two escapes; one alone could not be printed."""
    try:
        return text.encode("utf-16", "surrogatepass").decode("utf-16")
    except UnicodeDecodeError:
        raise LineError(line, "an escape in this text is half of a character") from None


def _mapping(children: list[Node]) -> dict[str, Node]:
    entries: dict[str, Node] = {}
    for key, node in zip(children[::2], children[1::2], strict=True):
        if not isinstance(key.value, str):
            raise LineError(key.line, f"a key must be plain text; {_QUOTE}")
        if key.swallowed:
            raise LineError(key.line, f"YAML reads {key.swallowed} as an escape; {SINGLE_QUOTES}")
        name = key.value.strip()
        if name.count(")") != name.count("("):
            raise LineError(key.line, f"YAML cut a text at a comma in braces; {_QUOTE}")
        if name in entries:
            first = entries[name].line
            raise LineError(key.line, f"the key {name[:40]!r} is already given on line {first}")
        entries[name] = replace(node, line=key.line)
    return _merged(entries.pop("<<")) | entries if "<<" in entries else entries


def _merged(sources: Node) -> dict[str, Node]:
    """The entries that YAML's merge key brings in; the first source wins."""
    entries: dict[str, Node] = {}
    for source in sources.value if isinstance(sources.value, list) else [sources]:
        if not isinstance(source.value, dict):
            raise LineError(sources.line, "'<<' merges mappings only")
        entries |= {key: node for key, node in source.value.items() if key not in entries}
    return entries
