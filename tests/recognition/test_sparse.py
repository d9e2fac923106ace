"""Each path for large inputs, forced on small ones and compared with the full matrix."""

import networkx as nx
import numpy as np
import pytest
from effort import size
from forced import (
    PATHS,
    TWO_LINES,
    agrees,
    as_lists,
    listed,
    narrow,
    some_order,
)
from known_counts import ORDERS
from nauty_tools import all_orders

import linsemi
from linsemi import CLASSES, Graph, LimitError, Poset, generators, is_member, recognize, verify
from linsemi._base.structure import links_of


@pytest.mark.parametrize("path", PATHS)
@pytest.mark.parametrize("seed", range(size(4, 100)))
def test_composed_orders_and_their_graphs(seed, path):
    rng = np.random.default_rng([seed, len(path)])
    order = some_order(rng, int(rng.integers(1, rng.choice([30, 300]))))
    for class_name in CLASSES:
        agrees(order, class_name, rng, path)
    agrees(order.incomparability_graph(), str(rng.choice(CLASSES)), rng, path)
    agrees(order.comparability_graph(), str(rng.choice(CLASSES)), rng, path, comparability=True)


@pytest.mark.parametrize("class_name", TWO_LINES)
@pytest.mark.parametrize("seed", range(size(2, 40)))
def test_a_band_that_is_narrower_than_the_order(seed, class_name):
    rng = np.random.default_rng(seed)
    reach = int(rng.choice([6, 20, 70, 200]))
    order = narrow(rng, int(rng.integers(600, 1100)), class_name, reach)
    assert agrees(order, class_name, rng, "band")
    covers = order.covers()
    damaged = Poset([pair for pair in covers if rng.random() > 6 / len(covers)], order)
    for other in TWO_LINES:
        agrees(damaged, other, rng, "band")


@pytest.mark.parametrize("path", ["together", "band", "wide"])
def test_the_published_counts(path):
    n, rng = size(5, 7), np.random.default_rng(0)
    orders = all_orders(n)
    with as_lists(**PATHS[path]):
        sparse = [listed(order, rng) for order in orders]
        for name in ORDERS if path == "together" else TWO_LINES:
            assert (
                sum(bool(recognize(P, name, minimal=False)) for P in sparse) == ORDERS[name][n - 1]
            )


@pytest.mark.parametrize("comparability", [False, True])
def test_all_small_graphs(comparability):
    rng = np.random.default_rng(0)
    for graph in nx.graph_atlas_g()[1 : size(53, 1253)]:
        for name in "order", "interval":
            agrees(Graph(graph), name, rng, "together", comparability=comparability)


@pytest.mark.parametrize("seed", range(size(10, 300)))
def test_graphs_that_are_nearly_members(seed):
    rng = np.random.default_rng(seed)
    order = some_order(rng, 200)
    for comparability in False, True:
        matrix = (
            order.comparability_graph() if comparability else order.incomparability_graph()
        ).to_matrix()
        i, j = rng.choice(len(order), 2, replace=False)
        matrix[i, j] = matrix[j, i] = not matrix[i, j]
        agrees(Graph.from_matrix(matrix), "order", rng, "together", comparability=comparability)


@pytest.mark.parametrize("class_name", TWO_LINES)
def test_an_obstruction_longer_than_any_window(class_name):
    rng = np.random.default_rng(0)
    crown = generators.crown(90)
    order = Poset(crown.covers() + [(x, ("top", x)) for x in range(0, 90, 7)])
    with as_lists(**PATHS["wide"]):
        result = recognize(listed(order, rng), class_name)
    assert verify(order, result)
    needed = result.obstruction.order
    assert not is_member(needed, class_name)
    assert all(is_member(needed.induced(set(needed) - {x}), class_name) for x in list(needed)[::9])


def counting(monkeypatch):
    """A list that grows by one with each recognition."""
    calls, settle = [], linsemi._recognition.question.Question._settle
    monkeypatch.setattr(
        "linsemi._recognition.question.Question._settle",
        lambda *arguments: calls.append(None) or settle(*arguments),
    )
    return calls


