"""Every sentence that states a finding. All are computed from the verdicts."""

import re
from collections import Counter
from collections.abc import Callable, Iterable, Mapping
from decimal import Context, Decimal
from math import isclose

from mathaudit.report.audit import Audit, Record, tally

_RELATIONS = {"<=": "≤", ">=": "≥", "==": "=", "!=": "≠"}
KINDS = {
    "misprint": "misprint",
    "new argument": "needs a new argument",
    "gap": "gap in the argument",
    "unrepaired": "no repair offered",
}


def count(n: int, one: str, many: str = "") -> str:
    return f"{n:,} {one if n == 1 else many or one + 's'}"


def listed(items: Iterable[str]) -> str:
    *first, last = list(items) or [""]
    return f"{', '.join(first)} and {last}" if first else last


def percent(part: int, whole: int) -> str:
    """Never 0% for something, nor 100% for less than everything."""
    rounded = round(100 * part / whole)
    return "<1%" if part and not rounded else f"{min(rounded, 100 if part == whole else 99)}%"


def breakdown(counts: Mapping[str, int]) -> str:
    words = {"error": "with a failed check"}
    return listed(f"{n:,} {words.get(word, word)}" for word, n in counts.items() if n)


def errata_headline(audit: Audit) -> str:
    """One slip counts once, however many displays repeat it."""
    kinds = Counter(erratum["kind"] for erratum in audit.errata)
    parts = {
        ("flaw in an argument", "flaws in arguments"): kinds["new argument"] + kinds["gap"],
        ("misprint", ""): kinds["misprint"],
        ("false statement with no repair", "false statements with no repair"): kinds["unrepaired"],
    }
    found = listed(count(n, *words) for words, n in parts.items() if n)
    return f"{found}." if found else "No statement was found to be false as printed."


def errata_detail(audit: Audit) -> str:
    kinds = Counter(erratum["kind"] for erratum in audit.errata)
    phrases = {
        "new argument": ("step is false and needs", "steps are false and need", "a new argument"),
        "gap": ("true step does", "true steps do", "not give what the next one needs"),
        "misprint": ("slip is", "slips are", "false only as printed"),
    }
    sentences = [
        f"{count(kinds[kind], one, many)} {rest}."
        for kind, (one, many, rest) in phrases.items()
        if kinds[kind]
    ]
    repairs = audit.named(dict.fromkeys(e["repair"] for e in audit.errata if e["repair"]))
    if repairs:
        checked = count(len(repairs), "repair was", "repairs were")
        sentences.append(f"{checked} checked in turn: {breakdown(tally(repairs))}.")
    return " ".join(sentences)


def errata_guide(audit: Audit) -> str:
    """Which items to read first: they come in the paper's order, among the misprints."""
    graver = [str(k) for k, e in enumerate(audit.errata, 1) if e["kind"] != "misprint"]
    if len(graver) in (0, len(audit.errata)):
        return ""
    which = f"Item {graver[0]} is" if len(graver) == 1 else f"Items {listed(graver)} are"
    return f"{which} more than a misprint."


def standing_of_step(claim: Record, erratum: Record) -> str:
    """A bare "proved" on an erratum would puzzle."""
    holds = erratum["kind"] == "gap" and claim["verdict"] in ("proved", "supported")
    return "but not enough for the next step" if holds else ""


def impact(erratum: Record) -> str:
    """What follows the names of the results that rest on an erratum, or stands in for them."""
    if not erratum["results"]:
        return "No numbered result rests on this step." * erratum.get("reach_known", True)
    return f"{'rests' if len(erratum['results']) == 1 else 'rest'} on this step."


def claims_headline(audit: Audit) -> str:
    claims = audit.of_origin("paper")
    if not claims:
        return "No claim of the paper was checked."
    return f"Of the paper’s {count(len(claims), 'claim')}: {breakdown(tally(claims))}."


def coverage_sentence(audit: Audit) -> str:
    total = len(audit.displays)
    with_claims = sum(bool(display["claims"]) for display in audit.displays)
    reasons = Counter(d["reason"] for d in audit.displays if d["reason"] and not d["claims"])
    parts = [count(n, reason, reason * (reason == "not examined")) for reason, n in reasons.items()]
    parts = [f"{with_claims} with claims", *parts] if with_claims else parts
    if audit.is_partial:
        return f"Of {count(total, 'displayed formula')}: {listed(parts) or 'none'}."
    covered = with_claims + reasons.total()
    detail = f": {listed(parts)}" if parts else ""
    return f"{covered} of {count(total, 'displayed formula')} accounted for{detail}."


def mutation_sentence(mutants: list[Record]) -> str:
    if not mutants:
        return "No claim was altered."
    fates = Counter(mutant["fate"] for mutant in mutants)
    survived = count(fates["survived"], "survivor") if fates["survived"] else "no survivor"
    slack = f"{fates['slack']:,} that show slack in an argument, " if fates["slack"] else ""
    claims = count(len({mutant["claim"] for mutant in mutants}), "claim")
    return (
        f"Of {count(len(mutants), 'mutant')} of {claims}: {fates['caught']:,} caught "
        f"({percent(fates['caught'], len(mutants))}), {fates['still true']:,} shown to be "
        f"still true, {slack}and {survived}."
    )


