import json
import pickle

import families
import networkx as nx
import numpy as np
import pytest
import scipy.sparse
from hypothesis import given
from hypothesis import strategies as st
from nauty_tools import all_graphs, all_orders

import linsemi
from linsemi import CLASSES, Poset, generators, is_member, recognize, verify
from linsemi._native.engine import core as _core
from linsemi._recognition.classes import forcing

ALL_FAMILIES = [*families.TYPICAL, *families.OTHERS, *families.HIDDEN]


@st.composite
def orders(draw):
    n = draw(st.integers(0, 14))
    rng = np.random.default_rng(draw(st.integers(0, 2**32)))
    return Poset.from_matrix(np.triu(rng.random((n, n)) < rng.uniform(0.1, 0.4), 1))


def assert_certified(subject, result, **options):
    assert verify(subject, result.to_json()).valid
    if not result:
        kept = result.obstruction.elements
        assert result.obstruction.minimal
        assert result.obstruction.explain()
        for x in kept:
            rest = subject.induced(y for y in kept if y != x)
            assert is_member(rest, result.class_name, **options)


@given(orders(), st.sampled_from(CLASSES), st.randoms())
def test_labels_input_order_duality_and_graphs_keep_the_answer(P, name, random):
    result = recognize(P, name)
    assert_certified(P, result)
    labels = {x: random.choice([x, str(x), (x,), frozenset({x, "s"})]) for x in P}
    pairs = [(labels[x], labels[y]) for x, y in P.covers()]
    renamed = Poset(random.sample(pairs, len(pairs)), random.sample([*labels.values()], len(P)))
    for subject, options in [
        (renamed, {}),
        (P.dual(), {}),
        (renamed.incomparability_graph(), {}),
        (renamed.comparability_graph(), {"comparability": True}),
    ]:
        other = recognize(subject, name, **options)
        assert other.member == result.member == is_member(subject, name, **options)
        assert_certified(subject, other, **options)


@pytest.mark.parametrize("name", CLASSES)
@pytest.mark.parametrize("n", [0, 1, 25, 64, 65, 200, 600])
def test_random_members_are_recognised(name, n):
    for seed in range(3):
        P = generators.random_order(n, name, seed=seed)
        for subject in P, P.incomparability_graph():
            result = recognize(subject, name)
            assert result.member
            assert verify(subject, result).valid


@pytest.mark.parametrize("family", ALL_FAMILIES)
def test_every_benchmark_family_is_certified_in_every_class(family):
    P = Poset.from_matrix(families.make(family, 530))
    for name in CLASSES:
        assert verify(P, recognize(P, name, minimal=False)).valid


@pytest.mark.parametrize(
    "decide", [forcing.TwoDimensional, forcing.LinearInterval, forcing.LinearSemiorder]
)
def test_taking_turns_gives_the_same_answers(decide, monkeypatch):
    """With no allowance, every choice goes through the bounded path."""
    name = next(
        name for name, entry in linsemi._recognition.classes.DECIDERS.items() if entry is decide
    )
    subjects = [Poset.from_matrix(families.make(family, 90)) for family in ALL_FAMILIES]
    subjects += all_orders(7)[::5]
    expected = [is_member(P, name) for P in subjects]
    solver = _core.Solver
    monkeypatch.setattr(_core, "Solver", lambda order, rules: solver(order, rules, allowance=0))
    for P, member in zip(subjects, expected, strict=True):
        result = recognize(P, name, minimal=False)
        assert result.member == member
        assert verify(P, result).valid


@pytest.mark.parametrize("family", families.HIDDEN)
def test_a_hidden_obstruction_is_found_and_minimal(family):
    P = Poset.from_matrix(families.make(family, 400))
    result = recognize(P)
    assert not result
    assert len(result.obstruction.elements) <= 12
    assert_certified(P, result)


def test_p_i_is_a_minimal_non_member():
    for method in "fast", "paper":
        result = recognize(generators.p_i(), method=method)
        assert len(result.obstruction.elements) == 10
        assert_certified(generators.p_i(), result)


def test_minimising_reports_progress_and_can_be_skipped():
    crown, calls = generators.crown(40), []
    obstruction = recognize(crown, progress=lambda *counts: calls.append(counts)).obstruction
    assert len(obstruction.elements) == 80
    assert calls == [(done, 80) for done in range(1, 81)]
    rough = recognize(crown, minimal=False, progress=lambda *_: pytest.fail("it minimised"))
    assert json.loads(rough.to_json())["obstruction"]["minimal"] is False


@pytest.mark.parametrize(("comparability", "where"), [(False, "complement"), (True, "graph")])
def test_a_graph_without_orientation_says_where(comparability, where):
    G = linsemi.Graph.from_networkx(nx.gnp_random_graph(150, 0.5, seed=1))
    result = recognize(G, "order", comparability=comparability)
    assert result.obstruction.proof.where == where
    assert result.obstruction.order is None
    assert_certified(G, result, comparability=comparability)


def test_classify_agrees_with_each_recognition():
    for subject in [*all_orders(6)[::3], *all_orders(7)[::40], *all_graphs(6), generators.p_i()]:
        found = linsemi.classify(subject)
        assert tuple(found) == CLASSES
        for name, result in found.items():
            assert result.member == is_member(subject, name)
            assert_certified(subject, result)
    assert found.most_specific == ("interval",)
    assert found["permutation"] is found["two-dimensional"]
    assert "nonsense" not in found


