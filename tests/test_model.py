import pickle
import random
from decimal import Decimal
from fractions import Fraction
from itertools import combinations, pairwise, permutations

import forced
import list_checks
import networkx
import numpy as np
import pytest

from linsemi import CLASSES, InputError, LimitError, Model, Poset, generators
from linsemi._base import memory
from linsemi._base.structure import links_of
from linsemi._verify import check_model
from linsemi.model import model_of_order


def random_models(class_name):
    for seed in range(60):
        yield generators.random_model(seed % 20, class_name, seed=seed, length=seed % 7 / 15)


@pytest.mark.parametrize(
    ("elements", "lines", "class_name", "message"),
    [
        ("ab", [[[0, 1], [2, 4]]], "semiorder", "a and b have unequal lengths"),
        ("ab", [[[0, 1], [4, 2]]], "interval", "b ends before it starts"),
        ("ab", [[[0, 0], [1, 2]]], "linear", "b is not a point"),
        ("ab", [[[1, 1], [1, 1]]], "linear", "a and b are the same point"),
        ("ab", [[[0, 1], [1, 2]]], "trapezoid", "has 2 lines, not 1"),
        ("ab", [[[0, 1]]], "interval", "must list 2 intervals"),
        ("ab", [[[0, 1], [2]]], "interval", "must list 2 intervals"),
        ("ab", None, "interval", "must list 2 intervals"),
        ("a", [[[0.5, 1]]], "interval", "integers"),
        ("a", [[[0, 2**63]]], "interval", "integers"),
        ("a", [[[2**63, 2**63]]], "interval", "integers"),
        ("a", [[["0", "1"]]], "interval", "integers"),
        ("aa", [[[0, 1], [1, 2]]], "interval", "given twice"),
        ({"a"}, [[[0, 1]]], "interval", "in order"),
        ("a", [], "order", "no lines"),
        ("a", [[[0, 1]]], "round", "no class"),
    ],
)
def test_the_constructor_refuses(elements, lines, class_name, message):
    with pytest.raises(InputError, match=message):
        Model(elements, lines, class_name)


def test_a_model_is_immutable():
    lines = np.array([[[0, 1], [2, 3]]])
    model = Model("ab", lines, "unit-interval")
    lines[0, 1] = 0, 1
    assert model.less("a", "b")
    assert model.class_name == "semiorder"
    for same in model, pickle.loads(pickle.dumps(model)):
        assert same == model
        with pytest.raises(ValueError, match="read-only"):
            same.lines[0, 0, 0] = 5


def test_notebooks_get_a_picture():
    assert "<svg" in generators.random_model(5, seed=0)._repr_svg_()


def test_equality():
    model = Model("ab", [[[0, 1], [2, 3]]], "interval")
    assert len({model, Model("ba", [[[2, 3], [0, 1]]], "interval")}) == 1
    assert model != Model("ab", [[[0, 1], [3, 4]]], "interval")
    assert model != Model("ab", [[[0, 1], [2, 3]]], "semiorder")
    assert model != model.order()
    assert model != Model("ac", [[[0, 1], [2, 3]]], "interval")
    assert model != Model("a", [[[0, 1]]], "interval")
    rankings = [Model(p, [[[i, i] for i in range(4)]], "linear") for p in permutations("abcd")]
    assert len(set(map(hash, rankings))) == 24
    assert Model([], [[], []]) == Model.from_scores([], [])
    first, again, other = (generators.random_model(9, "order", seed=seed) for seed in (1, 1, 2))
    assert first == again != other


def test_scores_against_the_definition():
    rng = random.Random(0)
    for n in [*range(12), 40, 100]:
        ranking = rng.sample(range(n), n)
        tenths = {x: rng.randrange(-15, 15) for x in ranking}
        gap = rng.randrange(8)
        expected = {(x, y) for x, y in combinations(ranking, 2) if tenths[x] + gap < tenths[y]}
        for number in float, np.float32, Decimal, Fraction:
            scores = {x: number(f"{tenths[x]}e-1") for x in sorted(ranking)}
            model = Model.from_scores(ranking, scores, number(f"{gap}e-1"))
            assert set(model.order().pairs()) == expected
            assert check_model(model.order(), "order", model) is None
        assert model == Model.from_scores(ranking, np.array(list(tenths.values())), gap)
        assert model.linear_order() == tuple(ranking)
        by_score = {(x, y) for x, y in permutations(ranking, 2) if tenths[x] + gap < tenths[y]}
        assert set(model.semiorder().pairs()) == by_score


def test_scores_beyond_floats_and_by_label():
    import pandas

    assert Model.from_scores("ab", [10**5000, 10**5000 + 1]).less("a", "b")
    assert Model.from_scores([1, 0], pandas.Series([5.0, 2.0]), 1).less(1, 0)


@pytest.mark.parametrize(
    ("scores", "threshold", "message"),
    [
        ([1], 0, "expected 2 scores"),
        ({"a": 1}, 0, "no score for b"),
        ([1, float("nan")], 0, "score of b must be a finite number"),
        ([1, "2"], 0, "score of b must be a finite number, not '2'"),
        ([1, 2], -1, "must not be negative"),
        ([1, 2], float("inf"), "threshold must be a finite number"),
        (None, 0, "a mapping or a list"),
    ],
)
def test_bad_scores(scores, threshold, message):
    with pytest.raises(InputError, match=message):
        Model.from_scores("ab", scores, threshold)