def place(audit: Audit, record: Record) -> str:
    """Where a claim or a remark is printed, in words."""
    section = record["section"]
    parts = [f"{'Appendix' if section[0].isalpha() else 'Section'} {section}"] if section else []
    if displays := record["displays"]:
        parts.append(f"display{'s' * (len(displays) > 1)} {listed(displays)}")
    if line := record["line"] or (displays and audit.display_lines.get(displays[0])):
        source = displays and audit.is_partial and audit.display_sources.get(displays[0])
        parts.append(f"line {line} of {source['file']}" if source else f"source line {line}")
    return ", ".join(parts)


def short_place(claim: Record) -> str:
    return (
        claim["displays"][0] if claim["displays"] else claim["section"] and f"§{claim['section']}"
    )


def _value_latex(value: str) -> str | None:
    """A witness's number, or its vector of one entry, as LaTeX. None for anything else."""
    match = re.fullmatch(r"(-?[0-9]+(?:[./][0-9]+)?)(?:e\+?(-?[0-9]+))?", _only_entry(value))
    if not match:
        return None
    digits, power = match.groups()
    if power is None:
        return digits
    return ("" if digits == "1" else rf"{digits} \times ") + f"10^{{{int(power)}}}"


def _only_entry(value: str) -> str:
    return re.sub(r"^\[([^][,]*)\]", r"\1", value)


def _rounded_sides(left: str, right: str) -> tuple[str, str]:
    """Six digits, unless it takes more to show how the sides differ."""

    def rounded(side: str) -> str:
        if not re.fullmatch(r"-?[0-9]{1,6}\.[0-9]+", side):
            return side
        short = Context(prec=6).create_decimal(side)
        return f"{short.normalize():f}" if short == Decimal(side) else f"about {short:f}"

    def size(side: str) -> float:
        above, _, below = side.partition("/")
        return float(above) / float(below or 1)

    try:
        close = isclose(size(left), size(right), rel_tol=1e-4)
    except ValueError, ArithmeticError:
        close = True
    return (left, right) if close else (rounded(left), rounded(right))


def witness_sentence(
    claim: Record, text: Callable[[str], str], math: Callable[[str], str], key: str = "witness"
) -> str:
    """Where a claim fails, in the symbols of its formula; `text` and `math` set the two kinds."""
    witness, notation = claim["evidence"][key], claim.get("notation", {})

    def number(value: object) -> str:
        return text(re.sub(r"(?<!\w)-(?=\d)", "−", str(value)))

    def setting(name: str, value: str) -> str:
        if name in notation and (latex := _value_latex(value)):
            return math(f"{notation[name]} = {latex}")
        symbol = math(notation[name]) if name in notation else text(name)
        return f"{symbol} = {number(_only_entry(value))}"

    # Values of functions, such as R(1/2), follow from the point; the evidence lists them.
    point = listed(
        setting(name, str(value))
        for name, value in witness.get("at", {}).items()
        if not re.fullmatch(r"[\w']+\(.*\)", name) and notation.get(name) != r"\mathbf{0}"
    )
    opening = f"At {point}, the" if point else "The"
    if "left" not in witness or "right" not in witness:
        return f"{opening} statement fails."
    left, right = _rounded_sides(str(witness["left"]), str(witness["right"]))
    sides = f"left side is {number(left)} and the right is {number(right)}"
    relation = witness.get("relation")
    failing = text(f", so “{_RELATIONS.get(relation, relation)}” fails") if relation else ""
    return f"{opening} {sides}{failing}."


def errors_sentence(audit: Audit) -> str:
    failed = count(len(audit.with_verdict("error")), "check")
    return f"{failed} failed to run to a verdict, so this audit is incomplete."


def problems_sentence(audit: Audit) -> str:
    faults = count(len(audit.problems), "fault")
    return f"The audit has {faults} of its own, so its findings are provisional."


def reading_note(audit: Audit) -> str:
    """Prose for a reader who has the errata without the report. The first limit is the chief."""
    return " ".join(
        [
            f"The text checked is {audit.paper['reference'].rstrip('.')}.",
            "Display 2#3 means the third displayed formula of Section 2, and a source line is one "
            "of the paper’s LaTeX file.",
            "Each item says what to change, then gives the step and its repair as we checked them, "
            "which may be in other terms than the paper’s.",
            "“Proved” means on the whole stated domain, by exact algebra or ball arithmetic; "
            "“supported” means at every point or in every test tried.",
            *audit.paper["limits"][:1],
        ]
    )


def gap_sentence(
    audit: Audit, erratum: Record, text: Callable[[str], str], math: Callable[[str], str]
) -> str:
    """Where the audit found that a true step is not enough, if it found that itself."""
    for user in audit.named(erratum.get("found_at", ())):
        for unmet in user["link"]["as_printed"]["unmet"]:
            if "witness" in unmet:
                failing = {"evidence": unmet, "notation": user["notation"]}
                return (
                    f"{text('A later step (' + user['id'] + ') needs')} {math(unmet['needed'])}"
                    f"{text(', which does not follow from this one as printed.')} "
                    f"{witness_sentence(failing, text, math)}"
                )
    return ""


def outside_facts(claim: Record) -> list[str]:
    """Its declarations, and the hypotheses that have no name."""
    named = [latex for fact in claim["facts"].values() for latex in fact]
    return [latex for latex in claim["domain"] if latex not in named]


def facts_named(claim: Record) -> str:
    if not claim["facts"]:
        return ""
    return f", under the hypotheses that the report lists as {listed(list(claim['facts']))}"
