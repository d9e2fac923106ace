"""Large lists of pairs: the compiled splitting, merging cycles, progress and Ctrl-C."""

import random

import networkx as nx
import pytest
from reading import read

from linsemi import InputError, LimitError, Poset
from linsemi._base.activity import Watcher, watched_by
from linsemi.io._cells import coding
from linsemi.io._cells.delimited import grid_of
from linsemi.io._options import Options


def listed(records):
    columns = records.number, records.width, records.lower, records.upper
    return records.labels, [x.tolist() for x in columns]


@pytest.mark.parametrize("delimiter", ", \t")
def test_compiled_splitting_agrees_with_python(delimiter, monkeypatch):
    rng, quick, compiled = random.Random(0), coding.coded_quickly, 0
    pieces = [*"ab1é \t\n\n", delimiter, delimiter, '"a"', '"a,b"'] * 8 + [*"\"-['\xa0\x1c"]
    for _ in range(700):
        text = "".join(rng.choices(pieces, k=rng.randrange(1, 14)))
        grid = grid_of(text, Options(delimiter=delimiter)).below(rng.choice([0, 0, 1]))
        separator = rng.choice(["", delimiter])
        arguments = grid, rng.choice([(0, 1), (1, 2), (0, 2)]), separator, bool(separator), 99
        monkeypatch.setattr(coding, "coded_quickly", lambda *_: None)
        try:
            slow = listed(coding.coded(*arguments))
        except InputError:
            assert quick(grid, (0, 1), False, 99) is None
            continue
        monkeypatch.undo()
        assert listed(coding.coded(*arguments)) == slow, text
        compiled += quick(grid, (0, 1), False, 99) is not None
    assert compiled > 150


@pytest.mark.parametrize("seed", range(30))
def test_cycles_are_merged_as_networkx_does(seed):
    graph = nx.gnm_random_graph(14, 8 + seed, seed=seed, directed=True)
    text = "source,target\n" + "".join(f"{x},\n" for x in graph)
    found = read(text + "".join(f"{x},{y}\n" for x, y in graph.edges), condense=True)
    merged = nx.condensation(graph)
    parts = {k: ", ".join(map(str, sorted(x))) for k, x in merged.nodes(data="members")}
    labels = {k: f"{{{x}}}" if "," in x else x for k, x in parts.items()}
    assert found == Poset.from_networkx(nx.relabel_nodes(merged, labels))


CHAIN = "".join(f"{i} {i + 1}\n" for i in range(120_000))


def test_a_long_list_needs_no_matrix():
    assert len(read(CHAIN)) == 120_001
    assert len(read(CHAIN + "120000 1\n", condense=True)) == 2
    with pytest.raises(InputError, match=r"< \(119,800 more\) <"):
        read(CHAIN + "120000 1\n")
    with pytest.raises(LimitError):
        read(CHAIN, max_elements=120_000)


def test_a_long_pass_reports_progress_and_can_be_stopped():
    class Stopping(Watcher):
        def advance(self, done, total):
            assert 0 < done < total == len(CHAIN)
            raise KeyboardInterrupt

    with watched_by(Stopping()), pytest.raises(KeyboardInterrupt):
        read(CHAIN)


def test_a_few_bytes_cannot_ask_for_a_huge_matrix(monkeypatch):
    monkeypatch.setattr("linsemi._base.memory.free_memory", lambda: 10**8)
    labels = [f"v{i}" for i in range(21_000)]
    with pytest.raises(LimitError, match="memory"):
        read("," + ",".join(labels) + "\nv0,,x\n", format="matrix")
