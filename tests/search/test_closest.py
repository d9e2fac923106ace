import pickle
import random
from decimal import Decimal
from fractions import Fraction
from itertools import islice, pairwise

import numpy as np
import pytest
from effort import size
from forced import as_lines
from nauty_tools import all_graphs, all_orders
from oracles import transitive_orientations
from ranking_oracle import EXAMPLES, RANKED, fewest_inversions, inversions, valid_places

import linsemi
from linsemi import Graph, InputError, Poset, generators, recognize
from linsemi._lines.ends import ranking_by
from linsemi._search import closest, ranked

TWO_CHAINS = Poset([("a", "b"), ("c", "d")])


def preferences(n, rng, count):
    """With many ties, with a few, and with none."""
    return [[rng.randrange(top) for _ in range(n)] for top in (n, 10**6, 3) * count]


def checked(subject, class_name, numbers, **options):
    prefer = dict(zip(subject, numbers, strict=True))
    result = recognize(subject, class_name, prefer=prefer, **options)
    pairs = inversions(result.model.linear_order(), prefer)
    assert (result.inversions, result.inverted_pairs()) == (len(pairs), pairs)
    return result


def bars(n, seed, span=1):
    """Error bars that make a linear-semiorder but hardly ever a semiorder, and their middles."""
    rng = np.random.default_rng(seed)
    score, error = rng.uniform(0, span * n, n), rng.uniform(2, 3, n)
    return Poset.from_matrix((score + error)[:, None] < score - error), score.tolist()


@pytest.mark.parametrize("class_name", RANKED)
def test_all_small_orders(class_name):
    rng = random.Random(0)
    for n in range(1, size(5, 7) + 1):
        for order in all_orders(n):
            places = valid_places(order, class_name)
            for numbers in preferences(n, rng, size(1, 2)) if len(places) else []:
                result = checked(order, class_name, numbers)
                assert result.model.order() == order
                assert (result.inversions, result.optimal) == (
                    fewest_inversions(places, numbers),
                    True,
                )


@pytest.mark.parametrize("class_name", RANKED)
def test_a_graph_gets_the_best_of_all_its_orders(class_name):
    rng = random.Random(0)
    for n in size([5], range(1, 7)):
        for graph in all_graphs(n):
            orders = [Poset(pairs, graph) for pairs in transitive_orientations(graph)]
            places = [at for order in orders for at in valid_places(order, class_name)]
            for numbers in preferences(n, rng, 1) if places else []:
                for result in (
                    checked(graph, class_name, numbers, comparability=True),
                    checked(graph.complement(), class_name, numbers),
                ):
                    assert result.optimal
                    assert result.inversions == fewest_inversions(np.array(places), numbers)


@pytest.mark.parametrize("class_name", RANKED)
def test_larger_orders_against_the_list_of_their_rankings(class_name):
    rng, compared = random.Random(0), 0
    for seed in range(size(12, 100)):
        n = rng.choice([12, 30, 80])
        order = generators.random_order(n, class_name, seed=seed, length=rng.random() * 4 / n)
        if len(listed := list(islice(linsemi.rankings(order, class_name), 3000))) < 3000:
            numbers = rng.choice(preferences(n, rng, 1))
            result = checked(order, class_name, numbers)
            assert result.optimal
            assert result.inversions == fewest_inversions(np.argsort(listed, axis=1), numbers)
            compared += 1
    assert compared > 5


@pytest.mark.parametrize("class_name", RANKED)
def test_a_ranking_that_some_model_has_is_returned(class_name):
    model = generators.random_model(300, class_name, seed=5)
    for subject, ranking in (
        (model.order(), model.linear_order()),
        (
            model.graph(),
            model.linear_order()[::-1],
        ),
    ):
        result = recognize(subject, class_name, prefer=ranking)
        assert (result.model.linear_order(), result.inversions, result.optimal) == (
            ranking,
            0,
            True,
        )


