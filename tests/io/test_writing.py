import io
import itertools
import json
import sys
import unicodedata

import networkx as nx
import numpy as np
import pygraphviz
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st
from reading import order, read

import linsemi.io
from linsemi import Graph, InputError, LimitError, Poset
from linsemi._base import memory, sparse
from linsemi.cli import main

AWKWARD = st.text("ab01 ,;\"'#<>-=+@%&|:.\\/{}[]()é", min_size=1, max_size=5)
ANY = st.text(st.characters(exclude_categories=["C"]), min_size=1, max_size=3)
LABELS = (AWKWARD | ANY | st.sampled_from(["NA", "007", "7", "node", "Total", "sep=;"])).filter(
    lambda x: x == unicodedata.normalize("NFC", x).strip()
)


@st.composite
def subjects(draw):
    labels = draw(st.lists(LABELS, unique=True, max_size=6))
    pairs = [(x, y) for i, x in enumerate(labels) for y in labels[i + 1 :] if draw(st.booleans())]
    kind = draw(st.sampled_from([Poset, Graph] if labels else [Poset]))
    return kind(pairs, draw(st.permutations(labels)))


def written(subject, format, **options):
    linsemi.io.write(subject, file := io.BytesIO(), format=format, **options)
    return file.getvalue()


# Random input may be empty, or have labels that look like measures.
MAY_WARN = pytest.mark.filterwarnings("ignore::linsemi.ReadWarning")


@MAY_WARN
@pytest.mark.parametrize("format", ["pairs", "tsv", "graphml", "json"])
@settings(max_examples=150, deadline=None, derandomize=True)
@given(subject=subjects(), covers=st.booleans())
def test_round_trip(format, subject, covers):
    assert read(written(subject, format, covers=covers)) == subject


@MAY_WARN
@settings(max_examples=20, deadline=None, derandomize=True)
@given(subjects())
def test_round_trip_through_dot(subject):
    assume(not any('\\"' in f'{x}"' for x in subject))
    found = read(written(subject, "dot"))
    assert found == subject
    assert all(found.name_of(x).split() == x.split() for x in found)


@MAY_WARN
@settings(max_examples=100, deadline=None, derandomize=True)
@given(subjects())
def test_round_trip_through_nauty(subject):
    numbered = subject.relabel({x: i for i, x in enumerate(subject)})
    for format in ["digraph6"] if isinstance(subject, Poset) else ["graph6", "sparse6"]:
        assert read(written(subject, format)) == numbered


@pytest.mark.parametrize("name", ["x.dot", "x.graphml", "X.JSON.gz"])
def test_names_survive_and_the_suffix_tells_the_format(tmp_path, name):
    linsemi.io.write(order("a<b").with_names({"a": '<b>"x"</b> \\n &amp;'}), tmp_path / name)
    assert linsemi.io.read(tmp_path / name).name_of("a") == '<b>"x"</b> \\n &amp;'


def test_networkx_reads_what_is_written():
    chain = Poset([(1, "a"), ("a", (2, 3))])
    document = json.loads(written(chain, "json"))
    assert document["links"] == document["edges"]  # the default key changed in NetworkX 3.6
    graph = nx.node_link_graph(document)
    assert Poset.from_networkx(graph) == read(written(chain, "json")) == chain
    assert nx.parse_graphml(written(chain, "graphml", covers=False)).number_of_edges() == 3


def test_graphviz_keeps_every_name():
    names = ["%fat", "%1", "node", 'a "b" <c> & d', "é" * 20_000]
    chain = Poset(itertools.pairwise(names))
    graph = nx.nx_agraph.from_agraph(pygraphviz.AGraph(string=written(chain, "dot").decode()))
    shown = {x: label or x for x, label in graph.nodes(data="label")}
    assert Poset((shown[x], shown[y]) for x, y in graph.edges()) == chain
    assert read(written(chain, "dot")) == chain


