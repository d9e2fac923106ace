"""Every kind of object gives the order that its plain pairs give, or an error that says why not."""

import csv
import io
import random
import sqlite3
import subprocess
import sys
from collections import Counter, UserList, deque, namedtuple
from dataclasses import dataclass
from fractions import Fraction

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pytest
import rustworkx
import scipy.sparse

from linsemi import Graph, InputError, Poset, ReadWarning, is_interval, recognize, verify
from linsemi._base.structure import links_of

pytestmark = pytest.mark.filterwarnings("error")

Arc = namedtuple("Arc", "target source")
Step = namedtuple("Step", "first second")


@dataclass
class Link:
    weight: float
    source: object
    target: object


def frame(pairs, library=pd):
    return library.DataFrame({"source": [x for x, _ in pairs], "target": [y for _, y in pairs]})


def successors(pairs):
    return nx.to_dict_of_lists(nx.DiGraph(pairs))


def in_rustworkx(pairs, kind=rustworkx.PyDiGraph):
    graph = kind()
    gone = graph.add_node("gone")
    at = {x: graph.add_node(x) for x in dict.fromkeys(x for pair in pairs for x in pair)}
    graph.add_edges_from_no_data([(at[x], at[y]) for x, y in pairs])
    graph.remove_node(gone)
    return graph


PAIRS = {
    "generator": lambda pairs: (pair for pair in pairs),
    "zip": lambda pairs: zip(*zip(*pairs, strict=True), strict=True),
    "set": set,
    "deque": deque,
    "sequence": UserList,
    "lists": lambda pairs: list(map(list, pairs)),
    "iterators": lambda pairs: map(iter, pairs),
    "dict keys": lambda pairs: dict.fromkeys(pairs).keys(),
    "dict values": lambda pairs: dict(enumerate(pairs)).values(),
    "pairs as keys": dict.fromkeys,
    "counter": Counter,
    "pairs with attributes": lambda pairs: dict(nx.DiGraph(pairs).edges),
    "edge view": lambda pairs: nx.DiGraph(pairs).edges,
    "edge view with keys": lambda pairs: nx.MultiDiGraph(pairs).edges,
    "edge view with data": lambda pairs: nx.MultiDiGraph(pairs).in_edges(keys=True, data=True),
    "triples with dicts": lambda pairs: list(nx.DiGraph(pairs).edges(data=True)),
    "triples with None": lambda pairs: [(x, y, None) for x, y in pairs],
    "triples with weights": lambda pairs: [(x, y, 0.5) for x, y in pairs],
    "array": np.array,
    "array by columns": lambda pairs: np.asfortranarray(pairs),
    "array of objects": lambda pairs: np.array(pairs, dtype=object),
    "structured array": lambda pairs: frame(pairs)[["target", "source"]].to_records(),
    "pandas": frame,
    "pandas, target first": lambda pairs: frame(pairs).assign(weight=2.5).iloc[:, ::-1],
    "pandas, unnamed": pd.DataFrame,
    "pandas, other names": lambda pairs: pd.DataFrame(pairs, columns=["a", "b"]).assign(weight=1),
    "pandas, nullable": lambda pairs: frame(pairs).convert_dtypes(),
    "pandas, categories": lambda pairs: frame(pairs).astype("category"),
    "itertuples": lambda pairs: frame(pairs).itertuples(index=False),
    "itertuples with index": lambda pairs: frame(pairs).itertuples(),
    "series": pd.Series,
    "multi-index": pd.MultiIndex.from_tuples,
    "polars": lambda pairs: frame(pairs, pl).select("target", "source"),
    "polars, unnamed": lambda pairs: pl.DataFrame(pairs, orient="row"),
    "records": lambda pairs: [{"To": y, "note": "-", "From": x} for x, y in pairs],
    "records, other names": lambda pairs: [{"task": x, "then": y} for x, y in pairs],
    "named tuples": lambda pairs: [Step(x, y) for x, y in pairs],
    "data classes": lambda pairs: [Link(1.5, x, y) for x, y in pairs],
    "dict of columns": lambda pairs: frame(pairs).to_dict("list"),
    "successors": successors,
    "successors in sets": lambda pairs: {x: set(ys) for x, ys in successors(pairs).items() if ys},
    "dict of dicts": lambda pairs: nx.to_dict_of_dicts(nx.DiGraph(pairs)),
    "adjacency view": lambda pairs: nx.DiGraph(pairs).adj,
}
DIGRAPHS = {
    "networkx": nx.MultiDiGraph,
    "igraph": lambda pairs: igraph.Graph.TupleList(pairs, directed=True),
    "rustworkx": in_rustworkx,
}
GRAPHS = {
    "networkx": nx.Graph,
    "igraph": igraph.Graph.TupleList,
    "rustworkx": lambda pairs: in_rustworkx(pairs, rustworkx.PyGraph),
    "neighbours": lambda pairs: nx.to_dict_of_lists(nx.Graph(pairs)),
    "pandas matrix": lambda pairs: nx.to_pandas_adjacency(nx.Graph(pairs)),
    "Gephi": lambda pairs: frame(pairs).assign(Type="Undirected"),
    "own": Graph,
}


