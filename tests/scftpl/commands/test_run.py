import json
import tracemalloc

import numpy as np
import pytest

import scftpl
from scftpl.cli import main

PRICES = "Date,A,B\n2024-01-02,100,50\n2024-01-03,110,40\n2024-01-04,99,40\n"


@pytest.fixture
def run(tmp_path, capsys):
    def run(content, *options):
        path = tmp_path / "losses.csv"
        path.write_text(content)
        status = main(["run", str(path), *options])
        out, err = capsys.readouterr()
        return status, json.loads(out) if out and "--json" in options else out, err

    return run


@pytest.mark.parametrize("name, best", [("cube", -1.4), ("ball", -1.0)])
def test_the_best_loss_is_minus_the_dual_norm_of_the_sum(run, name, best):
    status, result, _ = run("0.3,-0.4\n0.3,-0.4\n", "--set", name, "--json")
    assert (status, result["rounds"], result["dimension"]) == (0, 2, 2)
    assert result["best_loss"] == pytest.approx(best)
    assert result["bound_applies"] is False


@pytest.mark.parametrize(
    "name, learner",
    [("sc-ftpl", scftpl.SCFTPL), ("scrible", scftpl.SCRiBLe), ("osmd", scftpl.OSMD)],
)
def test_the_regret_is_that_of_the_library(run, name, learner):
    options = "--set", "cube", "--algorithm", name, "--runs", "3", "--seed", "5", "--json"
    _, result, _ = run("0.5,-0.25\n" * 1000, *options)
    runs = scftpl.simulate(learner, scftpl.Hypercube(2), [[0.5, -0.25]] * 1000, runs=3, rng=5)
    assert result["regret_by_run"] == runs.regret.tolist()
    assert (result["regret"], result["bound"]) == (runs.regret.mean(), runs.bound)


def test_prices_become_losses_and_are_rescaled(run):
    # The losses are (-0.1, 0.2) and (0.1, 0).
    _, result, notes = run(PRICES, "--set", "cube", "--prices", "--rescale", "--json")
    assert (result["rounds"], result["best_action"][1]) == (2, -1)
    assert [result["scale"], result["best_loss"]] == pytest.approx([0.3, -2 / 3])
    assert "column 1 ('Date') holds dates" in notes


def test_prices_with_the_newest_first_need_an_order(run):
    header, *rows = PRICES.splitlines(keepends=True)
    backwards, options = header + "".join(rows[::-1]), ("--set", "ball", "--prices", "--json")
    assert "--order reverse" in run(backwards, *options)[2]
    assert run(backwards, *options, "--order", "reverse")[1] == run(PRICES, *options)[1]


def test_losses_out_of_order_are_played_as_they_stand_with_a_note(run):
    status, _, notes = run("202401,0.5\n202403,0.1\n202402,0.2\n", "--set", "cube")
    assert status == 0
    assert "line 3: the dates are out of order" in notes


def test_half_precision_at_the_bound_needs_no_rescaling(tmp_path, capsys):
    np.save(tmp_path / "half.npy", np.float16([[0.6, 0.8]] * 4) * np.float16(1.001))
    assert main(["run", str(tmp_path / "half.npy"), "--set", "ball", "--json"]) == 0
    assert json.loads(capsys.readouterr().out)["best_loss"] == pytest.approx(-4)


def test_gains_are_negative_losses(run):
    options = "--set", "cube", "--json"
    assert run("0.5,-0.25\n", *options, "--gains")[1] == run("-0.5,0.25\n", *options)[1]


@pytest.mark.parametrize("size, best", [(3e200, -1), (3e-200, -1), (0.0, 0)])
def test_rescaling_works_at_any_size(run, size, best):
    _, result, _ = run(f"{size},{size}\n", "--set", "ball", "--rescale", "--runs", "1", "--json")
    assert result["best_loss"] == pytest.approx(best)
    assert np.isfinite(result["regret"])


