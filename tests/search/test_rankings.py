import math
import random
import signal
import threading
from itertools import accumulate, cycle, islice, pairwise

import numpy as np
import pytest
from effort import size
from first_answers import extension_counts
from nauty_tools import all_graphs, all_orders
from oracles import LINES, _labelled_orders, transitive_orientations
from ranking_oracle import EXAMPLES, RANKED, as_rankings, valid_places

import linsemi
from linsemi import Graph, InputError, LimitError, Poset, count_rankings, generators, rankings
from linsemi._base.structure import links_of
from linsemi._native.searches import rank as _rank
from linsemi._search import counting, ranked
from linsemi._search.anytime import Clock

EXTENSIONS = {name: (order, count) for name, order, count, _ in extension_counts()}


def check(subject, class_name, expected, **options):
    found = list(rankings(subject, class_name, **options))
    assert set(found) == expected
    assert len(found) == len(expected) == count_rankings(subject, class_name, **options)


@pytest.mark.parametrize("class_name", RANKED)
def test_the_rules_give_the_rankings_that_some_second_line_fits(class_name):
    for n in range(1, 6):
        second_lines = _labelled_orders(n, LINES[class_name][1])
        cells = 1 << np.arange(n * n).reshape(n, n)
        for order in all_orders(n):
            wanted, places = cells[order.to_matrix()].sum(), valid_places(order, "order")
            fit = [wanted in second_lines & cells[at[:, None] < at].sum() for at in places]
            assert np.array_equal(places[fit], valid_places(order, class_name))


@pytest.mark.parametrize("class_name", [*RANKED, "order"])
def test_all_small_orders(class_name):
    for n in range(1, size(5, 7) + 1):
        for order in all_orders(n):
            check(order, class_name, as_rankings(order, valid_places(order, class_name)))


@pytest.mark.parametrize("class_name", [*RANKED, "order"])
def test_a_graph_has_the_rankings_of_all_its_orders(class_name):
    for n in range(1, size(4, 6) + 1):
        for graph in all_graphs(n):
            orders = [Poset(pairs, graph) for pairs in transitive_orientations(graph)]
            expected = set().union(*(as_rankings(p, valid_places(p, class_name)) for p in orders))
            check(graph, class_name, expected, comparability=True)
            check(graph.complement(), class_name, expected)


@pytest.mark.parametrize("class_name", [*RANKED, "order"])
def test_pieces_and_modules_change_nothing(class_name, monkeypatch):
    monkeypatch.setattr(ranked, "SHARED_SIZE", 1)
    monkeypatch.setattr(counting, "STEPS_PER_ELEMENT", 0)
    for order in random.Random(1).sample(all_orders(7), size(25, 500)):
        check(order, class_name, as_rankings(order, valid_places(order, class_name)))


@pytest.mark.parametrize("class_name", RANKED)
def test_listing_and_counting_agree_past_one_word(class_name):
    for seed in range(size(4, 30)):
        order = generators.random_order(70, "two-dimensional", seed=seed)
        found = list(islice(rankings(order, class_name), 1000))
        assert len(set(found)) == len(found) == min(count_rankings(order, class_name), 1000)


