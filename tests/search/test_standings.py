import io
import random
import re
from datetime import datetime
from itertools import combinations

import numpy as np
import pandas as pd
import polars as pl
import pytest
from forced import as_lines
from nauty_tools import all_orders
from ranking_oracle import EXAMPLES, RANKED, valid_places

import linsemi
from linsemi import Poset, recognize
from linsemi._base import storage
from linsemi._base.measures import ByLabel, Measures
from linsemi._base.structure import wrap
from linsemi._search.distance import distance_sentence
from linsemi._search.standings.rows import table_of
from linsemi.io import from_table


@pytest.mark.parametrize("class_name", linsemi.CLASSES)
def test_rows_come_best_first_with_the_ranks_that_the_order_allows(class_name):
    order = linsemi.read(EXAMPLES / "leaderboard.csv", margin="score,error")
    result = recognize(order, class_name)
    table, ranks = linsemi.standings(result), 10 - valid_places_of(order)
    assert table == linsemi.standings(order, class_name) and len(table_of(result, 3).rows) == 3
    assert table["element"] == list(order)
    assert table["best"] == ranks.min(axis=0).tolist()
    assert table["worst"] == ranks.max(axis=0).tolist()
    assert [table[title][3] for title in ("score", "low", "high")] == [81, 75, 87]
    if result.inversions is not None:
        by_rank = np.array(table["element"])[np.argsort(table["model_rank"])]
        assert tuple(by_rank[::-1]) == result.model.linear_order()


def valid_places_of(order):
    return np.argsort([[order.index(x) for x in r] for r in linsemi.rankings(order, "order")])


def test_ranks_and_tiers_follow_their_definitions():
    for order in *all_orders(5), linsemi.generators.crown(3), Poset():
        table, n = linsemi.standings(order), len(order)
        assert ("model_rank" in table) == linsemi.is_member(order)
        assert {len(column) for column in table.values()} == {n}
        tier = dict(zip(table["element"], table["tier"], strict=True))
        for x in order:
            assert tier[x] == 1 + max(map(tier.get, order.above(x)), default=0)
        assert order.height == max(table["tier"], default=0)
        antichains = (part for k in range(n + 1) for part in combinations(order, k))
        assert order.width == max(len(x) for x in antichains if not order.induced(x).pair_count)
        if n:
            ranks = n - valid_places_of(order)[:, list(map(order.index, table["element"]))]
            assert [table["best"], table["worst"]] == [ranks.min(0).tolist(), ranks.max(0).tolist()]
            assert not np.triu(order.induced(table["element"]).to_matrix()).any()


@pytest.mark.parametrize("class_name", ["two-dimensional", "linear-semiorder"])
@pytest.mark.parametrize(
    "rule", [{"dominance": "a,b:min"}, {"margin": "a,1.0"}, {"dominance": "a"}]
)
def test_equal_rows_are_tied_and_the_numbers_are_still_a_model(class_name, rule):
    frame = pd.DataFrame(np.random.default_rng(1).integers(5, size=(60, 2)), columns=["a", "b"])
    order = from_table(frame, labels=0, **rule)
    table = pd.DataFrame(linsemi.standings(order, class_name))
    with as_lines():
        same = pd.DataFrame(linsemi.standings(from_table(frame, labels=0, **rule), class_name))
    for found in table, same:
        data = [title for title in "ab" if title in found]
        assert len(found.drop(columns="element").drop_duplicates()) == len(found.groupby(data))
        rank, score, gap = (found[f"model_{x}"].to_numpy() for x in ("rank", "score", "threshold"))
        shown = (rank[:, None] > rank) & (score[:, None] + gap < score)
        assert np.array_equal(shown, order.induced(found["element"]).to_matrix())
        assert np.array_equal(rank, found["model_rank"].rank(method="min"))
    plain = ["element", "best", "worst", "tier"]
    assert sorted(table[plain].to_numpy().tolist()) == sorted(same[plain].to_numpy().tolist())


def test_the_columns_are_plain_values_that_data_frames_take():
    text = "n,best,big,share\na,1,9007199254740993,0.5\nb,2,9007199254740992,inf\n"
    table = linsemi.standings(linsemi.read(io.StringIO(text), dominance="all"), "order")
    assert table == {
        "element": ["a", "b"],
        "best": [1, 1],
        "worst": [2, 2],
        "tier": [1, 1],
        "best (measured)": [1, 2],
        "big": [2**53 + 1, 2**53],
        "share": [0.5, np.inf],
    }
    assert pd.DataFrame(table).to_dict("list") == table
    assert pl.DataFrame(table).to_dict(as_series=False) == table


