"""The `proof`, `uses` and `cited` of the claims in a claims file."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from mathaudit.documents.citations import use
from mathaudit.documents.claim import Citation, Claim
from mathaudit.documents.empty_ranges import refuse_empty_ranges
from mathaudit.documents.fields import (
    CLAIM_KEYS,
    Written,
    read_entries,
    read_fields,
    read_formula,
    read_id,
    read_text,
)
from mathaudit.documents.frames import Frame
from mathaudit.documents.proofs import argued, from_steps
from mathaudit.documents.yamltext import LineError, Node
from mathaudit.formula.moments import with_moments
from mathaudit.formula.scope import UsedAsSequenceError, parse_head
from mathaudit.formula.tokens import FormulaError

MAX_STEPS = 200
MAX_USES = 50
MAX_ARGUMENTS = 50
MAX_DEPTH = 8


def read_source(fields: Mapping[str, Node]) -> str:
    if "cited" not in fields:
        return ""
    if "proof" in fields or "uses" in fields:
        raise LineError(fields["cited"].line, "a claim that is 'cited' has no 'proof' or 'uses'")
    if not (source := read_text(fields["cited"], "a source")):
        raise LineError(fields["cited"].line, "'cited' names the source, such as a book's theorem")
    return source


def _listed(fields: Mapping[str, Node], key: str, most: int) -> list[Node]:
    if key not in fields:
        return []
    node = fields[key]
    if key == "proof" and not (isinstance(node.value, list) and node.value):
        raise LineError(node.line, "'proof' must list at least one step, each as '- id: ...'")
    items = node.value if isinstance(node.value, list) else [node]
    if len(items) > most:
        raise LineError(node.line, f"{key!r} has {most} entries at most")
    return items


def _ids(nodes: Sequence[Node]) -> list[str]:
    lines: dict[str, int] = {}
    for node in nodes:
        if isinstance(node.value, dict) and "id" in node.value:
            id, line = read_id(node.value["id"]), node.value["id"].line
            if id in lines:
                cause = f"duplicate id {id!r}: it is already used on line {lines[id]}"
                raise LineError(line, cause)
            lines[id] = line
    return list(lines)


class Arguments:
    """The claims of a file with their steps. Two proofs may give their steps the same ids.

    The later step then goes by `PROOF/STEP`, and by its own id inside its proof.
    """

    def __init__(self, claims: Sequence[Node], top: Mapping[str, Node]) -> None:
        self.library: dict[str, Claim] = {}
        self._top, self._taken = top, set(_ids(claims))
        self._places: list[tuple[str, Frame, Citation, int]] = []

    def add(self, node: Node, alone: Claim) -> None:
        """`alone` is the claim as it is read without its argument."""
        assert isinstance(node.value, dict)
        if not node.value.keys() & {"proof", "uses"}:
            self.library[alone.id] = alone
            return
        frame, library, taken, places = (
            Frame(in_sheet=False),
            self.library,
            self._taken,
            self._places,
        )
        while True:
            self.library, self._taken, self._places = dict(library), set(taken), list(places)
            try:
                return self._argued(node.value, alone.id, frame, None, {})
            except LineError as error:
                # A step has shown that a name such as a_t is a sequence, for the whole proof.
                cause = error.__cause__
                if not isinstance(cause, UsedAsSequenceError) or cause.name in frame.sequences:
                    raise
                frame = replace(frame, sequences=frame.sequences | {cause.name})

    def claims(self) -> list[Claim]:
        for id, frame, citation, line in self._places:
            try:
                use(citation, frame, self.library)
            except FormulaError as error:
                raise LineError(line, f"claim {id!r}, uses {citation.name!r}: {error}") from None
        return list(self.library.values())

    def _argued(
        self,
        fields: Mapping[str, Node],
        id: str,
        outer: Frame,
        of: str | None,
        nearby: Mapping[str, str],
    ) -> None:
        written = Written(fields, {} if of else self._top)
        with written.blamed():
            claim = argued(id, written.formula, outer, {"about": written.setting})
            assert claim.frame and claim.statement
            refuse_empty_ranges(claim.statement)
        if of is None:
            statement = with_moments(claim.statement)
            frame = replace(claim.frame, given=statement.given)
            claim = replace(claim, statement=statement, frame=frame, argued_in=frame)
        assert claim.frame
        nodes = _listed(fields, "proof", MAX_STEPS)
        if nodes and sum(1 for _ in claim.frame.levels()) > MAX_DEPTH + 1:
            raise LineError(fields["proof"].line, f"proofs are nested {MAX_DEPTH} deep at most")
        steps = {step: self._unique(step, id) for step in _ids(nodes)}
        nearby = {**nearby, **steps}
        for node in nodes:
            step = read_fields(node, CLAIM_KEYS, required=["id", "claim"])
            self._argued(step, steps[read_id(step["id"])], claim.frame, id, nearby)
        citations = []
        for node in _listed(fields, "uses", MAX_USES):
            citations.append(_citation(node, nearby))
            self._places.append((id, claim.frame, citations[-1], node.line))
        self.library[id] = replace(
            claim,
            origin="reviewer",
            note=written.note,
            source=read_source(fields),
            of=of,
            steps=tuple(steps.values()),
            citations=(*citations, *from_steps(steps.values())),
        )

    def _unique(self, step: str, proof: str) -> str:
        while step in self._taken:
            step = f"{proof}/{step}"
        self._taken.add(step)
        return step


def _citation(node: Node, nearby: Mapping[str, str]) -> Citation:
    fields = {"id": node}
    if not isinstance(node.value, str):
        fields = read_fields(node, ("id", "at"), required=["id"])
    at = {}
    for head, value in read_entries(fields, "at", MAX_ARGUMENTS).items():
        try:
            name, parameters = parse_head(head)
            at[head.strip() if parameters else name] = read_formula(value, "a value")
        except FormulaError as error:
            raise LineError(value.line, str(error)) from None
    id = read_id(fields["id"])
    return Citation(nearby.get(id, id), at)