@pytest.fixture(params=[int, "n{}".format], ids=["integers", "text"])
def pairs(request):
    rng = random.Random(1)
    labels = list(map(request.param, rng.sample(range(-5, 99), 12)))
    return [(x, y) for i, x in enumerate(labels) for y in labels[i + 1 :] if rng.random() < 0.3]


@pytest.mark.parametrize("kind", [*PAIRS, *DIGRAPHS])
def test_orders(pairs, kind):
    make = (PAIRS | DIGRAPHS)[kind]
    closure = set(nx.transitive_closure_dag(nx.DiGraph(pairs)).edges)
    for order in Poset(make(pairs)), recognize(make(pairs)).subject:
        assert set(order.pairs()) == closure
        assert {type(x) for x in order} == {type(pairs[0][0])}
    assert Poset(make(pairs), ["lone"]) == Poset(pairs, ["lone"])
    assert Poset(make(pairs), ["lone"]).elements[0] == "lone"
    if kind in PAIRS:
        assert Graph(make(pairs)) == Graph(pairs)
        assert recognize(make(pairs), comparability=True).subject == Graph(pairs)
    else:
        with pytest.warns(ReadWarning, match="directions are ignored") as caught:
            assert Graph(make(pairs)) == Graph(pairs)
        assert caught[0].filename == __file__


@pytest.mark.parametrize("kind", GRAPHS)
def test_graphs(pairs, kind):
    given = GRAPHS[kind](pairs)
    assert set(map(frozenset, Graph(given).edges())) == set(map(frozenset, pairs))
    assert recognize(given).subject == Graph(pairs)
    assert verify(given, recognize(given))
    with pytest.raises(InputError, match=r"undirected|cycle"):
        Poset(given)


@pytest.mark.parametrize("dtype", ["i1", "u1", "i4", ">i4", "i8", "u8", "f4", "f8"])
@pytest.mark.parametrize(
    "elements",
    [(), range(40), range(20), range(50, 3, -2), np.array([7, 99, 7]), ["x", 7], pd.Index([9, 8])],
    ids=str,
)
def test_an_array_is_numbered_like_its_rows(dtype, elements):
    rows = np.sort(np.random.default_rng(2).integers(0, 40, (30, 2)))
    order = Poset(rows.astype(dtype), elements)
    assert order.elements == tuple(dict.fromkeys([*elements, *rows.ravel().tolist()]))
    assert order == Poset(rows.tolist(), list(elements))
    assert {type(x) for x in order} <= {int, str, float}


def test_a_long_input_stays_sparse():
    n = 3000
    arcs = np.column_stack([np.arange(n - 1), np.arange(1, n)])
    pairs = list(map(tuple, arcs.tolist()))
    matrix = scipy.sparse.coo_array((np.ones(n - 1), arcs.T), shape=(n, n))
    makers = (frame, lambda x: frame(x, pl), successors, *DIGRAPHS.values())
    for given in arcs, matrix, *(make(pairs) for make in makers):
        order = Poset(given)
        assert links_of(order).sparse and order.covers() == pairs


