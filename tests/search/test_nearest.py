from itertools import combinations

import forced
import numpy as np
import oracles
import pytest
from effort import size
from nauty_tools import all_graphs, all_orders
from searches import history, with_outsiders

import linsemi
from linsemi import CLASSES, Graph, InputError, Poset, is_member, nearest, verify
from linsemi._native.searches.nearest import HittingSetSolver
from linsemi._search.nearest.packing import Packing
from linsemi.generators import antichain, chain, crown, random_order, standard_example


def fewest(subject, member, keep=()):
    free = [x for x in subject if x not in keep]
    for k in range(len(free) + 1):
        for gone in combinations(free, k):
            if member(subject.induced(x for x in subject if x not in gone)):
                return k
    return None


def by_definition(class_name):
    def member(order):
        plain = Poset.from_matrix(order.to_matrix())
        return class_name == "order" or oracles.is_member(plain, class_name)

    return member


def check(subject, found, complete=True):
    """Everything that a result promises, but that no smaller set will do."""
    options = {"comparability": found.meaning == "comparability"}
    assert set(found.model.elements) == set(subject) - set(found.dropped)
    assert found.certified_lower_bound <= found.lower_bound <= len(found.dropped)
    assert (found.certified_lower_bound > 0) == bool(found.dropped)
    assert not complete or tuple(found.obstructions) == found.dropped
    for x, obstruction in found.obstructions.items():
        assert set(obstruction.elements) & set(found.dropped) == {x}
        assert not is_member(subject.induced(obstruction.elements), found.class_name, **options)
    verification = verify(subject, found)
    assert verification, verification.reason
    assert verification.lower == found.certified_lower_bound
    assert (verification.stated_lower, verification.upper) == (
        found.lower_bound,
        len(found.dropped),
    )


@pytest.mark.parametrize("class_name", CLASSES)
def test_all_small_orders_against_the_definitions(class_name):
    for n in range(1, size(5, 7) + 1):
        for order in all_orders(n):
            found = nearest(order, class_name)
            assert found.optimal
            assert len(found.dropped) == fewest(order, by_definition(class_name))
            check(order, found)


@pytest.mark.parametrize("class_name", CLASSES)
@pytest.mark.parametrize("comparability", [False, True])
def test_small_graphs(class_name, comparability):
    def member(graph):
        return is_member(graph, class_name, comparability=comparability)

    for graph in all_graphs(size(6, 7))[:: size(14, 1)]:
        found = nearest(graph, class_name, comparability=comparability)
        assert found.optimal and len(found.dropped) == fewest(graph, member)
        check(graph, found)


def random_subject(rng, n):
    """With twins, and as an order, its graph or any graph."""
    home = rng.permutation(np.r_[np.arange(n - 3), rng.integers(n - 3, size=3)])
    if rng.random() < 0.3:
        cells = np.triu(rng.random((n, n)) < 0.5, 1)
        return Graph.from_matrix((cells | cells.T)[np.ix_(home, home)])
    levels = rng.integers(rng.integers(2, 4), size=n - 3)
    cells = (levels[:, None] + 1 == levels) & (rng.random((n - 3, n - 3)) < 0.5)
    order = Poset.from_matrix(Poset.from_matrix(cells).to_matrix()[np.ix_(home, home)])
    return order if rng.random() < 0.8 else order.incomparability_graph()


@pytest.mark.parametrize("class_name", CLASSES)
def test_with_twins_and_elements_to_keep(class_name):
    rng = np.random.default_rng(len(class_name))
    for _ in range(size(4, 60)):
        subject = random_subject(rng, 9 if class_name == "linear" else 13)
        keep = rng.choice(len(subject), rng.integers(5), replace=False).tolist()
        if not is_member(subject.induced(keep), class_name):
            with pytest.raises(InputError, match="elements to keep"):
                nearest(subject, class_name, keep=keep)
            continue
        found = nearest(subject, class_name, keep=keep)
        assert found.optimal and not set(found.dropped) & set(keep)
        assert len(found.dropped) == fewest(subject, lambda s: is_member(s, class_name), keep)
        check(subject, found)


def test_hitting_sets_that_arrive_during_the_search():
    rng = np.random.default_rng(0)
    subsets = np.arange(1 << 14)[:, None] >> np.arange(14) & 1
    for _ in range(size(15, 1000)):
        weights = rng.choice([1, 1, 1, 2, 5], 14)
        sets = [rng.choice(14, rng.integers(2, 6), replace=False).tolist() for _ in range(40)]
        least = (subsets @ weights)[np.all([subsets[:, s].any(axis=1) for s in sets], axis=0)].min()
        hitting, unmet = HittingSetSolver(weights.tolist()), sets
        while unmet:
            hitting.add(unmet[0])
            while not hitting.search(50):
                assert hitting.lower <= least
            unmet = [s for s in sets if not set(s) & set(hitting.chosen())]
        assert weights[hitting.chosen()].sum() == hitting.lower == least


