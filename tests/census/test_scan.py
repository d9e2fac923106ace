"""The one-word engine and its decoder, against the general ones."""

import random

import pytest
from nauty_tools import lines

from linsemi import CLASSES, Graph, Poset, is_member
from linsemi._native.engine import scan as _scan
from linsemi.census._verdicts import Query, _general_verdict
from linsemi.generators import crown, random_order
from linsemi.io._formats.nauty import encode_digraph6, encode_graph6, encode_sparse6

SIZES = (0, 1, 2, 7, 9, 12, 15, 16, 17, 24, 32, 33, 50, 62, 63, 64)


def scan(text, name, comparability=False, minimal=False):
    wanted = _scan.Class[name.replace("-", "_")]
    return _scan.scan(
        text, 0, wanted, orders=True, graphs=True, comparability=comparability, minimal=minimal
    )[0]


def shuffled(subject, rng):
    return subject.induced(rng.sample(subject.elements, len(subject)))


def near_members(rng):
    """Members of each class, and the same without one cover or with one edge switched."""
    for n in SIZES:
        for name in CLASSES:
            order = random_order(n, name, seed=rng.randrange(10**9), length=rng.random() ** 2)
            graph = order.incomparability_graph()
            yield from (order, graph)
            if order.covers():
                yield Poset(set(order.pairs()) - {rng.choice(order.covers())}, order)
                yield Graph(set(graph.edges()) ^ {tuple(sorted(rng.sample(range(n), 2)))}, graph)


def encoded(subject, rng):
    if isinstance(subject, Poset):
        return encode_digraph6(subject, covers=rng.random() < 0.5) + b"\n"
    return rng.choice([encode_graph6, encode_sparse6])(subject) + b"\n"


@pytest.mark.parametrize("name", CLASSES)
def test_agrees_with_the_general_engine(name):
    rng = random.Random(name)
    subjects = list(near_members(rng))
    expected = [is_member(subject, name) for subject in subjects]
    assert set(expected) == {True, False}
    assert list(scan(b"".join(encoded(s, rng) for s in subjects), name)) == expected

    graphs = [
        (s.complement(), e) for s, e in zip(subjects, expected, strict=True) if type(s) is Graph
    ]
    text = b"".join(encoded(graph, rng) for graph, _ in graphs)
    assert list(scan(text, name, comparability=True)) == [answer for _, answer in graphs]


@pytest.mark.parametrize("name", CLASSES)
def test_minimality_agrees_with_the_definition(name):
    rng = random.Random(name)
    subjects = [crown(k) for k in (3, 8, 9, 32)] + [s for s in near_members(rng) if len(s) < 18]
    text = [encoded(shuffled(s, rng), rng) for s in subjects]
    text += [line + b"\n" for line in lines("genposetg", 7, "o")[::7] + lines("geng", "-q", 6)]
    expected = [_general_verdict(line, Query(name, minimal=True)) for line in text]
    assert _scan.MINIMAL_FORBIDDEN in expected
    assert list(scan(b"".join(text), name, minimal=True)) == expected


def test_a_verdict_does_not_depend_on_the_lines_before():
    text = [line + b"\n" for line in lines("genposetg", 8, "o") + lines("geng", "-q", 7)]
    alone = b"".join(scan(line, "two-dimensional", minimal=True) for line in text)
    assert scan(b"".join(text), "two-dimensional", minimal=True) == alone


def test_damaged_lines_are_left_alone_or_read_as_the_general_reader_does():
    rng = random.Random(1)
    sound = [encoded(s, rng)[:-1] for s in near_members(rng) if len(s) in (2, 7, 12, 16, 63)]
    taken = 0
    for _ in range(4000):
        line = bytearray(rng.choice(sound))
        at = rng.choice([0, 1, len(line) - 1, len(line), rng.randrange(len(line))])
        new = rng.choice([b"", b"\r", b"\0", b"\xff", b"~", bytes([rng.randrange(32, 128)])])
        line[at : at + rng.randrange(2)] = new
        line = bytes(line) + b"\n"
        if verdicts := scan(line, "linear-semiorder"):
            assert list(verdicts) == [_general_verdict(line, Query("linear-semiorder"))], line
            taken += 1
    assert 500 < taken < 3500


def test_a_start_past_the_end_is_refused():
    with pytest.raises(IndexError):
        _scan.scan(
            b"@\n",
            3,
            _scan.Class.order,
            orders=True,
            graphs=True,
            comparability=False,
            minimal=False,
        )