@pytest.mark.parametrize("class_name", CLASSES)
def test_comparison_and_factors(class_name):
    for model in random_models(class_name):
        order = model.order()
        for x, y in permutations(model.elements[:6], 2):
            assert model.less(x, y) is order.less(x, y)
            assert model.comparable(x, y) is order.comparable(x, y)
        linear = Poset(pairwise(model.linear_order()), model)
        assert linear & order == order
        if class_name in ("linear", "semiorder", "two-dimensional", "linear-semiorder"):
            assert linear & model.semiorder() == order
        else:
            with pytest.raises(InputError, match="no semiorder"):
                model.semiorder()


def assert_optimal(model):
    """A chain and an antichain cover of one size prove each other, and so do their duals."""
    order = model.order()
    chain, levels = model.longest_chain(), model.antichain_cover()
    antichain, chains = model.largest_antichain(), model.chain_cover()
    assert (len(set(chain)), len(set(antichain))) == (len(levels), len(chains))
    for cover in levels, chains:
        assert sorted(x for part in cover for x in part) == sorted(model)
    assert all(order.less(x, y) for part in (chain, *chains) for x, y in pairwise(part))
    assert all(order.induced(part).pair_count == 0 for part in (antichain, *levels))


@pytest.mark.parametrize("class_name", CLASSES)
def test_chains_and_antichains(class_name):
    for model in random_models(class_name):
        assert_optimal(model)
        assert_optimal(model_of_order(model.order()))
    assert_optimal(generators.random_model(2000, class_name, seed=1, length=0.02))


def test_chains_and_antichains_from_arcs():
    for seed in range(60):
        rng = np.random.default_rng(seed)
        order = Poset.from_matrix(list_checks.random_order(rng, seed))
        with forced.as_lists():
            model = model_of_order(forced.listed(order, rng))
        assert_optimal(model)
    order = Poset.from_matrix(forced.random_dag(rng, 600, 3, 30))
    assert len(model_of_order(Poset(order.covers(), order)).chain_cover()) == len(
        model_of_order(order).chain_cover()
    )


def test_many_chains_through_one_long_waist():
    k = 3000
    feet, heads = [(("foot", i), 0) for i in range(k)], [(k, ("head", i)) for i in range(k)]
    waist = [(i + a, i + b) for i in range(0, k, 3) for a, b in ((0, 1), (0, 2), (1, 3), (2, 3))]
    model = model_of_order(order := Poset(feet + waist + heads))
    assert links_of(order).sparse
    assert len(model.chain_cover()) == len(model.largest_antichain()) == k
    assert len(model.longest_chain()) == 2 * k // 3 + 3


def test_order_and_graph_as_lists():
    for seed in range(100):
        rng = np.random.default_rng(seed)
        lines = list_checks.random_lines(rng, n := 1 + seed % 50)
        model = Model(range(n), lines, "trapezoid" if len(lines) == 2 else "interval")
        order = list_checks.order_on(lines)
        for then_lists in True, False:
            with forced.as_lines(then_lists=then_lists):
                links, graph = links_of(model.order()), model.graph()
                assert links.explicit().sparse == then_lists and links.count() == order.sum()
            assert np.array_equal(links.generators(), np.argwhere(list_checks.covers(order)))
            assert np.array_equal(graph.to_matrix(), list_checks.graph_of(order, False))


def test_a_large_answer_is_refused_and_a_small_one_given(monkeypatch):
    monkeypatch.setattr(memory, "free_memory", lambda: 10**8)
    monkeypatch.setattr("linsemi._base.lines.free_memory", lambda: 10**7)
    n = 60_000
    two_levels = Model(range(n), (np.arange(n) % 2).repeat(2).reshape(1, n, 2), "semiorder")
    assert two_levels.order().pair_count == two_levels.semiorder().pair_count == n * n // 4
    for call in two_levels.order().covers, two_levels.graph:
        with pytest.raises(LimitError, match="60,000 elements"):
            call()
    path = Model(range(n), np.arange(n)[None, :, None] + [0, 1], "semiorder")
    assert path.graph().edge_count == n - 1
    assert len(path.semiorder().covers()) == 2 * n - 5


def test_touching_intervals_are_incomparable():
    rng = np.random.default_rng(0)
    for _ in range(100):
        assert_optimal(Model(range(12), np.sort(rng.integers(5, size=(2, 12, 2))), "trapezoid"))


def test_graph_problems_against_networkx():
    for model in random_models("trapezoid"):
        graph = model.graph().to_networkx()
        clique_number = networkx.max_weight_clique(graph, None)[1]
        independence = networkx.max_weight_clique(networkx.complement(graph), None)[1]
        colours = model.colouring()
        assert all(colours[x] != colours[y] for x, y in graph.edges)
        assert len(model.maximum_clique()) == len(set(colours.values())) == clique_number
        assert len(model.maximum_independent_set()) == len(model.clique_cover()) == independence