def test_large_and_many_integers():
    big = [(2**63 + 1, 2**63 + 2), (2**63 + 2, 5), (5, 6)]
    assert Poset(np.array(big, dtype="u8"), range(2)) == Poset(big, range(2))
    many = [(2 * i, 2 * i + 1) for i in range(600, 0, -1)]
    for pairs in many, many + big, [*many, (True, "x")]:
        assert Poset(pairs).elements == tuple(dict.fromkeys(x for pair in pairs for x in pair))


def test_empty_objects():
    for given in (
        *([], {}, np.zeros((0, 2), int), np.array([]), frame([]), frame([], pl), pd.DataFrame()),
        *(nx.DiGraph(), igraph.Graph(directed=True), rustworkx.PyDiGraph()),
    ):
        assert len(recognize(given).subject) == 0
        assert Poset(given, range(2)).elements == (0, 1)


def test_rows_from_a_reader_or_a_database():
    expected = Poset([("a", "b")], "c")
    assert Poset(csv.DictReader(io.StringIO("to,from\nb,a\n,c\n"))) == expected
    assert Poset(csv.reader(["a,b"]), "c") == expected
    database = sqlite3.connect(":memory:")
    assert Poset(database.execute("select 'a', 'b'"), "c") == expected
    database.row_factory = sqlite3.Row
    assert Poset(database.execute("select 'b' as target, 'a' as source"), "c") == expected
    database.close()


def test_a_generator_may_reuse_its_list():
    def rows(row=[]):  # noqa: B006
        for i in range(3):
            row[:] = i, i + 1
            yield row

    assert Poset(rows()).covers() == [(0, 1), (1, 2), (2, 3)]


def test_small_arrays():
    assert not is_interval(np.array([[0, 1], [2, 3], [3, 4]]))
    with pytest.warns(ReadWarning, match="two pairs"):
        assert not is_interval(np.array([[0, 1], [2, 3]]))
    assert Poset(np.array([[0, 1], [2, 3]])).pairs() == [(0, 1), (2, 3)]
    for cells in [[0, 1], [0, 0]], [[1, 1], [0, 1]], [[0, 7], [0, 0]]:
        assert recognize(np.array(cells)).subject.pairs() == [(0, 1)]
        assert recognize(pd.DataFrame(cells)).subject.pairs() == [(0, 1)]
    assert recognize(np.array([[0, 7], [7, 0]])).subject == Graph([(0, 1)])
    assert recognize(np.zeros((2, 2), int)).subject == Poset([], range(2))
    with pytest.warns(ReadWarning, match="3 by 3"):
        recognize(np.array([[1, 2, 5], [2, 3, 5], [1, 3, 7]]))


def test_labels_that_are_pairs():
    cells = {(0, 1): [(1, 2)], (1, 2): []}
    assert Poset(cells).pairs() == [((0, 1), (1, 2))]
    grid = nx.grid_2d_graph(3, 3)
    for given in grid, grid.edges, grid.adj, nx.to_dict_of_lists(grid), Graph(grid):
        assert (len(Graph(given)), Graph(given).edge_count) == (9, 12)
    assert Poset(Poset(cells)) == Poset(cells)
    assert Poset({("a", "b"): ["why"]}).pairs() == [("a", "b")]
    assert Poset({"a": "b"}.items()).pairs() == [("a", "b")]


def test_elements_called_source_and_target():
    flow = {"source": ["x"], "x": ["target"], "target": []}
    assert Poset(flow).covers() == [("source", "x"), ("x", "target")]
    matrix = nx.to_pandas_adjacency(nx.DiGraph(flow))
    assert recognize(matrix).subject == Poset(flow)


def test_a_missing_end_declares_the_other():
    gaps = {"s": [1, 3, None, None], "t": [2, None, 5, None]}
    for given in pd.DataFrame(gaps), pd.DataFrame(gaps).convert_dtypes(), pl.DataFrame(gaps):
        assert Poset(given) == Poset([(1, 2)], [3, 5])
        assert {type(x) for x in Poset(given)} == {int}
    large = {"s": [2**60, 2**60 + 2], "t": [2**60 + 1, None]}
    for given in pl.DataFrame(large), pd.DataFrame(large, dtype="Int64"):
        assert Poset(given).elements == (2**60, 2**60 + 1, 2**60 + 2)
    with pytest.raises(InputError, match="too large to tell labels apart"):
        Poset(pd.DataFrame(large))