def test_pieces_change_nothing(monkeypatch):
    order, scores = bars(300, 1, span=2)
    whole = checked(order, "linear-semiorder", scores)
    monkeypatch.setattr(ranked, "SHARED_SIZE", 1)
    apart = checked(order, "linear-semiorder", scores)
    assert whole.inversions == apart.inversions > 0
    assert (whole.optimal, apart.optimal) == (True, True)


@pytest.mark.parametrize("steps", [0, 10**4, 10**5, 10**6])
def test_past_the_budget_the_model_is_valid_repeatable_and_not_called_best(steps, monkeypatch):
    order, _ = bars(150, 1)
    numbers = random.Random(0).sample(range(150), 150)
    best = checked(order, "linear-semiorder", numbers)
    monkeypatch.setattr(closest, "STEPS", steps)
    monkeypatch.setattr(closest, "STEPS_PER_ELEMENT", 0)
    result = checked(order, "linear-semiorder", numbers)
    assert (best.optimal, result.optimal) == (True, False)
    assert result.inversions >= best.inversions
    assert linsemi.verify(order, result.to_json()).valid
    assert result.model == checked(order, "linear-semiorder", numbers).model


@pytest.mark.parametrize("class_name", RANKED)
def test_what_is_too_large_to_search_keeps_a_valid_model(class_name, monkeypatch):
    for name in "CELLS", "CELLS_PER_ELEMENT", "LARGEST_GRAPH":
        monkeypatch.setattr(closest, name, 0)
    order = generators.random_order(40, class_name, seed=2)
    for subject in order, order.incomparability_graph():
        result = checked(subject, class_name, range(40))
        assert result.optimal is False
        assert linsemi.verify(subject, result.to_json()).valid


def test_equal_errors_need_no_search(monkeypatch):
    monkeypatch.setattr(closest, "CELLS", 0)
    monkeypatch.setattr(closest, "CELLS_PER_ELEMENT", 0)
    score = np.random.default_rng(0).uniform(0, 30, 100)
    order = Poset.from_matrix(score[:, None] + 5 < score)
    result = checked(order, "linear-semiorder", score.tolist())
    assert (result.inversions, result.optimal) == (0, True)
    assert checked(order, "linear-semiorder", (-score).tolist()).optimal is False


@pytest.mark.parametrize("class_name", ["linear-semiorder", "linear-interval"])
def test_scores_follow_the_preference_where_they_can(class_name):
    for seed in range(10):
        model = generators.random_model(40, class_name, seed=seed, length=0.3)
        # The line alone shows this order, so its starts fit any ranking.
        order = Poset.from_matrix(model.lines[1, :, 1, None] < model.lines[1, :, 0])
        starts = model.lines[1, :, 0]
        result = checked(order, class_name, starts.tolist())
        assert result.inversions == 0
        assert (
            np.diff(result.model.lines[1, np.lexsort((result.model.lines[1, :, 0], starts)), 0])
            >= 0
        ).all()


def test_a_table_prefers_its_own_measure():
    order = linsemi.read(EXAMPLES / "leaderboard.csv", margin="score,error")
    for subject in order, order.dual():
        result = recognize(subject)
        assert (result.inversions, result.optimal, result.preference["Elm"]) == (5, True, 81)
    assert pickle.loads(pickle.dumps(result)).inversions == 5
    assert recognize(order, prefer="score").inversions == 5
    assert recognize(order, prefer="score:min").inversions > 30
    for result in recognize(order, prefer=False), recognize(order, "interval"):
        assert (result.preference, result.inversions, result.optimal) == (None, None, None)
        with pytest.raises(InputError, match="prefer"):
            result.inverted_pairs()
    no = recognize(order, "two-dimensional")
    assert (no.member, no.inversions, no.optimal) == (False, None, None)


