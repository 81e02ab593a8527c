"""`scftpl audit` in an empty folder, as a user of the installed package runs it."""

import os
import subprocess
import sys

AUDIT = [sys.executable, "-m", "scftpl.cli", "audit", "--cores", "1"]


def audit(folder, *words, **options):
    return subprocess.run([*AUDIT, *words], cwd=folder, text=True, capture_output=True, **options)


def test_two_figures_can_be_planned_in_a_fresh_folder_with_no_home_to_write_in(tmp_path):
    (home := tmp_path / "a file").touch()
    environment = os.environ | {"HOME": str(home), "XDG_CACHE_HOME": ""}
    figures = (f"results/figures/{name}.pdf" for name in ("cube-ratios", "reach"))
    done = audit(tmp_path, *figures, "--dry-run", env=environment)
    assert done.returncode == 0, done.stderr


def test_a_reader_that_has_left_does_not_stop_the_run(tmp_path):
    reader, writer = os.pipe()
    os.close(reader)
    command = [*AUDIT, "results/runs/geometry.json", "--config", "preset=quick"]
    assert subprocess.run(command, cwd=tmp_path, stdout=writer, stderr=writer).returncode == 0
    os.close(writer)
    assert (tmp_path / "results/runs/geometry.json").is_file()


def test_a_brief_run_shows_its_progress_and_keeps_the_rest_in_a_log(tmp_path):
    done = audit(tmp_path, "--brief", "results/runs/geometry.json", "--config", "preset=quick")
    assert (done.returncode, done.stdout + done.stderr) == (0, "1 of 1 jobs done\n")
    assert "rule run_sampling" in (tmp_path / "results/logs/snakemake.log").read_text()


def test_a_brief_run_that_fails_gives_the_cause_and_the_log(tmp_path):
    (tmp_path / "mine.yaml").write_text("claims: [{id: a}]")
    words = "--brief", "results/reviewer-claims.json", "--config", "claims=mine.yaml"
    done = audit(tmp_path, *words)
    assert done.returncode == 1 and len(done.stderr.splitlines()) < 8
    assert "mine.yaml:1" in done.stderr
    assert "Its log is results/logs/reviewer-claims.log" in done.stderr