def test_each_predicate_is_its_class():
    subjects = [*all_graphs(6), *all_orders(7)[::7], generators.p_i()]
    for name in CLASSES:
        answers = [getattr(linsemi, f"is_{name.replace('-', '_')}")(x) for x in subjects]
        assert {type(answer) for answer in answers} == {bool}
        assert answers == [is_member(x, name) for x in subjects]


def test_what_each_kind_of_input_means():
    cycle = nx.cycle_graph(6)
    adjacency = nx.to_numpy_array(cycle)
    for graph in cycle, nx.MultiGraph(cycle), adjacency, scipy.sparse.coo_matrix(adjacency):
        assert recognize(graph, "order").meaning == "incomparability"
        assert not linsemi.is_order(graph)
        assert linsemi.is_order(graph, comparability=True)
    for order in nx.DiGraph([(0, 1)]), [(0, 1)], np.triu(adjacency), np.zeros((3, 3)):
        assert recognize(order).meaning == "order"


def test_results_can_be_pickled():
    for P in generators.chevron(), generators.crown(3):
        result = recognize(P)
        assert pickle.loads(pickle.dumps(result)).to_json() == result.to_json()


@pytest.mark.parametrize(
    ("arguments", "options", "message"),
    [
        ([[], "circle"], {}, "no class 'circle'"),
        ([[]], {"method": "slow"}, "no method 'slow'"),
        ([[], "interval"], {"method": "paper"}, "linear-semiorder only"),
        ([Poset()], {"comparability": True}, "this is an order"),
        (["tasks.csv"], {}, "linsemi.read"),
        ([None], {}, "NoneType"),
    ],
)
def test_bad_arguments_are_named(arguments, options, message):
    with pytest.raises(linsemi.InputError, match=message):
        recognize(*arguments, **options)


def test_a_wrong_model_is_never_returned(monkeypatch):
    line = forcing.point_line
    monkeypatch.setattr(forcing, "point_line", lambda points: line(-points))
    with pytest.raises(AssertionError, match="wrong model"):
        recognize(generators.chevron())


def test_results_depend_on_neither_hash_seed_nor_vector_code(python):
    script = """
import hashlib, linsemi
from linsemi import generators
digest = hashlib.sha256()
for P in [generators.p_i(), *(generators.random_order(560, c, seed=1) for c in linsemi.CLASSES)]:
    P = P.relabel({x: frozenset({str(x), "a", "b"}) for x in P})
    for subject in P, P.incomparability_graph():
        for result in linsemi.classify(subject, minimal=len(P) < 20).values():
            digest.update(result.to_json().encode() if result.class_name != "order" else b"")
            digest.update(repr(result.obstruction).encode())
print(digest.hexdigest(), linsemi._native.engine.core.uses_avx2())
"""
    usual = python(script, PYTHONHASHSEED="1").split()
    portable = python(script, PYTHONHASHSEED="2", LINSEMI_PORTABLE="1").split()
    assert portable == [usual[0], "False"]


def test_the_core_releases_the_gil_and_hears_ctrl_c(python):
    """The signal comes from a thread, and must be raised before the call into the core returns."""
    script = """
import signal, sys, threading
from linsemi import generators
from linsemi._native.engine import core as _core
tables = _core.Order(generators.fence(9000)._links.bits())
sys.setswitchinterval(1000)
gate, solvers = threading.Event(), []
threading.Thread(target=lambda: gate.wait() and signal.raise_signal(signal.SIGINT)).start()
try:
    gate.set()
    solvers.extend(map(_core.Solver, [tables], [_core.Rules.linear_semiorder]))
except KeyboardInterrupt:
    print("stopped", len(solvers))
"""
    assert python(script) == "stopped 0\n"


def test_a_proof_spends_one_step_on_a_witness_and_quotes_phrases():
    crown = generators.crown(3).relabel({i: f"task {i}" for i in range(6)})
    obstruction = recognize(crown).obstruction
    for chain in obstruction.proof.chains:
        witnesses = [frozenset(step.witness) for step in chain]
        assert len(set(witnesses)) == len(witnesses)
    assert obstruction.explain()[1].startswith('Suppose that "task ')


def test_an_order_that_outlives_the_interpreter_is_not_reported(python, capfd):
    script = """
import ctypes, linsemi
ctypes.pythonapi.Py_IncRef(ctypes.py_object(linsemi.recognize([(1, 2)])))
"""
    python(script)
    assert capfd.readouterr().err == ""


@pytest.mark.parametrize("hole", [5, 41, 401])
def test_a_hole_in_a_large_graph(hole):
    graph = nx.disjoint_union(nx.path_graph(700), nx.cycle_graph(hole))
    matrix = families.shuffled(nx.to_numpy_array(graph, dtype=bool), np.random.default_rng(hole))
    for subject, options in (matrix, {"comparability": True}), (~matrix, {}):
        result = recognize(subject, "order", minimal=False, **options)
        assert len(result.obstruction.elements) == hole
        assert verify(result.subject, result)
