import json
import pickle
import random
import re
import subprocess
from itertools import combinations, permutations, product

import families
import networkx as nx
import numpy as np
import oracles
import pytest
from effort import size
from forced import as_lists, listed
from known_counts import GRAPHS, ORDERS
from nauty_tools import all_graphs, all_orders, program

import linsemi
from linsemi import (
    Graph,
    InputError,
    LimitError,
    Poset,
    canonical_labelling,
    generators,
    is_isomorphic,
    is_linear_interval,
    isomorphism,
    modular,
)
from linsemi._base import memory
from linsemi._base.links import indices
from linsemi._base.refinement import equitable_cells
from linsemi._base.structure import links_of
from linsemi.io._write import pieces_of
from linsemi.modular import _isomorphism
from linsemi.modular._canonical import graph_sequence, order_sequence

# Its cells are the letters, but it has five orbits.
UNEVEN = Poset((f"a{i}", upper) for i in range(6) for upper in (f"b{i // 3}", f"c{i // 2}"))


def shuffled(subject, rng):
    return subject.induced(rng.sample(subject.elements, len(subject)))


def form(subject, **options):
    labels = canonical_labelling(subject, **options)
    assert len(labels) == len(subject) and set(labels) == set(subject)
    return subject.induced(labels).to_matrix().tobytes()


def labelg(text, flags=("-q", "-i13", "-I0:99")):
    """nauty's canonical form for each line. It needs the invariant to be quick on digraphs."""
    done = subprocess.run([program("labelg"), *flags], input=text, capture_output=True, check=True)
    return done.stdout.splitlines()


def nauty_forms(subjects):
    encoding = "graph6" if isinstance(subjects[0], Graph) else "digraph6"
    return labelg(b"".join(b"".join(pieces_of(x, encoding, covers=True)) for x in subjects))


def assert_same_classes(ours, theirs):
    assert len(set(ours)) == len(set(theirs)) == len(set(zip(ours, theirs, strict=True)))


def assert_is_map(found, first, second):
    assert list(found) == list(first) and set(found.values()) == set(second)
    assert (second.induced(found.values()).to_matrix() == first.to_matrix()).all()


def cells_of(order):
    return equitable_cells(links_of(order), indices([0] * len(order)))


@pytest.mark.parametrize("n", range(1, size(7, 9) + 1))
@pytest.mark.parametrize(("listing", "counts"), [(all_orders, ORDERS), (all_graphs, GRAPHS)])
def test_each_small_member_has_one_form_of_its_own(listing, counts, n):
    rng = random.Random(n)
    members = list(filter(is_linear_interval, listing(n)))
    forms = [form(member) for member in members]
    assert len(set(forms)) == len(members) == counts["linear-interval"][n - 1]
    assert [form(shuffled(member, rng)) for member in members] == forms


def ranked_forms(order, sequence_of):
    """The order in its canonical sequence, for each ranking that keeps the 2+2 rule."""
    for ranking in oracles.linear_extensions(order):
        if all(rule != "2+2" for rule, _ in oracles.violations(order, ranking)):
            links = links_of(order.induced(ranking))
            yield links.part(sequence_of(links))


@pytest.mark.parametrize("n", range(1, size(5, 6) + 1))
def test_every_ranking_gives_the_same_form(n):
    def uncoloured(links):
        return order_sequence(links, indices([0] * n))

    for order in filter(is_linear_interval, all_orders(n)):
        assert {x.cells().tobytes() for x in ranked_forms(order, uncoloured)} == {form(order)}
        graphs = {x.incomparable().cells().tobytes() for x in ranked_forms(order, graph_sequence)}
        assert graphs == {form(order.incomparability_graph())}


def refined_round_by_round(matrix, colours):
    while True:
        member = colours[:, None] == np.unique(colours)
        counts = np.c_[colours, matrix.astype(int) @ member, matrix.T.astype(int) @ member]
        finer = np.unique(counts, axis=0, return_inverse=True)[1].ravel()
        if len(set(finer)) == len(set(colours)):
            return colours
        colours = finer