def test_dates_stay_dates():
    text = "n,from,to\na,2024-01-01,2024-01-04\nb,2024-02-01,inf\n"
    table = linsemi.standings(linsemi.read(io.StringIO(text), intervals="from,to"))
    assert table["low"] == [datetime(2024, 2, 1), datetime(2024, 1, 1)]
    assert table["high"] == [None, datetime(2024, 1, 4)]


def test_criteria_that_are_no_numbers_stay_as_written():
    text = "n,day,lap,open,price,size\na,2024-01-02,1:30,true,$5,1e-3\n"
    text += "b,2024-01-01,1:20,false,$4,-inf"
    table = linsemi.standings(linsemi.read(io.StringIO(text), dominance="day,lap,open,price,size"))
    first = [table[title][0] for title in ("day", "lap", "open", "price", "size")]
    assert first == ["2024-01-02", "1:30", "true", 5, 0.001]


def test_parts_new_labels_and_names_keep_their_numbers():
    order = linsemi.read(EXAMPLES / "leaderboard.csv", margin="score,error")
    part = order.induced(["Rowan", "Elm"]).relabel({"Elm": 5}).with_names({5: "five"})
    table = linsemi.standings(part.dual())
    assert [table[x] for x in ("element", "name", "low")] == [
        ["Rowan", 5],
        ["Rowan", "five"],
        [66, 75],
    ]


def test_lazy_columns_are_read_in_bulk():
    n, asked = 1000, []
    scores = np.random.default_rng(0).permutation(n).astype(np.int32)
    labels = tuple(range(n))
    values = ByLabel(labels, asked.append, lambda: scores, lambda: scores / 4)
    links = storage.from_intervals(scores, scores + 30)
    order = wrap(Poset, labels, links, None, Measures("score", values))
    result = recognize(order)
    assert (result.inversions, result.optimal) == (0, True)
    for subject in result, order.relabel({0: "zero"}), order.induced(np.argsort(scores)[-600:]):
        table = linsemi.standings(subject)
        assert table["score"][:3] == [249.75, 249.5, 249.25] and table["model_rank"][:3] == [
            1,
            2,
            3,
        ]
        assert table["model_score"] == sorted(table["model_score"], reverse=True)
    assert not asked


def test_a_graph_has_no_standings():
    with pytest.raises(linsemi.InputError, match="this is a graph"):
        linsemi.standings(linsemi.Graph([(0, 1)]))


def test_a_model_that_cannot_fit_is_left_out(monkeypatch):
    monkeypatch.setattr("linsemi._base.memory.free_memory", lambda: 10**8)
    monkeypatch.setattr("linsemi._recognition.on_lines.samples.SIZES", ())
    order = linsemi.generators.random_model(15_000, "trapezoid", seed=1).order()
    assert list(linsemi.standings(order)) == ["element", "best", "worst", "tier"]


def test_other_subjects_have_no_rows():
    result = recognize([("a", "b")])
    assert table_of(result) is distance_sentence(result) is None


@pytest.mark.parametrize(
    ("pairs", "class_name", "prefer", "ending"),
    [
        ("ab", "linear", "ab", "agrees with the preference on every pair."),
        ("ab", "linear", "ba", "a moves from rank 1 to 2, because the order has a < b."),
        ("ab", "two-dimensional", "avb", "incomparable to both of a < b, and may not come between"),
        ("ab bc", "linear-semiorder", "avbc", "v moves from rank 3 to 4, because it is incomp"),
        ("ab cd", "linear-interval", "acbd", "are unrelated pairs, which may not interleave."),
    ],
)
def test_the_sentence(pairs, class_name, prefer, ending):
    result = recognize(Poset(map(tuple, pairs.split()), prefer), class_name, prefer=prefer)
    assert ending in distance_sentence(result)


@pytest.mark.parametrize("class_name", RANKED)
def test_without_ties_there_is_a_reason_and_it_alone_rules_the_preference_out(class_name):
    rng = random.Random(0)
    for order in all_orders(5):
        prefer = rng.choice(valid_places(order, "order")).argsort().tolist()
        named = order.with_names({x: f"e{x}" for x in order})
        if (result := recognize(named, class_name, prefer=prefer)).inversions:
            reason = distance_sentence(result).split(": ")[1]
            mentioned = [x for x in prefer if re.search(f"e{x}", reason)]
            places = valid_places(order.induced(mentioned), class_name).tolist()
            assert list(range(len(mentioned))) not in places