@pytest.mark.parametrize("format", ["pairs", "dot", "graphml", "json", "sparse6"])
def test_sparse_input_is_written_and_read_without_a_matrix(format, monkeypatch):
    for kind in (sparse.ListLinks, sparse.Closure):
        monkeypatch.setattr(kind, "dense", lambda _: pytest.fail("the matrix was made"))
    n = 2000
    arcs = np.column_stack([np.arange(1, n) // 2, np.arange(1, n)])
    tree = Graph(arcs) if format == "sparse6" else Poset(arcs)
    found = read(written(tree, format))
    pairs = found.edges() if format == "sparse6" else found.covers()
    assert sorted((int(x), int(y)) for x, y in pairs) == list(map(tuple, arcs.tolist()))


@pytest.mark.parametrize(
    ("kind", "format", "covers"),
    [(Graph, "graph6", True), (Poset, "digraph6", True), (Poset, "pairs", False)],
)
def test_what_cannot_fit_is_refused_with_its_size(kind, format, covers, monkeypatch):
    monkeypatch.setattr(memory, "free_memory", lambda: 10**8)
    path = kind(np.column_stack([np.arange(50_000), np.arange(1, 50_001)]))
    with pytest.raises(LimitError, match=r"would take about [\d.,]+ [MG]B"):
        linsemi.io.write(path, file := io.BytesIO(), format=format, covers=covers)
    assert not file.getvalue()


def test_wrong_arguments():
    with pytest.raises(InputError, match="must be a name"):
        linsemi.io.write(Poset(), io.BytesIO(), format=np.eye(2))
    with pytest.raises(InputError, match="a path or an open file"):
        linsemi.io.write(Poset(), None)


def test_formulas_stay_text():
    assert written(Poset([("=1+1", "-5"), ("@x", "-5")]), "pairs").decode().split() == [
        "source,target",
        '"\'=1+1",-5',
        '"\'@x",-5',
    ]


@pytest.mark.parametrize(
    ("subject", "name", "cause"),
    [
        (Poset([(1, "1")]), "x.csv", "both be written"),
        (Poset([(" a", "b")]), "x.csv", "cannot hold"),
        (Poset([("\x1b", "b")]), "x.graphml", "cannot hold"),
        (Poset([("a\\", "b")]), "x.dot", "cannot hold"),
        (Poset(), "x.g6", "digraph6"),
        (Graph(), "x.d6", "graph6"),
        (Poset(), "x.gml", "not written"),
        (Poset(), "x", "does not tell"),
    ],
)
def test_a_refusal_leaves_the_old_file(tmp_path, subject, name, cause):
    (tmp_path / name).write_text("old")
    with pytest.raises(InputError, match=cause):
        linsemi.io.write(subject, tmp_path / name)
    assert (tmp_path / name).read_text() == "old"


def convert(monkeypatch, capsys, text, *arguments):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(text.encode())))
    return main(["convert", "-", *arguments]), *capsys.readouterr()


def test_the_command(monkeypatch, capsys, tmp_path):
    assert convert(monkeypatch, capsys, "a < b < c", "--all-pairs", "--reverse") == (
        0,
        "source,target\nb,a\nc,a\nc,b\n",
        "linsemi: read standard input: typed lines; reversed; 3 elements, 2 pairs; "
        "first b < a, c < b\n",
    )
    target = tmp_path / "x.g6"
    _, _, errors = convert(monkeypatch, capsys, "a b", "--as", "comparability", "-o", str(target))
    assert target.read_text() == "A_\n"
    assert "taken as the comparability graph" in errors
    status, output, errors = convert(monkeypatch, capsys, "A_", "--as", "order")
    assert (status, output, errors.count("\n")) == (2, "", 1)


def test_control_characters_do_not_reach_the_terminal(monkeypatch, capsys):
    _, output, errors = convert(monkeypatch, capsys, "a\x1b[2J,b\nb,a\x1b[2J\n")
    assert "\x1b" not in output + errors
    assert "a\\x1b[2J < b" in errors
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    _, output, _ = convert(monkeypatch, capsys, "a\u202e,b\n")
    assert output == 'source,target\n"a\\u202e",b\n'
