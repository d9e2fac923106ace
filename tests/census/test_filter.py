import gzip
import io
import itertools
import subprocess

import pytest
from known_counts import GRAPHS, MINIMAL_FORBIDDEN, ORDERS
from nauty_tools import all_orders, lines

from linsemi import CycleError, InputError, LimitError, Poset, is_member
from linsemi.census import _verdicts, filter_lines
from linsemi.cli import main
from linsemi.generators import crown, fence
from linsemi.io._formats.nauty import encode_digraph6, encode_sparse6

CHAIN, CROWN, CYCLE = b"&BP?", encode_digraph6(crown(3)), b"&BP_"


@pytest.fixture
def run(tmp_path, capsysbinary):
    def run(text, *options):
        (tmp_path / "lines").write_bytes(text)
        status = main(["filter", str(tmp_path / "lines"), *options])
        return status, *capsysbinary.readouterr()

    return run


def test_keeps_the_members_in_order(run):
    given = lines("genposetg", 7, "o")
    member = [is_member(order, "linear-semiorder") for order in all_orders(7)]
    for invert in (False, True):
        expected = [line for line, yes in zip(given, member, strict=True) if yes != invert]
        assert list(filter_lines(given, invert=invert)) == expected
        output = b"\n".join([*expected, b""])
        assert run(b"\n".join(given), *["--invert"] * invert) == (0, output, b"")


def test_counts(run):
    orders = b"\n".join(lines("genposetg", 8, "t"))
    forbidden = MINIMAL_FORBIDDEN["linear-interval"][7]
    options = ["--class", "pi", "--count"]
    assert int(run(orders, *options)[1]) == ORDERS["linear-interval"][7]
    assert int(run(orders, *options, "--minimal-forbidden")[1]) == forbidden
    assert int(run(orders, *options, "--minimal-forbidden", "--invert")[1]) == 16999 - forbidden
    assert run(b"", "--count") == (0, b"0\n", b"")


@pytest.mark.parametrize("format_flags", ["-qg", "-qs", "-qgh", "-qsh"])
@pytest.mark.parametrize("n", [2, 4, 8])
def test_graph_formats(run, format_flags, n):
    graphs = b"\n".join(lines("geng", format_flags, n))
    for meaning in ("incomparability", "comparability"):
        counted = run(graphs, "--count", "--as", meaning)[1]
        assert int(counted) == GRAPHS["linear-semiorder"][n - 1]


def test_comparability(run):
    triangle, no_edges = b"Bw", b"B?"
    assert list(filter_lines([triangle, no_edges], "linear")) == [no_edges]
    assert list(filter_lines([triangle, no_edges], "linear", comparability=True)) == [triangle]
    assert run(b"Bw\nB?\n", "--class", "linear", "--as", "comparability")[1] == b"Bw\n"


def test_lines_come_out_unchanged(run):
    text = b">>digraph6<<&BP?\r\n\n>>graph6<<\n Bw \n" + CROWN + b"\r\n:Bd\n"
    assert run(text)[1] == b">>digraph6<<&BP?\r\n Bw \n:Bd\n"
    assert run(text, "--invert")[1] == CROWN + b"\r\n"
    assert list(filter_lines(io.StringIO(text.decode()), invert=True)) == [f"{CROWN.decode()}\r\n"]


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
@pytest.mark.parametrize(
    ("encoding", "end"),
    [("ascii", "\n"), ("ascii", "\r"), ("utf-8-sig", "\r\n"), ("utf-16", "\r\n")],
)
def test_lines_as_people_save_them(run, pack, encoding, end):
    text = f"Bw{end}{CROWN.decode()}{end}" * 10_000
    assert run(pack(text.encode(encoding))) == (0, b"Bw\n" * 10_000, b"")


@pytest.mark.parametrize("place", [0, 300, 2000, 2999, 3000, 3150, 5000, 6000])
@pytest.mark.parametrize(
    "odd", [b"", b"?" * 20_000, encode_sparse6(fence(70).comparability_graph())], ids=len
)
def test_two_threads_give_the_verdicts_of_one(place, odd):
    text = [CHAIN, CROWN, b"Bw"] * 2000
    text.insert(place, odd)

    def verdicts(two_threads):
        question = _verdicts.Query("trapezoid")
        try:
            return list(_verdicts.verdicts_of([b"\n".join(text) + b"\n"], question, two_threads))
        except InputError as error:
            return str(error)

    assert verdicts(True) == verdicts(False)


