from itertools import combinations, permutations, product

import forced
import numpy as np
import oracles
import pytest
from effort import size
from nauty_tools import all_orders
from pysat.formula import IDPool
from pysat.solvers import Minisat22
from searches import bruhat, complete, history, incidence, subsets

from linsemi import Graph, InputError, LimitError, Poset, dimension, read, verify
from linsemi._base.structure import links_of
from linsemi._native.searches import realize as _realize
from linsemi._search.arcs import Arcs
from linsemi.generators import antichain, chain, crown, random_order, standard_example

KINDS = ("linear", "semiorder", "interval")


def by_definition(order, of):
    """The fewest of all labelled orders of the kind whose intersection is this one."""
    wanted = sum(1 << i for i in np.flatnonzero(order.to_matrix()).tolist())
    family = oracles._labelled_orders(len(order), oracles.LINES[of][0])
    family = family[family & wanted == wanted]
    family = family[np.argsort(np.bitwise_count(family), kind="stable")]
    least = []  # an extension that contains another is of no use
    while len(family):
        least.append(family[0])
        family = family[family & family[0] != family[0]]
    meets, k = np.array(least), 1
    while wanted not in meets:
        meets, k = np.unique(meets[:, None] & least), k + 1
    return k


def by_axioms(order, of, k):
    """Whether k will do, from the axioms of each kind written out in full."""
    pool, solver = IDPool(), Minisat22()
    for line in range(k):
        less = {pair: pool.id((line, *pair)) for pair in product(order, repeat=2)}
        solver.append_formula([[less[pair]] for pair in order.pairs()])
        solver.append_formula([[-less[x, x]] for x in order])
        for a, b, c, d in product(order, repeat=4):
            solver.add_clause([-less[a, b], -less[c, d], less[a, d], less[c, b]])
            if of == "semiorder":
                solver.add_clause([-less[a, b], -less[b, c], less[a, d], less[d, c]])
        if of == "linear":
            solver.append_formula([[less[x, y], less[y, x]] for x, y in combinations(order, 2)])
    for x, y in permutations(order, 2):
        if not order.less(x, y):
            solver.add_clause([-pool.id((line, x, y)) for line in range(k)])
    return solver.solve()


def check(order, found):
    left, right = found.lines.transpose(2, 0, 1)
    assert ((right[:, :, None] < left[:, None, :]).all(axis=0) == order.to_matrix()).all()
    assert found.lines.shape == (found.upper, len(order), 2) and found.elements == order.elements
    assert min(found.upper, 2) <= found.certified_lower <= found.lower <= found.upper
    verification = verify(order, found)
    assert verification, verification.reason
    assert (verification.lower, verification.upper) == (found.certified_lower, found.upper)


@pytest.mark.parametrize("of", KINDS)
def test_all_small_orders_against_the_definitions(of):
    for n in range(1, 7):
        for order in all_orders(n)[:: 1 if n < 6 else size(15, 1)]:
            found = dimension(order, of)
            assert found.exact and found.upper == by_definition(order, of)
            check(order, found)


def layered(rng, n):
    levels = np.sort(rng.integers(rng.integers(2, 5), size=n))
    cells = (levels[:, None] + 1 == levels) & (rng.random((n, n)) < rng.uniform(0.4, 0.8))
    return Poset.from_matrix(cells)


@pytest.fixture
def solver_alone(monkeypatch):
    """No local search and no clique, so that the solver has to find both bounds."""
    search = "linsemi._search.dimension.linear._Search"
    monkeypatch.setattr(f"{search}._repair", lambda *_: (step for step in ()))
    monkeypatch.setattr(_realize.Critical, "clique", lambda _, pairs, work: pairs[:1])


@pytest.mark.parametrize("of", KINDS)
@pytest.mark.parametrize("alone", [False, True])
def test_larger_orders_against_the_axioms(of, alone, request):
    if alone:
        request.getfixturevalue("solver_alone")
    rng, tried = np.random.default_rng(alone), 0
    while tried < size(2, 40):
        found = dimension(order := layered(rng, size(11, 14)), of)
        assert found.exact
        check(order, found)
        if found.upper > 2:
            tried += 1
            assert not by_axioms(order, of, found.upper - 1)


@pytest.mark.parametrize("of", KINDS)
def test_the_solver_alone_agrees_with_the_whole_search(of, request):
    rng = np.random.default_rng(2)
    orders = [layered(rng, 22) for _ in range(size(3, 100))]
    expected = [dimension(order, of).upper for order in orders]
    request.getfixturevalue("solver_alone")
    assert [dimension(order, of).lower for order in orders] == expected


@pytest.mark.parametrize(
    ("order", "expected"),
    [
        *((complete(n), 3 + (n > 4)) for n in (4, 5, 12)),  # Hoşten and Morris
        (incidence(product("abc", "xyz")), 4),  # Schnyder: it is not planar
        (subsets(4), 4),
        (subsets(6), 6),
        (bruhat(5), 6),  # Reading: the floor of n²/4
        (standard_example(30), 30),
        (crown(40), 3),
    ],
)
def test_published_dimensions(order, expected):
    found = dimension(order, time_limit=None)
    assert (found.lower, found.upper, found.exact) == (expected, expected, True)
    check(order, found)


