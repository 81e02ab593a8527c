"""Specialist provers on the claims that they can state. Each gives seconds for those it proves."""

import json
import re
import resource
import subprocess
import tempfile
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path

import yaml

from mathaudit.coq import syntax
from mathaudit.coq.statement import NotStatedError, holds
from mathaudit.formula.statement import Statement
from mathaudit.formula.text import to_text
from mathaudit.formula.tree import Expr

Seconds = dict[str, float]
# The tactic wants a constant on one side.
_TO_ONE_SIDE = "first [apply Rminus_le | apply Rminus_lt | apply Rminus_ge | apply Rminus_gt]"
_SUCCESS = re.compile(r"ran for .*\(([\d.]+)u,([\d.]+)s\) \(success\)")


def _run(command: Sequence[str | Path], script: str = "") -> tuple[str, float]:
    """What a command prints, and the processor time that it and its children take."""
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    done = subprocess.run(command, input=script, capture_output=True, text=True, check=False)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return done.stdout, after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def coq_interval(statements: dict[str, Statement], timeout: float) -> Seconds:
    """Three settings are tried in turn. Failed tries, start-up and `Qed` are not counted."""
    script = ["Require Import Reals. From Interval Require Import Tactic. Open Scope R_scope."]
    names = list(statements)
    for k, statement in enumerate(statements.values()):
        with suppress(NotStatedError):
            variables = [syntax.identifier(variable.name) for variable in statement.variables]
            cuts = [f"i_bisect {x}" for x in variables] + [f"i_taylor {x}" for x in variables[:1]]
            settings = [["i_depth 1"], [*cuts, "i_depth 20"], [*cuts, "i_depth 30", "i_prec 80"]]
            limit = max(round(timeout / 2), 1)
            calls = [f"time (timeout {limit} (interval with ({', '.join(s)})))" for s in settings]
            tries = [way for call in calls for way in (call, f"{_TO_ONE_SIDE}; {call}")]
            tactic = f"intros; repeat apply conj; first [{' | '.join(tries)}]"
            script.append(f"Goal {syntax.text(holds(statement))}.")
            script.append(
                f'idtac "@{k}"; assert_succeeds (solve [{tactic}]); idtac "PROVED". Abort.'
            )
    parts = _run(["coqtop", "-q"], "\n".join(script))[0].split("@")[1:]
    return {
        names[int(part.split()[0])]: sum(float(u) + float(s) for u, s in _SUCCESS.findall(part))
        for part in parts
        if "PROVED" in part
    }


def _is_polynomial(expr: Expr) -> bool:
    if expr.op in ("div", "pow"):
        constant = all(node.op != "var" for node in expr.args[1].walk())
        return constant and _is_polynomial(expr.args[0])
    return expr.op in ("num", "var", "add", "sub", "mul", "neg") and all(
        map(_is_polynomial, expr.args)
    )


def _supnorm(statement: Statement) -> str | None:
    """Sollya's test of abs(p - f) <= bound or abs((p - f)/f) <= bound, for a polynomial p."""
    link, *others = statement.links
    if others or statement.given or len(statement.variables) != 1 or link.left.op != "abs":
        return None
    (x,), (error,) = statement.variables, link.left.args
    error, divisor = error.args if error.op == "div" else (error, None)
    if error.op != "sub" or link.op not in ("<", "<="):
        return None
    f, p = sorted(error.args, key=_is_polynomial)
    if not _is_polynomial(p) or _is_polynomial(f) or divisor not in (None, f):
        return None
    where, kind = f"[{to_text(x.low)}; {to_text(x.high)}]", "relative" if divisor else "absolute"
    norm = f"supnorm({to_text(p)}, {to_text(f)}, {where}, {kind}, 2^-10)"
    return f"sup({norm}) < {to_text(link.right)};"


def sollya(statements: dict[str, Statement], timeout: float) -> Seconds:
    """Start-up is not counted."""
    command = ["timeout", str(timeout), "sollya"]
    starting = min(_run(command, "quit;")[1] for _ in range(3))
    scripts = {name: _supnorm(statement) for name, statement in statements.items()}
    answers = {name: _run(command, f"{script} quit;") for name, script in scripts.items() if script}
    return {name: t - starting for name, (text, t) in answers.items() if "true" in text.split()}


def whole_commands(path: Path, other: Path, own: Path, timeout: float) -> tuple[int, float, float]:
    """How many claims of a file another `mathaudit` proves, and each command's time on those."""

    def check(command: Path, file: Path) -> tuple[str, float]:
        return _run([command, "check", "--json", "--timeout", str(timeout), file])

    text, theirs = check(other, path)
    proved = {
        record["id"] for record in json.loads(text)["claims"] if record["verdict"] == "proved"
    }
    document = yaml.safe_load(path.read_text(encoding="utf-8"))
    chosen = [claim for claim in document["claims"] if str(claim["id"]) in proved]
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, path.name)
        file.write_text(yaml.safe_dump(document | {"claims": chosen}, sort_keys=False))
        theirs = theirs if chosen == document["claims"] else check(other, file)[1]
        return len(chosen), theirs, check(own, file)[1]
