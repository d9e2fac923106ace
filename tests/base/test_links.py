"""Lists must answer every question as the matrix does."""

import pickle

import networkx as nx
import numpy as np
import pytest
from forced import as_lists, composed, listed, random_dag

from linsemi import CycleError, Graph, LimitError, Poset, modular
from linsemi._base import storage
from linsemi._base.structure import links_of


def sample(seed, largest=150):
    rng = np.random.default_rng(seed)
    n = int(rng.integers(1, largest))
    reach = rng.choice([3, 10, n])
    return rng, Poset.from_matrix(composed(rng, n, lambda k: random_dag(rng, k, 2, reach)))


@pytest.mark.parametrize("seed", range(20))
def test_an_order_as_lists(seed):
    rng, order = sample(seed, 900 if seed < 2 else 150)
    with as_lists(small=int(rng.choice([4, 256]))):
        sparse = Poset(order.covers() + order.pairs()[:: 1 + len(order) // 8], order)
        x, y = rng.integers(len(order), size=2).tolist()
        for _ in range(2):  # by searches, then from the matrix
            assert sparse.less(x, y) == order.less(x, y)
            assert (sparse.above(x), sparse.below(y)) == (order.above(x), order.below(y))
            kept = rng.permutation(len(order))[: rng.integers(len(order) + 1)].tolist()
            assert sparse.induced(kept) == order.induced(kept)
            assert links_of(sparse).degrees().tolist() == links_of(order).degrees().tolist()
            assert (sparse.covers(), sparse.pairs()) == (order.covers(), order.pairs())
            assert sparse.minimal_elements() == order.minimal_elements()
            assert sparse.maximal_elements() == order.maximal_elements()
            assert sparse.comparability_graph() == order.comparability_graph()
            assert sparse.incomparability_graph() == order.incomparability_graph()
            assert (sparse.to_matrix() == order.to_matrix()).all()
        assert not np.tril(order.induced(sparse.linear_extension()).to_matrix()).any()
        assert sparse.dual() == order.dual() and sparse & order == order
        assert pickle.loads(pickle.dumps(sparse)) == order == listed(order, rng)
        assert hash(sparse) == hash(order)
        assert not order.covers() or Poset(order.covers()[1:], order) != sparse


def test_small_parts_come_as_a_matrix():
    order = Poset.from_matrix(random_dag(np.random.default_rng(1), 1500))
    sparse = Poset(order.covers(), order)
    kept = list(range(1499, 0, -3))
    assert links_of(sparse).sparse and not links_of(sparse.induced(kept)).sparse
    assert (sparse.induced(kept).to_matrix() == order.induced(kept).to_matrix()).all()


@pytest.mark.parametrize("seed", range(10))
def test_a_graph_as_lists(seed):
    known = nx.gnp_random_graph(70, 0.1, seed=seed)
    graph = Graph.from_matrix(nx.to_numpy_array(known))
    with as_lists():
        sparse = Graph([*known.edges, *known.edges, (3, 3)], range(70))
        assert sparse.edges() == graph.edges() and sparse.edge_count == known.number_of_edges()
        assert all(sparse.neighbours(x) == tuple(sorted(known[x])) for x in known)
        assert all(sparse.adjacent(0, y) == known.has_edge(0, y) for y in known)
        assert sparse.complement() == graph.complement() != sparse
        assert sparse.induced(range(60, 9, -2)) == graph.induced(range(60, 9, -2))
        assert pickle.loads(pickle.dumps(sparse)) == graph
        assert links_of(sparse).one_way() is None
        assert storage.from_pairs(4, [0, 1, 2], [1, 0, 3]).one_way() == (2, 3)


@pytest.mark.parametrize("seed", range(40))
def test_the_parts_are_those_of_the_modular_tree(seed):
    rng, order = sample(seed)

    def primes(node):
        if node.kind == "prime":
            return {frozenset(node.elements)}
        return set().union(*map(primes, node.children))

    with as_lists():
        sparse = listed(order, rng)
    links = links_of(sparse)
    labels = np.array(sparse.elements)[links.sequence[links.parts.sequence]]
    found = {frozenset(labels[first:end].tolist()) for first, end in links.parts.bounds}
    assert found == primes(modular.decompose(order))


def test_a_part_stays_sparse_when_long_paths_run_beside_it():
    x = np.arange(20_000)
    order = Poset(np.r_[np.c_[x, x + 2], np.c_[x, x + 3]])
    part = order.induced(range(0, 20_000, 2))
    assert links_of(part).sparse and part.covers() == [(i, i + 2) for i in range(0, 19_998, 2)]
    kept = np.flatnonzero(np.random.default_rng(0).random(2000) < 0.3).tolist()
    assert (order.induced(kept).to_matrix() == (np.subtract.outer(kept, kept) < -1)).all()


def test_a_cycle_in_lists_is_named():
    pairs = [(i, i + 1) for i in range(2000)] + [(1500, 1497), (0, 1999)]
    with pytest.raises(CycleError) as caught:
        Poset(pairs)
    assert sorted(caught.value.cycle) == [1497, 1498, 1499, 1500]


@pytest.mark.parametrize("kind", [np.int8, np.int32, np.int64, np.uint64])
def test_integers_are_numbered_by_first_mention(kind):
    rng, limits = np.random.default_rng(0), np.iinfo(kind)
    for high in 100, limits.max:
        values = rng.choice(rng.integers(limits.min, high, 3000, kind), (4000, 2))
        distinct, positions = storage.numbered_integers(values)
        assert distinct.tolist() == list(dict.fromkeys(values.ravel().tolist()))
        assert (distinct[positions] == values).all()


def test_what_cannot_fit_is_refused_with_its_size(monkeypatch):
    monkeypatch.setattr("linsemi._base.memory.free_memory", lambda: 2_000_000_000)
    n = 200_000
    chain = Poset(np.stack([np.arange(n - 1), np.arange(1, n)], axis=1))
    assert chain.pair_count == n * (n - 1) // 2 and chain.incomparability_graph().edge_count == 0
    for call in chain.pairs, chain.to_matrix, chain.comparability_graph:
        with pytest.raises(LimitError, match=r"would take about [\d.,]+ [GT]B of memory"):
            call()