def test_the_three_kinds_differ():
    order = Poset([(a, b) for a, b in permutations(combinations(range(7), 2), 2) if a[1] <= b[0]])
    assert [dimension(order, of).lower for of in KINDS] == [3, 2, 1]


def test_the_criteria_of_a_table_are_lines(tmp_path, monkeypatch):
    cells = np.random.default_rng(0).integers(6, size=(300, 5))
    rows = [f"r{i}," + ",".join(map(str, row)) for i, row in enumerate(cells)]
    (path := tmp_path / "table.csv").write_text("\n".join(["name,a,b,c,d,e", *rows]))
    order = read(path, dominance="a,b:min,c,d,e:min")
    monkeypatch.setattr("linsemi._search.dimension.linear._MOST_PLACES", 0)  # no other lines
    for subject in order, order.dual():
        found = dimension(subject)
        assert found.upper == 5
        check(subject, found)


@pytest.mark.parametrize("of", KINDS)
def test_conflicts_prove_a_standard_example(of):
    found = dimension(order := standard_example(6), of)
    assert found.certified_lower == len(found.conflicts) == 6
    assert all(not order.comparable(x, y) for x, y in found.conflicts)
    assert [model.class_name for model in found.models()] == [of] * 6
    check(order, found)


@pytest.mark.parametrize("of", KINDS)
def test_parts_and_twins(of, monkeypatch):
    monkeypatch.setattr("linsemi._search.splitting._BATCH", 16)
    rng = np.random.default_rng(3)
    for _ in range(size(3, 100)):
        cells = forced.composed(rng, 30, lambda n: layered(rng, n).to_matrix())
        home = rng.integers(30, size=40)
        found = dimension(order := Poset.from_matrix(cells[np.ix_(home, home)]), of)
        check(order, found)
        with forced.as_lists():
            again = dimension(order := forced.listed(order, rng), of)
            check(order, again)
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr("linsemi._search.splitting.MOST_DENSE", 0)
            unsplit = dimension(found.subject, of)
        assert found.lower == found.upper == again.upper == unsplit.upper


def test_critical_pairs_by_definition():
    for seed in range(size(2, 100)):
        arcs = Arcs(
            links_of(history(200, seed) if seed % 2 else random_order(130, "order", seed=seed))
        )
        less = arcs.order.part(arcs.position).cells()
        has, lacks = less.astype(int), (~less).astype(int)
        critical = (has.T @ lacks + lacks @ has.T == 0) & ~less & ~less.T
        np.fill_diagonal(critical, False)
        no_lines = np.zeros((arcs.n, 0), dtype=np.int32)
        listed, _ = _realize.Critical(arcs.dag, 10**6).unreversed(0, no_lines, 10**9)
        assert listed.tolist() == np.argwhere(critical).tolist()


@pytest.mark.parametrize("of", KINDS)
def test_more_pairs_than_are_held(monkeypatch, of):
    for name, value in {
        "linear._MOST_PAIRS": 100,
        "linear.MOST_COLOURED": 60,
        "linear._WINDOWS": (16,),
        "intervals._MOST_SPLIT": 20,
        "semiorders._MOST_SOLVED": 0,
    }.items():
        monkeypatch.setattr(f"linsemi._search.dimension.{name}", value)
    found = dimension(order := random_order(120, "order", seed=0), of, time_limit=None)
    check(order, found)


def test_windows_give_lower_bounds(monkeypatch):
    monkeypatch.setattr("linsemi._search.dimension.linear.MOST_COLOURED", 40)
    monkeypatch.setattr("linsemi._search.dimension.linear._WINDOWS", (15,))
    k5 = complete(5)  # no four of its pairs conflict
    tower = [(edge, 5) for edge in k5.maximal_elements()[1:]] + [(0, 6), (5, 7), (6, 7)]
    tower += [(x, x + 1) for x in range(7, 33)]
    found = dimension(Poset(k5.pairs() + tower), time_limit=None)
    assert (found.lower, found.certified_lower) == (4, 3)


def test_trivial_orders():
    for order, expected in (Poset([]), 0), (chain(1), 1), (chain(5), 1), (antichain(5), 2):
        assert dimension(order).lower == expected
        check(order, dimension(order))
    assert dimension(antichain(5), "semiorder").upper == 1


@pytest.mark.parametrize("of", KINDS)
def test_graphs(of):
    order = standard_example(4)
    for graph, comparability in (
        (order.incomparability_graph(), False),
        (order.comparability_graph(), True),
    ):
        found = dimension(graph, of, comparability=comparability)
        assert found.lower == found.upper == verify(graph, found).lower == 4
    with pytest.raises(InputError, match="not the incomparability graph of any order"):
        dimension(Graph([(i, (i + 1) % 5) for i in range(5)]), of)


def test_refusals(monkeypatch):
    with pytest.raises(InputError, match="no dimension of 'round'"):
        dimension(chain(2), "round")
    for name, message in (
        ("_MOST_SEARCHED", "a search takes up to"),
        ("linear._MOST_CLOSURE", "comparable pairs"),
        ("linear._MOST_PLACES", "too many to hold"),
    ):
        with monkeypatch.context() as patch:
            patch.setattr(f"linsemi._search.dimension.{name}", 0)
            with pytest.raises(LimitError, match=message):
                dimension(complete(5), time_limit=0)