@pytest.mark.parametrize(
    "numbers",
    [
        [2**70 + 2, 2**70 + 3, 2**70, 2**70 + 1],
        [2**53 + 1, 2**63, -1, float(2**53)],
        [Decimal("0.10000000000000000001"), float("inf"), Fraction(-1, 3), Fraction(1, 10)],
        np.array([3, 4, 1, 2], dtype=np.float32),
        [True, True, False, np.False_],
    ],
)
def test_numbers_are_compared_exactly(numbers):
    result = recognize(TWO_CHAINS, prefer=dict(zip("abcd", numbers, strict=True)))
    assert (result.model.linear_order(), result.inversions) == (tuple("cdab"), 0)


def test_the_forms_of_a_preference():
    import pandas

    series = pandas.Series([3, 4, 1, 2], list("abcd"))
    ranked = series.sort_values().index
    for prefer in "cdab", iter("cdab"), np.array(list("cdab")), series, ranked:
        assert recognize(TWO_CHAINS, prefer=prefer).model.linear_order() == tuple("cdab")
    assert recognize(Poset(), prefer=[]).inversions == 0
    assert recognize(Graph([], "abc"), "linear", prefer="bca").model.linear_order() == tuple("bca")
    assert recognize(Poset(pairwise("abc")), "linear", prefer="bca").inversions == 2


@pytest.mark.parametrize(
    ("prefer", "message"),
    [
        (["a", "b"], "leaves out c and 1 other element"),
        ({"a": 1, "b": 2, "c": 3}, "leaves out d$"),
        (["a", "b", "c", "d", "e"], "'e', which is not an element"),
        ([0.5, 0.1, 0.2, 0.3], "0.5, which is not an element"),
        ([["a"], ("b", [])], "not an element"),
        (["a", "b", "c", "d", "a"], "a twice"),
        (dict.fromkeys("abcd", float("nan")), "a number for a, not nan"),
        (dict.fromkeys("abcd", Decimal("nan")), "a number for a"),
        (dict.fromkeys("abcd", "1"), "a number for a, not '1'"),
        (dict.fromkeys("abcd"), "a number for a, not None"),
        (set("abcd"), "not set"),
        (True, "not bool"),
        ("score", "only a table"),
    ],
)
def test_a_wrong_preference_is_an_error(prefer, message):
    with pytest.raises(InputError, match=message):
        recognize(TWO_CHAINS, prefer=prefer)


@pytest.mark.parametrize("class_name", ["semiorder", "interval", "trapezoid"])
def test_a_class_without_a_ranking_takes_no_preference(class_name):
    with pytest.raises(InputError, match="no ranking"):
        recognize(TWO_CHAINS, class_name, prefer="abcd")


@pytest.mark.parametrize("class_name", ["two-dimensional", "linear-semiorder", "linear-interval"])
@pytest.mark.parametrize("column", [0, 1])
def test_either_of_two_criteria_is_followed_without_a_matrix(class_name, column, monkeypatch):
    monkeypatch.setattr(closest, "CELLS", 0)
    monkeypatch.setattr(closest, "CELLS_PER_ELEMENT", 0)
    rows = np.random.default_rng(0).integers(100, size=(1000, 2))
    order = linsemi.io.from_table(rows, dominance="1,2")
    result = recognize(order, class_name, prefer=dict(zip(order, rows[:, column], strict=True)))
    assert (result.inversions, result.optimal) == (0, True)


@pytest.mark.parametrize("n", [20, 600])
@pytest.mark.parametrize("prefer", [None, False])
def test_a_wrong_start_never_becomes_an_answer(n, prefer, monkeypatch):
    def a_chain(fitting, class_name):
        return [ranking_by(*fitting[0].T)] * 2

    monkeypatch.setattr("linsemi._recognition.on_lines.sorting.model_lines", a_chain)
    with as_lines():
        order = linsemi.io.from_table(np.arange(n)[:, None], margin="1,3.0")
    with pytest.raises(AssertionError, match="built a wrong model"):
        recognize(order, prefer=prefer)