def test_what_vertices_carry():
    twins = igraph.Graph([(0, 1)], directed=True, vertex_attrs={"name": ["x", "x"]})
    assert Poset(twins).pairs() == [(0, 1)] and recognize(twins).subject.name_of(1) == "x"
    assert Graph(igraph.Graph(3, [(0, 2)])) == Graph([(0, 2)], [1])
    graph = rustworkx.PyDiGraph()
    graph.add_nodes_from([{}, {}, {}])
    graph.add_edge(2, 1, 7)
    graph.remove_node(0)
    for given in graph, graph.edge_list(), graph.weighted_edge_list():
        assert Poset(given) == Poset([(2, 1)])


def test_matrices():
    expected = Poset([("a", "b")], "c")
    cells = np.array([[0, 1, 0], [0, 0, 0], [0, 0, 0]])
    labelled = pd.DataFrame(cells, list("abc"), list("abc"))
    for given in (
        labelled.convert_dtypes(),
        labelled.astype("boolean"),
        labelled.astype(object),
        labelled.iloc[:, ::-1],
        labelled.reset_index(),
        pl.DataFrame(labelled.reset_index().to_dict("list")),
    ):
        assert Poset.from_matrix(given) == Poset(given) == recognize(given).subject == expected
    far = np.where(cells, 2.5, np.inf)
    with_diagonal = cells + np.diag([np.inf, np.nan, -1])
    for given in (
        np.ma.masked_invalid(far),
        np.ma.masked_array(np.ones((3, 3), bool), cells == 0),
        with_diagonal,
        scipy.sparse.dok_array(with_diagonal),
        scipy.sparse.coo_array(([1, 0, 2, -2], ([0, 1, 2, 2], [1, 2, 0, 0])), shape=(3, 3)),
        cells * Fraction(1, 10**400),
        pl.DataFrame(cells),
    ):
        assert Poset.from_matrix(given, "abc") == expected
    assert recognize(pl.DataFrame(cells > 0)).subject == Poset([(0, 1)], [2])
    assert Poset(scipy.sparse.csr_array(cells)) == Poset(cells) == Poset([(0, 1)], [2])


FAR = nx.to_numpy_array(nx.cycle_graph(4), nonedge=np.inf)
REFUSED = [
    (5, "not int"),
    (None, "not NoneType"),
    ("pairs.csv", "linsemi.read"),
    (io.StringIO("a,b"), "linsemi.read"),
    (frame([(1, 2)], pl).lazy(), "collect"),
    ([("a", "is", "b")], "not an ordered pair"),
    ([("a", 1, 2.5)], "not an ordered pair"),
    ([(1, 2), {"source": 2, "target": 3}], "not an ordered pair"),
    ([{"source": 2, "target": 3}, (1, 2)], "row 2 is a tuple"),
    ([(1, float("nan"))], "nan cannot be an element"),
    ([("a", pd.NA)], "cannot be an element"),
    ([("a", pd.NaT)], "cannot be an element"),
    (pd.DataFrame({"s": [1, 3], "t": [2, None]}).itertuples(index=False), "nan cannot be"),
    (np.array([[0, 1], [1, 2], [2, np.nan]]), "nan cannot be an element"),
    (nx.DiGraph([(1, np.nan)]), "nan cannot be an element"),
    ({1: [np.nan]}, "nan cannot be an element"),
    ([(1, 2, np.inf)], "may mean no edge"),
    ({(1, 2): np.nan}, "may mean no edge"),
    (frame([(1, 2)]).assign(distance=np.inf), "column distance is inf"),
    (FAR, "infinite entry"),
    (scipy.sparse.csr_array(FAR), "infinite entry"),
    (np.ma.masked_array(np.zeros((4, 4)), np.tri(4)), "both masked entries and zeros"),
    (np.ma.masked_equal([[0, 1], [1, 2], [2, -1]], -1), "masked"),
    (pd.DataFrame([[0, None], [0, 0]], ["a", "b"], ["a", "b"], dtype="Int8"), "missing"),
    (np.arange(8).reshape(2, 4), r"array\.T"),
    (np.arange(12).reshape(4, 3), r"array\[:, :2\]"),
    (pd.DataFrame({"a": [1], "b": [2], "c": [3]}), "no two are called source and target"),
    (pd.DataFrame({"name": ["a", "b"], "score": [1, 2]}), "from_table"),
    (pd.DataFrame({"x": [0.5, 1], "y": [1.5, 2]}), "from_table"),
    (pd.DataFrame({"x": [1, 3], "y": [2, 4]}, index=["a", "b"]), "from_table"),
    (frame([("a", ["b", "c"])]), "hashable"),
    (frame([(1, 2), (2, 3)]).assign(directed=[True, False]), "only some edges undirected"),
    ({"a": "bc"}, "must be a list, not str"),
    ({"a": [("b", 3)]}, "successor with a weight"),
    ({"a": {"b": 0}}, "weight other than 0"),
    ({"a": {"needs": ["b"]}}, "list of its successors"),
    ({"nodes": [1, 2], "edges": [(1, 2)]}, "nodes and edges"),
]