def test_a_packing_is_spread_over_twins_without_loss():
    triangle = Packing([((0, 1), 3), ((1, 2), 3), ((0, 2), 3)], 2)
    spread = triangle.spread([[0, 1, 2], [3, 4, 5], [6, 7, 8]])
    assert (triangle.bound(()), spread.bound(())) == (0, 5)


def test_a_fractional_packing_proves_more_than_disjoint_obstructions():
    found = nearest(standard_example(8), "trapezoid")
    assert len(found.dropped) == 6 and found.certified_lower_bound == 3  # 8 pairs, 3 in each
    check(found.subject, found)


def test_elements_that_cannot_all_stay():
    order = Poset([("a", "b"), ("c", "d"), ("d", "e"), ("f", "g")])
    with pytest.raises(InputError, match=r"not an interval order .* a, b, f, g") as caught:
        nearest(order, "interval", keep="abfg")
    assert caught.value.obstruction.elements == ("a", "b", "f", "g")


def test_one_label_to_keep_is_not_taken_apart():
    order = Poset([("ab", "b"), ("a", "d")])
    assert nearest(order, "linear", keep="ab").dropped == ("a", "d")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"keep": [9]}, "no element 9"),
        ({"keep": 1}, "keep must list"),
        ({"class_name": "round"}, "no class"),
        ({"time_limit": -1}, "time limit"),
        ({"time_limit": float("nan")}, "time limit"),
        ({"time_limit": "1"}, "time limit"),
        ({"progress": True}, "progress"),
        ({"prefer": [0]}, "prefer leaves out"),
    ],
)
def test_wrong_arguments(options, message):
    with pytest.raises(InputError, match=message):
        nearest(chain(3), **options)


def test_a_member_loses_nothing():
    for order in Poset([]), antichain(3), random_order(300, seed=1):
        found = nearest(order, time_limit=0)
        assert (found.dropped, found.lower_bound, found.optimal) == ((), 0, True)
        check(order, found)


def test_prefer_applies_to_the_rest():
    order = Poset(standard_example(4).pairs(), [*standard_example(4), "p", "q", "r"])
    for wanted in "pqr", "rqp":
        found = nearest(order, prefer=[*standard_example(4), *wanted])
        assert found.dropped and found.model.linear_order()[-3:] == tuple(wanted)


def test_an_obstruction_too_long_to_make_minimal():
    found = nearest(order := crown(60))
    assert len(found.dropped) == found.certified_lower_bound == 1
    assert not found.obstructions[found.dropped[0]].minimal
    check(order, found)


def test_outsiders_are_found():
    found = nearest(order := with_outsiders(size(300, 2000), 10, 1))
    assert found.optimal and 5 <= len(found.dropped) <= 10
    check(order, found)


@pytest.mark.parametrize("class_name", ["linear-semiorder", "interval", "linear"])
def test_parts_of_lists_and_of_a_matrix_give_the_same_number(class_name, monkeypatch):
    monkeypatch.setattr("linsemi._search.splitting._BATCH", 16)
    rng = np.random.default_rng(1)
    for _ in range(size(2, 60)):
        cells = forced.composed(rng, 40, lambda n: forced.random_dag(rng, n))
        expected = nearest(order := Poset.from_matrix(cells), class_name)
        with forced.as_lists():
            found = nearest(order := forced.listed(order, rng), class_name)
            assert found.optimal and len(found.dropped) == len(expected.dropped)
            check(order, found)


def bush(n):
    """Wide and low: each element is above one or two earlier ones."""
    rng = np.random.default_rng(0)
    return Poset([(int(x // 4 * rng.random() ** 0.1), x) for x in range(1, n) for _ in "ab"])


@pytest.mark.parametrize("class_name", ["linear-semiorder", "interval"])
@pytest.mark.parametrize("make", [lambda n: history(n, 0), bush, lambda n: bush(n).dual()])
@pytest.mark.parametrize("keep", [(), (100, 101)])
def test_blocks_alone(monkeypatch, class_name, make, keep):
    for name, value in {"_LARGE": 0, "MOST_DENSE": 0, "_FEW": 0, "_VERY_FEW": 0}.items():
        monkeypatch.setattr(f"linsemi._search.nearest.{name}", value)
    monkeypatch.setattr("linsemi._search.nearest.blocks._SIZES", (20, 50, 120))
    found = nearest(order := make(200), class_name, keep=keep, time_limit=None)
    assert not set(keep) & set(found.dropped)
    assert len(found.model) > len(nearest(order, "linear").model)
    check(order, found, complete=False)


def test_a_part_without_its_matrix(monkeypatch):
    expected = nearest(order := with_outsiders(100, 3, 2))
    for module in "splitting", "nearest", "nearest.exact", "nearest.oracle":
        monkeypatch.setattr(f"linsemi._search.{module}.MOST_DENSE", 10)
    found = nearest(order)
    assert found.optimal and len(found.dropped) == len(expected.dropped) > 0
    check(order, found)
    with pytest.raises(linsemi.LimitError, match="no order"):
        nearest(Graph([(i, (i + 1) % 20) for i in range(20)]))