def test_gzip_that_is_cut_short(run):
    status, _, error = run(gzip.compress(b"Bw\n" * 100)[:-5], "--count")
    assert status == 2 and b"cut short" in error


def test_more_than_64_elements():
    member, minimal = encode_digraph6(fence(65)), encode_digraph6(crown(33))
    larger = encode_digraph6(Poset(crown(32).covers(), range(65)))
    graph = encode_sparse6(crown(33).incomparability_graph())
    given = [CHAIN, member, minimal, CROWN, larger, graph]
    assert list(filter_lines(given)) == [CHAIN, member]
    assert list(filter_lines(given, minimal_forbidden=True)) == [minimal, CROWN, graph]


def test_a_line_longer_than_a_block(run):
    line = encode_digraph6(fence(1000)) + b"\n"
    assert run(CROWN + b"\n" + line + CHAIN)[1] == line + CHAIN + b"\n"


@pytest.mark.parametrize(
    ("line", "options", "cause"),
    [
        (b"&BP", [], b"truncated"),
        (b"Bww", [], b"too long"),
        (b"B\xff", [], b"character"),
        (b"~~~~~~~~", [], b"elements"),
        (CYCLE, [], b"cycle"),
        (b"Bw", ["--as", "order"], b"undirected"),
    ],
)
def test_a_bad_line_is_named_after_the_matches_before_it(run, line, options, cause):
    good = (CHAIN + b"\n") * 20000
    status, output, error = run(good + b"\n" + line + b"\n" + good, *options)
    assert (status, output) == (2, good)
    assert error.startswith(b"linsemi: error: line 20002: ")
    assert cause in error
    assert error.count(b"\n") == 1


def test_bad_input_from_python():
    kept = filter_lines([CHAIN, CYCLE])
    assert next(kept) == CHAIN
    with pytest.raises(CycleError, match=r"^line 2: "):
        next(kept)
    for bad in (None, "Bw\nBw", "B\ud800é"):
        with pytest.raises(InputError, match=r"^line 2: "):
            list(filter_lines(["Bw", bad]))
    with pytest.raises(InputError, match="comparability graphs"):
        list(filter_lines([CHAIN], comparability=True))
    with pytest.raises(InputError, match="open file"):
        filter_lines("orders.d6")
    with pytest.raises(InputError, match="no class"):
        filter_lines([], "lattice")


def test_switches_are_taken_by_their_truth():
    assert list(filter_lines([CHAIN, CROWN], minimal_forbidden=None)) == [CHAIN]
    assert list(filter_lines([CHAIN, CROWN], minimal_forbidden=1)) == [CROWN]


def test_a_missing_file(tmp_path, capsys):
    assert main(["filter", str(tmp_path / "none")]) == 2
    assert "cannot read" in capsys.readouterr().err


def test_an_endless_line_is_refused(monkeypatch):
    monkeypatch.setattr(_verdicts, "MAX_LINE_BYTES", 1000)
    blocks = _verdicts.whole_lines(lambda size: b"?" * size, 64)
    with pytest.raises(LimitError, match="line 1: it is longer"):
        list(_verdicts.verdicts_of(blocks, _verdicts.Query("order")))


def test_an_endless_stream_is_read_lazily():
    assert next(filter_lines(itertools.cycle([CROWN, CHAIN]))) == CHAIN


def test_answers_as_lines_arrive_and_ends_quietly_on_a_closed_pipe(start):
    process = start("linsemi", "filter", stdin=subprocess.PIPE, bufsize=0)
    process.stdin.write(CHAIN + b"\n")
    assert process.stdout.readline() == CHAIN + b"\n"
    process.stdout.close()
    process.stdin.write(CHAIN + b"\n")
    assert (process.wait(), process.stderr.read()) == (0, b"")