@pytest.mark.parametrize(("given", "cause"), REFUSED, ids=[cause for _, cause in REFUSED])
def test_refusals(given, cause):
    copies = [given] * 2
    if hasattr(given, "__next__") and not hasattr(given, "read"):
        copies = [list(given)] * 2
    for make, copy in zip((Poset, recognize), copies, strict=True):
        with pytest.raises(InputError, match=cause):
            make(copy)


DOUBTED = [
    (frame([("a", "b"), ("b", "c")]).assign(also=["c", None]), "column also is ignored"),
    (frame([(1, 2), (2, 3)]).assign(weight=[0, 1]), "0 or false"),
    (frame([(1, 2), (2, 3)]).assign(linked=[True, False]), "0 or false"),
    ([("a", "b", 0)], "0 or false"),
    ({("a", "b"): np.inf}, "inf for some pairs"),
    ([Arc("b", "a")], "source is below target"),
    (frame([(1, "2"), (2, "3")]), "differ in type"),
    (pd.DataFrame({"low": [1, 3, 5], "high": [2, 4, 6]}), "read as pairs of labels"),
    ({"a": (1, 2), "b": (3, 4)}, "read as successors"),
    ({"a": {"x": 1, "y": 2}, "b": {"x": 2, "y": 1}}, "read as successors"),
    ({"parent": ["a", "b"], "child": ["b", "c"]}, "zip the values"),
    ({("a", "b"): [(1, 2)]}, "if they are pairs"),
    ({(0, 1): [], (1, 2): []}, "keys of the dict are read as pairs"),
    (nx.path_graph(3).edges, "undirected graph"),
    (nx.path_graph(2).degree, "DegreeView has no edges"),
]


@pytest.mark.parametrize(("given", "cause"), DOUBTED, ids=[cause for _, cause in DOUBTED])
def test_doubts(given, cause):
    with pytest.warns(ReadWarning, match=cause):
        recognize(given)


def test_masked_entries_are_no_edges():
    assert recognize(np.ma.masked_invalid(FAR)).subject == Graph(nx.cycle_graph(4))
    assert not is_interval(np.ma.masked_invalid(FAR))


def test_wrong_elements():
    for elements in 5, None, np.eye(2), [[1]], [np.nan]:
        for pairs in [(1, 2)], np.array([[1, 2]]):
            with pytest.raises(InputError):
                Graph(pairs, elements)


def test_no_library_is_imported():
    script = """
import sys, linsemi
linsemi.recognize({1: [2]}), linsemi.io.from_table([{"x": 1}], dominance="x")
print({"networkx", "scipy", "pandas", "polars", "igraph", "rustworkx", "sage"} & set(sys.modules))
"""
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "set()\n"


def test_named_tuples_among_plain_ones_are_read_by_their_places():
    with pytest.warns(ReadWarning, match="not all rows have named fields, so target is"):
        assert Poset([Arc("a", "b"), ("b", "c")]).covers() == [("a", "b"), ("b", "c")]
