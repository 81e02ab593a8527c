"""Verdicts as text for a terminal."""

from collections import Counter
from collections.abc import Iterable
from typing import Any

from mathaudit.kernel.verdicts import Outcome, Verdict


def harmless(text: str) -> str:
    """Spell out control characters, so that a user's text cannot redraw the screen."""
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


def describe(id: str, outcome: Outcome, details: bool = True) -> str:
    """A line for the verdict, then the evidence, indented."""
    lines = [f"{outcome.verdict:<9}  {id}  ({outcome.method})"]
    for key, value in outcome.evidence.items() if details else ():
        lines += [" " * 11 + line for line in _evidence(key, value)]
    return "\n".join(map(harmless, lines))


def tally(verdicts: Iterable[str]) -> str:
    counts = Counter(verdicts)
    return ", ".join(f"{counts[v]} {v}" for v in Verdict if counts[v]) or "no claims"


def _evidence(key: str, value: Any) -> list[str]:
    if key in ("summary", "time_limit"):
        return [value]
    if key == "typeset":
        return []
    if key == "steps":
        return [f"- {step}" for step in value]
    if key == "witness":
        point = ", ".join(f"{name} = {at}" for name, at in value.get("at", {}).items())
        sides = f"left side {value.get('left')}, right side {value.get('right')}"
        return [f"witness: {point}; {sides}" if point else f"witness: {sides}"]
    if isinstance(value, dict):
        value = [f"{name} {item}" for name, item in value.items()]
    text = ", ".join(map(str, value)) if isinstance(value, list) else value
    return [f"{key.replace('_', ' ')}: {text}"]