def test_the_refinement_against_the_definition():
    rng = np.random.default_rng(0)
    names = [*families.TYPICAL, *families.OTHERS]
    for name in names * size(1, 10):
        matrix = families.make(name, int(rng.integers(40, 140)), int(rng.integers(1000)))
        n = len(matrix)
        colours = indices(rng.random(n) < rng.choice([0, 0.02, 0.3]))
        links = links_of(Poset.from_matrix(matrix))
        cells = equitable_cells(links, colours)
        assert_same_classes(cells.tolist(), refined_round_by_round(matrix, colours).tolist())
        assert (np.diff(colours[np.argsort(cells)]) >= 0).all()
        moved = indices(rng.permutation(n))
        assert (equitable_cells(links.part(moved), colours[moved]) == cells[moved]).all()


def test_cells_that_are_not_orbits():
    digraph = UNEVEN.to_networkx()
    maps = list(nx.isomorphism.DiGraphMatcher(digraph, digraph).isomorphisms_iter())
    assert len({frozenset(image[x] for image in maps) for x in UNEVEN}) == 5
    assert len(set(cells_of(UNEVEN))) == 3
    rng = random.Random(0)
    for subject in UNEVEN, UNEVEN.incomparability_graph():
        assert len({form(shuffled(subject, rng)) for _ in range(100)}) == 1


def in_blocks(rng):
    """Antichains joined by equal complete blocks, as the cells in the proof are."""
    sizes = rng.choices([1, 2, 3, 4, 6, 12], k=rng.randint(2, 5))
    pairs = []
    for (a, lower), (b, upper) in combinations(enumerate(sizes), 2):
        k = rng.choice([k for k in range(1, 13) if lower % k == upper % k == 0])
        if rng.random() < 0.6:
            pairs += [
                ((a, i), (b, j))
                for i in range(lower)
                for j in range(upper)
                if i * k // lower == j * k // upper
            ]
    return Poset(pairs, [(a, i) for a, count in enumerate(sizes) for i in range(count)])


def substituted(outer, inners):
    """The order in which each element of `outer` is replaced by one of `inners`."""
    owner = np.repeat(np.arange(len(outer)), list(map(len, inners)))
    matrix = outer.to_matrix()[np.ix_(owner, owner)]
    for i, inner in enumerate(inners):
        matrix[np.ix_(owner == i, owner == i)] = inner.to_matrix()
    return Poset.from_matrix(matrix)


def test_symmetric_members_against_nauty():
    rng = random.Random(0)
    orders = [in_blocks(rng) for _ in range(size(50, 1000))]
    # A fence of four is its own dual, so only the colours can choose between its two orders.
    modules = generators.chain(1), generators.chain(2), generators.antichain(2)
    orders += [substituted(generators.fence(4), chosen) for chosen in product(modules, repeat=4)]
    # These are prime and of one size, so only their matrices tell them apart.
    primes = [x for x in all_orders(5) if len(oracles.modules(x)) == 5 + 1]
    for outer in generators.antichain(3), generators.fence(5), UNEVEN:
        for _ in range(size(5, 50)):
            orders.append(substituted(outer, rng.choices(primes, k=len(outer))))
    members = list(filter(is_linear_interval, orders))
    assert len(members) > 0.7 * len(orders)
    members = [shuffled(x, rng) for order in members for x in (order, order, order.dual())]
    assert_same_classes([form(order) for order in members], nauty_forms(members))
    graphs = [order.comparability_graph() for order in members]
    assert_same_classes([form(x, comparability=True) for x in graphs], nauty_forms(graphs))


def test_a_graph_has_one_form_whichever_order_is_found():
    order = substituted(generators.fence(4), [generators.chevron(), generators.chain(2)] * 2)
    forms = set()
    for other in modular.reorientations(order):
        ranking = linsemi.recognize(other, "linear-interval").model.linear_order()
        links = links_of(other.induced(ranking))
        forms.add(links.part(graph_sequence(links)).incomparable().cells().tobytes())
    assert forms == {form(order.incomparability_graph())}


def test_threshold_graphs_of_depth_2000():
    def threshold_graph(dominating):
        later = np.tri(len(dominating), k=-1, dtype=bool) & dominating[:, None]
        return Graph.from_matrix(later | later.T)

    dominating = np.arange(2001) % 2 == 1
    graph = threshold_graph(dominating)
    copy = shuffled(graph, random.Random(0))
    assert_is_map(isomorphism(graph, copy), graph, copy)
    dominating[1000:1005] = True, False, False, False, True
    other = threshold_graph(dominating)
    assert other.edge_count == graph.edge_count and not is_isomorphic(graph, other)


