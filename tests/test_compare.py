"""The comparison's command: its figures, its peers, and how it resumes."""

import json

import numpy as np
import pytest

import compare
import compare_tables
import peers
from territory import Instance

X = [0, 1, 2, 20, 21, 22]


@pytest.fixture
def command(tmp_path):
    """Compares on two groups of three areas. The best plan has an objective of 8."""
    case = tmp_path / "line"
    case.mkdir()
    rows = "".join(f"a{i},{10 + x / 100},50,1\n" for i, x in enumerate(X))
    (case / "areas.csv").write_text("id,lon,lat,activity\n" + rows)
    (case / "neighbours.csv").write_text(
        "from,to\n" + "".join(f"a{i},a{i + 1}\n" for i in range(5))
    )
    np.save(case / "times.npy", np.abs(np.subtract.outer(X, X)).astype(float))
    settings = {"k": 2, "epsilon": 0.05, "balance": "upper", "best_known": 6.4}
    (case / "case.json").write_text(json.dumps(settings))
    return lambda words: compare.main([str(tmp_path), "--out", str(tmp_path), *words.split()])


def test_it_resumes_after_a_cut_off_line_and_repeats_no_run(command, tmp_path):
    results = tmp_path / "runs.jsonl"
    command("--methods hess --seeds 0")
    first = results.read_text()
    results.write_text(first + '{"case": "line", "meth')

    command("--methods hess bkns --seeds 0 1 --limits 100 200")

    assert results.read_text().startswith(first)
    runs = [json.loads(line) for line in results.read_text().splitlines()]
    made = sorted((run["method"], run["seed"]) for run in runs)
    assert made == [("bkns", 0), ("hess", 0), ("hess", 1)]
    assert "| hess | 25.0 |" in (tmp_path / "table.md").read_text()
    assert (tmp_path / "objective.png").read_bytes().startswith(b"\x89PNG")


def test_the_tables_mark_faults_and_read_short_limits_from_the_history():
    base = {"case": "c", "method": "metis", "limit": 30, "threads": 2, "n": 9, "k": 2}
    base |= {"best_known": 100, "seconds": 30, "load": 1.04, "balanced": True}
    good = {"seed": 0, "objective": 110, "feasible": True, "pieces": 2}
    torn = {"seed": 1, "objective": 130, "feasible": False, "pieces": 4}
    runs = compare_tables.frame(
        [
            base | good | {"history": [[0.5, 150], [9, 120], [20, 110]]},
            base | torn | {"history": [[2, 130]]},
        ]
    )
    row = "| c | metis, 30 s | 1 of 2 | 20.0† | 10.0 | 30.0 | 1.040 | 1.50 | 30.0 |"
    assert row in compare_tables.full_table(runs)
    on_the_way = compare_tables.progress_table(runs)
    assert "| 1 s | ∅ |" in on_the_way and "| 10 s | 25.0 |" in on_the_way
    assert "| 60 s |" not in on_the_way


@pytest.mark.parametrize(
    ("peer", "module"),
    [(peers.metis, "pymetis"), (peers.kahip, "kahip"), (peers.k_means, "k_means_constrained")],
)
def test_each_peer_separates_two_towns(peer, module):
    pytest.importorskip(module)
    towns = np.repeat([0, 1], 30)
    xy = np.random.default_rng(0).random((60, 2)) + 10 * towns[:, None]
    labels = peer(Instance(np.ones(60), k=2, coordinates=xy))(0)
    assert len(set(zip(towns, labels, strict=True))) == len(set(labels)) == 2