@pytest.mark.parametrize(
    ("subject", "class_name", "comparability"),
    [
        (generators.crown(300), "linear-semiorder", False),
        (generators.crown(40).incomparability_graph(), "trapezoid", False),
        (nx.cycle_graph(3000), "semiorder", False),
        (nx.cycle_graph(3001), "order", True),
        (nx.cycle_graph(600), "two-dimensional", True),
        (nx.complement(nx.cycle_graph(41)), "order", False),
    ],
)
def test_a_ring_is_minimal_by_its_shape(subject, class_name, comparability, monkeypatch):
    calls = counting(monkeypatch)
    result = recognize(subject, class_name, comparability=comparability)
    assert len(result.obstruction.elements) == len(subject) and result.obstruction.minimal
    assert len(calls) == 1 and verify(subject, result)


def test_two_rings_are_not_one():
    from linsemi._recognition.minimality import is_minimal_cycle

    two = Graph(nx.disjoint_union(nx.cycle_graph(9), nx.cycle_graph(9)))
    assert not is_minimal_cycle(two, "incomparability", "order")
    assert not is_minimal_cycle(generators.crown(9), "order", "interval")


def test_a_long_hole_in_a_thick_ring(monkeypatch):
    calls = counting(monkeypatch)
    ring = nx.circulant_graph(6000, [1, 2, 3])
    ring.add_edges_from((-x - 1, x + step) for x in range(0, 6000, 500) for step in range(3))
    result = recognize(ring, "order")
    assert verify(ring, result) and len(calls) < 40
    assert {degree for _, degree in result.obstruction.graph.to_networkx().degree} == {2}


def test_a_long_net_needs_no_matrix(monkeypatch):
    monkeypatch.setattr("linsemi._native.engine.core.Solver", None)
    n = 3000
    net = nx.path_graph(n + 2)
    net.add_edges_from([*(("hub", x) for x in range(1, n + 1)), ("hub", "tip")])
    result = recognize(net, "order", minimal=False)
    assert len(result.obstruction.elements) == n + 4 and verify(net, result)


def test_large_inputs_need_no_matrix(monkeypatch):
    monkeypatch.setattr("linsemi._base.memory.free_memory", lambda: 0)
    n, rng = 60_000, np.random.default_rng(0)
    tree = np.stack([(rng.random(n) * np.arange(1, n + 1)).astype(int), np.arange(1, n + 1)], 1)
    leaves = np.setdiff1d(tree[:, 1], tree[:, 0])[[0, 500, 9000]]
    crown = [(leaves[i], n + 1 + (i + step) % 3) for i in range(3) for step in (0, 1)]
    random_arcs = np.sort(rng.integers(n, size=(2 * n, 2)), axis=1)
    for arcs, member in (tree, True), (np.r_[tree, crown], False), (random_arcs, False):
        order = Poset(rng.permutation(n + 4)[arcs])
        result = recognize(order)
        assert result.member == member and verify(order, result.to_json())
    assert recognize(generators.fence(n))
    ladder = [(x, x + step) for x in range(n) for step in (2, 1)[: 2 - x % 2]]
    with pytest.raises(LimitError, match=r"60,001 elements .* would take about 5\.4 GB"):
        recognize(ladder)
    assert links_of(order).sparse


def test_results_do_not_depend_on_the_threads(python):
    script = """
import hashlib, linsemi, numpy as np
rng = np.random.default_rng(0)
arcs = np.sort(rng.integers(5, size=(20000, 6, 2)), axis=2) + 5 * np.arange(20000)[:, None, None]
order = linsemi.Poset(rng.permutation(100000)[arcs.reshape(-1, 2)])
print(hashlib.sha256(linsemi.recognize(order).model.lines.tobytes()).hexdigest())
print(linsemi._native.engine.sparse.uses_two_threads())
"""
    assert python(script, LINSEMI_THREADS="1").split() == [python(script).split()[0], "False"]