def test_known_counts():
    leaderboard = linsemi.read(EXAMPLES / "leaderboard.csv", margin="score,error")
    assert count_rankings(leaderboard) == len(list(rankings(leaderboard))) == 108
    assert count_rankings(generators.antichain(300)) == math.factorial(300)
    # Euler's zigzag numbers, Catalan's, and the hook formula for a binary tree.
    assert count_rankings(generators.fence(20), "order") == 370371188237525
    ladder = [((i, j), (i + a, j + 1 - a)) for i in (0, 1) for j in range(100) for a in (0, 1)]
    ladder = Poset([(x, y) for x, y in ladder if y[0] < 2 and y[1] < 100])
    assert count_rankings(ladder, "order") == math.comb(200, 100) // 101
    hooks = math.prod((2 ** (7 - depth) - 1) ** 2**depth for depth in range(7))
    tree = Poset((i // 2, i) for i in range(2, 128))
    assert count_rankings(tree, "order") == math.factorial(127) // hooks
    assert count_rankings(tree, "two-dimensional") == 2**63


def test_a_long_order_is_counted_in_pieces():
    levels = [(2 * i, 2 * i + 1) for i in range(700)]
    order = Poset((x, y) for low, high in pairwise(levels) for x in low for y in high)
    assert count_rankings(order) == count_rankings(order, "order") == 2**700
    assert len(set(islice(rankings(order), 50))) == 50


def test_too_wide_to_count_but_not_to_list(monkeypatch):
    wide = generators.random_order(300, "order", seed=1)
    with pytest.raises(LimitError, match=r"too wide.* 0.05 s; raise time_limit"):
        count_rankings(wide, "order", time_limit=0.05)
    monkeypatch.setattr(counting, "MOST_BYTES", 10**6)
    with pytest.raises(LimitError, match=r"too wide.*memory"):
        count_rankings(wide, "order", time_limit=None)
    assert len(set(islice(rankings(wide, "order"), 100))) == 100


def test_a_slow_machine_loses_no_count_under_the_default_limit(monkeypatch):
    order = generators.random_order(100, "semiorder", seed=1)
    expected = count_rankings(order, "order")
    monkeypatch.setattr(Clock, "elapsed", lambda clock: 1000.0)
    assert count_rankings(order, "order") == count_rankings(order) == expected
    with pytest.raises(LimitError):
        count_rankings(order, "order", time_limit=5)


def test_counting_reports_progress_and_can_be_stopped():
    heard = []
    order = generators.random_order(100, "semiorder", seed=1)
    count_rankings(order, progress=lambda *counts: heard.append(counts))
    assert heard == sorted(heard) and heard[-1] == (100, 100) and len(set(heard)) > 2
    threading.Timer(0.1, signal.raise_signal, [signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        count_rankings(generators.random_order(300, "order", seed=1), "order", time_limit=None)


@pytest.mark.parametrize("from_top", [False, True])
def test_the_recursion_agrees_with_the_paths_in_turns_of_any_length(from_top):
    orders = [generators.random_order(n, "order", seed=n) for n in range(1, 22)]
    orders += [generators.random_order(n, "interval", seed=1, length=2 / n) for n in (70, 130, 300)]
    for order in orders:
        rows = ranked.OfOrder(links_of(order)).rows(slice(0, len(order)))
        recursion = _rank.component_counter(rows)
        turns = (recursion.run(steps, from_top) for steps in cycle([0, 100, 10_000]))
        digits = next(filter(None, turns))
        assert counting._number(digits) == count_rankings(order, "order")


def test_long_fences_have_the_zigzag_numbers():
    row = [1]  # of the Seidel-Entringer triangle
    for n in range(1, 131):
        row = [0, *accumulate(reversed(row))]
        if n in (30, 64, 65, 130):
            assert count_rankings(generators.fence(n), "order") == row[-1]


@pytest.mark.parametrize("name", size(["sparse-40", "three-criteria-40"], list(EXTENSIONS)))
def test_counts_that_lecount_found(name):
    order, expected = EXTENSIONS[name]
    assert count_rankings(order, "order", time_limit=None) == expected


def test_a_large_tree_by_the_hook_formula():
    n = 30_000
    hooks = [1] * (n + 1)
    for i in range(n, 1, -1):
        hooks[i // 2] += hooks[i]
    tree = Poset((i // 2, i) for i in range(2, n + 1))
    assert count_rankings(tree, "order") == math.factorial(n) // math.prod(hooks[2:], start=n)


def test_parts_in_parallel_change_nothing(monkeypatch):
    orders = [generators.random_order(n, "order", seed=n) for n in range(1, 20)]
    orders += random.Random(2).sample(all_orders(7), 100)
    expected = [count_rankings(order, "order") for order in orders]
    monkeypatch.setattr(counting, "LARGEST_TREE", 0)
    assert [count_rankings(order, "order") for order in orders] == expected


def test_edge_cases():
    assert (list(rankings(generators.crown(3))), count_rankings(generators.crown(3))) == ([], 0)
    for class_name in "linear", "linear-semiorder", "order":
        assert list(rankings(Poset(), class_name)) == [()]
        assert count_rankings(Poset(), class_name) == count_rankings(Graph(), class_name) == 1
        assert list(rankings(generators.chain(3), class_name)) == [(0, 1, 2)]
    assert count_rankings(Graph([], "abc"), "linear") == 6


@pytest.mark.parametrize("function", [rankings, count_rankings])
@pytest.mark.parametrize("class_name", ["semiorder", "interval", "trapezoid"])
def test_a_class_without_a_ranking_is_refused_at_the_call(function, class_name):
    with pytest.raises(InputError, match="has no ranking"):
        function(generators.chain(2), class_name)