@pytest.mark.parametrize("name", ["fence", "random tree", "nested blocks", "noisy"])
def test_larger_members_in_lists_and_in_matrices(name):
    rng = np.random.default_rng(0)
    order = Poset.from_matrix(families.make(name, 150))
    for subject, comparability in [
        (order, False),
        (order.incomparability_graph(), False),
        (order.comparability_graph(), True),
    ]:
        with as_lists():
            copy = listed(subject, rng).relabel({x: f"x{x}" for x in subject})
            assert_is_map(isomorphism(subject, copy, comparability=comparability), subject, copy)


def trapezoid_order(cycles):
    """Each u is below each v, and an element lies between the ends of each edge of the cycles."""
    pairs = [(f"u{i}", f"v{j}") for i in range(4) for j in range(4)]
    for cycle in cycles:
        for i, following in zip(cycle, cycle[1:] + cycle[:1], strict=True):
            for j in i, following:
                pairs += [(f"u{i}", i + j), (i + j, f"v{j}")]
    return Poset(pairs)


def test_the_theorem_stops_before_trapezoid_orders():
    orders = [trapezoid_order(["0123"]), trapezoid_order(["01", "23"])]
    assert all(map(linsemi.is_trapezoid, orders)) and len(set(nauty_forms(orders))) == 2

    def degrees(order):
        cells, matrix = cells_of(order), order.to_matrix()
        return sorted((cells[x], sorted(cells[matrix[x]])) for x in range(len(order)))

    assert degrees(orders[0]) == degrees(orders[1])
    with pytest.raises(InputError, match="neither input is a linear-interval order"):
        is_isomorphic(*orders)


def test_small_pairs():
    rng = random.Random(0)
    for subjects in all_orders(0) + all_orders(3) + all_orders(4), all_graphs(4):
        for first, second in permutations(subjects, 2):
            assert isomorphism(first, second) is None
        for subject in subjects:
            copy = shuffled(subject, rng).relabel(dict(enumerate("wxyz")))
            assert_is_map(isomorphism(subject, copy), subject, copy)
            assert is_isomorphic(subject, copy) is True
    assert canonical_labelling(Graph()) == canonical_labelling(Poset()) == ()


def test_a_wrong_labelling_gives_no_map(monkeypatch):
    monkeypatch.setattr(_isomorphism, "_sequence", lambda member: indices([0, 1]))
    assert isomorphism([(0, 1)], Poset([(1, 0)]).induced([0, 1])) is None
    monkeypatch.setattr(_isomorphism, "_sequence", lambda member: indices([0, 0]))
    with pytest.raises(AssertionError):
        isomorphism(generators.antichain(2), generators.antichain(2))


def test_other_libraries_objects():
    path = nx.path_graph(5)
    assert is_isomorphic(path, nx.to_numpy_array(path))
    assert is_isomorphic(path, iter(path.edges), comparability=True)
    assert is_isomorphic(nx.path_graph(3, nx.DiGraph), {"a": ["b"], "b": ["c"]})
    assert is_isomorphic(np.zeros((5, 5)), nx.empty_graph(5))
    assert not is_isomorphic(nx.to_numpy_array(path), np.zeros((5, 5)))


def test_orders_that_are_kept_as_lines():
    rng = np.random.default_rng(0)
    low = rng.integers(100, size=700)
    columns = {"name": list(range(700)), "low": low, "high": low + rng.integers(20, size=700)}
    table = linsemi.io.from_table(columns, intervals="low,high")
    copy = shuffled(Poset.from_matrix(table.to_matrix()), random.Random(0))
    assert_is_map(isomorphism(table, copy), table, copy)
    assert form(table) == form(copy)


def test_an_order_is_not_compared_with_a_graph():
    with pytest.raises(InputError, match="first input is an order and the second an undirected"):
        isomorphism([(0, 1)], Graph([(0, 1)]))
    with pytest.raises(InputError, match="second input is an order"):
        isomorphism(Graph([], [0, 1]), generators.antichain(2))