@pytest.mark.parametrize(
    "content, options, words",
    [
        ("a,b\n0.1,0.1\n\n0.6,0.6\n", [], ["line 4", "row 2", "1.2", "--rescale"]),
        ("a,b\n1.5,2\n0,2\n", ["--prices"], ["line 3", "('a')", "must be positive"]),
        ("a,b\n1.5,2\n", ["--prices"], ["two rows"]),
        (PRICES + "2024-01-01,98,41\n", ["--prices"], ["line 5", "out of order", "--order file"]),
        ("202401,1.5\n202401,9\n202402,2\n202402,8\n", ["--prices"], ["line 2", "repeats"]),
        (",a\n0,1.5\n1,2\n2,3\n0,9\n", ["--prices"], ["line 5", "start again"]),
        ("1e308,1e308\n", ["--rescale"], ["line 1", "too large"]),
    ],
)
def test_unusable_losses_are_refused_with_their_place(run, content, options, words):
    status, out, err = run(content, "--set", "cube", *options)
    assert (status, out) == (2, "")
    assert all(word in err for word in ["losses.csv", *words])


def test_the_options_for_reading_reach_the_reader(run):
    content = "junk;9\n1;2;3\n7;0,500;0,25\n8;-99,99;0\n9;1;1\n"
    options = "--lines 2-4 --header yes --drop 1 --missing=-99,99 --decimal , --delimiter semicolon"
    _, result, _ = run(content, "--set", "cube", "--json", *options.split())
    assert (result["rounds"], result["best_loss"]) == (1, -0.75)


def test_the_summary_shows_regret_beside_the_bound_and_draws_it(run, tmp_path):
    picture = tmp_path / "regret.svg"
    _, out, _ = run("0.5,-0.25\n" * 1000, "--set", "cube", "--plot", str(picture))
    assert [line.split()[0] for line in out.splitlines()[-2:]] == ["regret", "bound"]
    assert "Theorem 2)" in out
    assert "bound at the last round" in picture.read_text()


def test_a_table_on_its_side_gets_a_note(run):
    assert "1 round(s) in 50 dimensions" in run(",".join(["0.01"] * 50), "--set", "cube")[2]
    assert "transpose" not in run("0.01\n" * 50, "--set", "cube")[2]


@pytest.mark.parametrize(("volume", "status"), [("", 0), (",9000", 2)])
def test_open_high_low_and_close_prices_are_advised_to_take_the_close(run, volume, status):
    header = "Date,Open,High,Low,Close,Adj Close" + ",Volume" * bool(volume)
    rows = [f"2024-01-0{k},10.{k},11.{k},9.{k},10.{k}5,10.{k}1{volume}" for k in range(1, 5)]
    content, options = "\n".join([header, *rows]), ("--set", "cube", "--prices", "--json")
    found, _, advice = run(content, *options)
    assert found == status and "--columns Close\n" in advice and "--drop" not in advice
    assert run(content, *options, "--columns", "Close")[1]["dimension"] == 1


def test_running_out_of_memory_is_reported_in_a_line(run, monkeypatch):
    monkeypatch.setattr("scftpl.commands.run.simulate", lambda *_, **__: np.empty(2**59))
    status, _, message = run("0.5\n", "--set", "cube")
    assert status == 2 and "not enough memory" in message


@pytest.mark.parametrize("row", ["{:.4f}", "2024-01-02 10:00:{1:09.6f},{0:.4f}"])
def test_reading_takes_under_five_times_the_files_size(run, row):
    content = "\n".join(row.format(np.sin(k), k / 1e3) for k in range(1600))
    run(content[:500].rpartition("\n")[0], "--set", "cube")
    with pytest.MonkeyPatch.context() as patch:
        # The buffers of fixed size would hide what grows with the file.
        patch.setattr("scftpl.lossfile.reading._CELLS_AT_ONCE", 100)
        patch.setattr("scftpl.losses._BLOCK_ROUNDS", 100)
        peaks = []
        for copies in content[: len(content) // 2].rpartition("\n")[0], content:
            tracemalloc.start()
            assert run(copies, "--set", "cube", "--runs", "1")[0] == 0
            peaks.append(tracemalloc.get_traced_memory()[1])
            tracemalloc.stop()
    assert peaks[1] - peaks[0] < 5 * len(content) / 2


def test_an_oversized_file_is_refused_unread(tmp_path, capsys, monkeypatch):
    with (tmp_path / "huge.csv").open("wb") as file:
        file.truncate(2**30 + 1)
    monkeypatch.delattr("scftpl.lossfile.source._pieces")
    assert main(["run", file.name, "--set", "cube"]) == 2
    assert "larger than 1,073,741,824 bytes" in capsys.readouterr().err