def test_non_members():
    crown, fence = generators.crown(3), generators.fence(6)
    assert isomorphism(crown, fence) is None and isomorphism(fence, crown) is None
    larger = substituted(crown, [generators.chain(2)] * 6)
    for subject, comparability in (larger, False), (larger.comparability_graph(), True):
        with pytest.raises(InputError, match=r"has the obstruction \d.*nauty-labelg") as caught:
            canonical_labelling(subject, comparability=comparability)
        obstruction = pickle.loads(pickle.dumps(caught.value)).obstruction
        assert obstruction.minimal and len(obstruction.elements) == 6
    with pytest.raises(InputError, match="neither input is the incomparability graph") as caught:
        isomorphism(nx.cycle_graph("abcde"), nx.cycle_graph(5))
    assert set(caught.value.obstruction.elements) == set("abcde")


def test_what_cannot_fit_is_refused_before_the_matrix_is_made(monkeypatch):
    fence = generators.fence(30_000)
    monkeypatch.setattr(memory, "free_memory", lambda: 500_000_000)
    monkeypatch.setattr(_isomorphism, "_as_matrix", None)
    with pytest.raises(LimitError, match="labelling 30,000 elements"):
        canonical_labelling(fence)
    assert not is_isomorphic(fence, generators.fence(4))


@pytest.fixture
def saved(tmp_path):
    def save(subject, suffix=".csv"):
        path = tmp_path / f"{len(list(tmp_path.iterdir()))}{suffix}"
        linsemi.io.write(subject, path)
        return path

    return save


def test_the_command(command, saved):
    chain = saved(Poset([("a", "b"), ("b", "c")]))
    other = saved(Poset([("y", "z"), ("x", "y")]), ".dot")
    done = command("isomorphic", chain, other)
    assert done.status == 0 and done.out.startswith("Yes: these orders are isomorphic.")
    assert done.out.split()[-6:] == list("axbycz")
    done = command("isomorphic", "-", other, "--json", stdin="a < b\nb < c\n")
    assert json.loads(done.out) == {"isomorphic": True, "map": [["a", "x"], ["b", "y"], ["c", "z"]]}
    crown = saved(generators.crown(3))
    done = command("isomorphic", chain, crown, "--json")
    assert done.status == 1 and json.loads(done.out) == {"isomorphic": False, "map": None}
    hexagon = saved(Graph(nx.cycle_graph(6)))
    for files, cause in [
        ((crown, crown), "--to digraph6"),
        ((hexagon, hexagon), "--to graph6"),
        ((chain, hexagon), "two orders or two graphs"),
        (("-", "-"), "standard input"),
    ]:
        done = command("isomorphic", *files)
        assert done.status == 2 and cause in done.err and not done.out


def test_the_advice_for_non_members_works(command, saved):
    crown = generators.crown(4)
    orders = crown, shuffled(crown, random.Random(0)), generators.standard_example(4)
    advice = command("convert", saved(crown), "--canonical").err
    ours, theirs = re.search(r"`linsemi convert FILE (.*) \| nauty-labelg (.*)`", advice).groups()
    lines = [command("convert", saved(order), *ours.split()).out for order in orders]
    first, second, third = labelg("".join(lines).encode(), theirs.split())
    assert first == second != third


@pytest.mark.parametrize("to", ["pairs", "dot", "graphml", "json"])
def test_canonical_files_are_equal(command, saved, to):
    rng = random.Random(0)
    spider = Poset([("root", leg) for leg in "abc"] + [(leg, leg * 2) for leg in "abc"], ["lone"])
    for subject, meaning in (UNEVEN, "order"), (spider.comparability_graph(), "comparability"):
        copy = shuffled(subject, rng).relabel({x: x[::-1] for x in subject})
        named = copy.with_names({x: x.upper() for x in copy})
        first, second = (
            command("convert", saved(x, ".graphml"), "--canonical", "--as", meaning, "--to", to)
            for x in (subject, named)
        )
        assert first.status == 0 and first.out == second.out
        again = command("isomorphic", "-", saved(subject), "--as", meaning, stdin=first.out)
        assert again.status == 0
