import json
import subprocess
import sys

import pytest

from linsemi import CLASSES
from linsemi.cli import _COMMANDS, _recognize

CHEVRON_DUAL = "source,target\na,b\nb,d\na,e\ne,f\nc,d\nc,f\n"
CROWN = "a x\na y\nb y\nb z\nc z\nc x\n"
DOUBTFUL = "from,to,via\na,b,c\nb,c,a\n"  # The third column holds elements too.


@pytest.fixture
def file(tmp_path):
    def write(text, name="input.txt"):
        (tmp_path / name).write_text(text)
        return tmp_path / name

    return write


@pytest.mark.parametrize("method", ["fast", "paper"])
def test_yes_shows_the_model(command, method):
    done = command("recognize", "-", "--method", method, stdin=CHEVRON_DUAL)
    assert done.status == 0
    assert done.out.startswith("Yes: this order is a linear-semiorder.\n6 elements, 8 comparable")
    assert sorted(line.split()[0] for line in done.out.splitlines()[-6:]) == list("abcdef")


def test_no_shows_the_obstruction_and_on_request_the_proof(command):
    done = command("recognize", "-", stdin=CROWN + "x top\n")
    assert done.status == 1
    assert "(F6.1a in the catalogue), 6 elements: a, x, y, b, z, c" in done.out
    assert "Suppose" not in done.out
    assert "form a 2+2" in command("recognize", "-", "--proof", stdin=CROWN).out


@pytest.mark.parametrize("meaning", ["order", "incomparability", "comparability"])
@pytest.mark.parametrize("name", CLASSES)
def test_text_and_certificate_agree_and_verify(command, file, name, meaning):
    for path in file(CHEVRON_DUAL, "yes.csv"), file(CROWN):
        arguments = ["recognize", path, "--class", name, "--as", meaning]
        text, certified = command(*arguments, "--proof"), command(*arguments, "--json")
        member = json.loads(certified.out)["member"]
        assert text.status == certified.status == (0 if member else 1)
        assert text.out.startswith("Yes" if member else "No")
        checked = command("verify", path, "-", stdin=certified.out)
        assert (checked.status, checked.out[:6]) == (0, "Valid:")


def test_verify_rejects_another_order_and_another_meaning(command, file):
    certificate = command("recognize", "-", "--json", stdin=CHEVRON_DUAL).out
    done = command("verify", file(CHEVRON_DUAL + "b,f\n"), "-", stdin=certificate)
    assert (done.status, done.out[:8]) == (1, "Invalid:")
    path = file(CROWN)
    certificate = command("recognize", path, "--as", "comparability", "--json").out
    assert command("verify", path, "-", "--as", "incomparability", stdin=certificate).status == 1


@pytest.mark.parametrize(
    "text",
    ["", "[]", "{", '{"format": "other"}', '"text"', "[" * 200_000, '{"a":' + "9" * 10**5 + "}"],
    ids=lambda text: text[:8],
)
def test_what_is_no_certificate_is_an_error(command, file, text):
    done = command("verify", file(CROWN), file(text, "certificate.json"))
    assert (done.status, done.out) == (2, "")
    assert done.err.splitlines()[-1].startswith("linsemi: error: ")


def test_classify(command):
    done = command("classify", "-", stdin=CHEVRON_DUAL)
    assert done.status == 0
    assert "Most specific: linear-semiorder." in done.out
    answers = [line.split()[:2] for line in done.out.splitlines()[-8:]]
    assert answers == [[name, "no" if i < 4 else "yes"] for i, name in enumerate(CLASSES)]
    document = json.loads(command("classify", "-", "--json", stdin=CHEVRON_DUAL).out)
    assert document["most_specific"] == ["linear-semiorder"]
    assert [c["member"] for c in document["classes"].values()] == [False] * 4 + [True] * 4


@pytest.mark.parametrize(
    ("arguments", "stdin", "message"),
    [
        (["-"], "a,b\nb,c\nc,a\n", "cycle"),
        (["-", "--class", "circle"], CROWN, "no class 'circle'"),
        (["absent.csv"], "", "absent.csv"),
    ],
)
def test_errors_are_one_line_with_status_2(command, arguments, stdin, message):
    done = command("recognize", *arguments, stdin=stdin)
    assert (done.status, done.out, done.err.count("\n")) == (2, "", 1)
    assert message in done.err


@pytest.mark.parametrize("which", ["first", "second"])
@pytest.mark.parametrize(
    ("text", "cause"), [("a < b < a\n", "cycle"), (DOUBTFUL, "--columns"), (None, "cannot read")]
)
def test_isomorphic_says_which_file_is_at_fault(command, file, monkeypatch, which, text, cause):
    monkeypatch.chdir(file("a < b\n", "good.txt").parent)
    if text is not None:
        file(text, "bad.txt")
    files = ["bad.txt", "good.txt"] if which == "first" else ["good.txt", "bad.txt"]
    done = command("isomorphic", *files, "--strict")
    assert (done.status, done.out) == (2, "")
    error = done.err.splitlines()[-1]
    assert error.startswith(f"linsemi: error: the {which} file (bad.txt): ") and cause in error


# census reads no file, and filter reads only nauty's lines, which never give a warning.
@pytest.mark.parametrize("name", [name for name in _COMMANDS if name not in ("census", "filter")])
def test_strict_turns_a_warning_into_status_2(command, file, tmp_path, name):
    path, output = file(DOUBTFUL, "input.csv"), tmp_path / "output.svg"
    arguments = [name, path]
    if name == "verify":
        arguments.append(file(command("recognize", path, "--json").out, "certificate.json"))
    elif name == "isomorphic":
        arguments.append(file("a < b < c\n"))
    elif name == "draw":
        pytest.importorskip("matplotlib")
        arguments += ["-o", output]

    strict = command(*arguments, "--strict")
    assert (strict.status, strict.out) == (2, "")
    assert not output.exists()
    lenient = command(*arguments)
    assert lenient.status == 0 and lenient.out
    warning = lenient.err.partition("linsemi: warning: ")[2].partition("\n")[0]
    assert "--columns" in warning
    assert strict.err.startswith("linsemi: error: ") and strict.err.endswith(f"{warning}\n")


@pytest.mark.parametrize(("fault", "message"), [(MemoryError, "memory"), (KeyError, "internal")])
def test_a_failure_is_never_taken_for_a_no(command, monkeypatch, fault, message):
    def fail(*_, **__):
        raise fault

    monkeypatch.setattr(_recognize, "recognize", fail)
    done = command("recognize", "-", stdin=CROWN)
    assert done.status == 2
    assert message in done.err


def test_control_characters_stay_off_the_terminal(command):
    for text in CROWN, "a x\n":
        hostile = text.replace(" ", ",").replace("x", "x\x1b[2J")
        for arguments in ["recognize", "--proof"], ["recognize", "--json"], ["classify"]:
            done = command(*arguments, "-", stdin=hostile)
            assert done.status < 2
            assert "\x1b" not in done.out + done.err


def test_a_closed_pipe_keeps_the_answer(file):
    arguments = [sys.executable, "-m", "linsemi", "recognize", file(CROWN)]
    with subprocess.Popen(arguments, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.close()
        assert b"Error" not in process.stderr.read()
    assert process.returncode == 1


def test_a_small_input_imports_nothing_heavy(python, file):
    script = f"""
import sys
from linsemi.cli import main
main(["recognize", {str(file(CROWN))!r}])
heavy = "networkx scipy pandas matplotlib tqdm openpyxl numpy.random numpy.ma linsemi.io._tables"
print(set(heavy.split()) & set(sys.modules))
"""
    assert python(script).splitlines()[-1] == "set()"


def test_the_help_imports_even_less(python):
    script = """
import contextlib, sys
from linsemi.cli import main
with contextlib.suppress(SystemExit):
    main(["--help"])
print({"numpy", "linsemi._base", "linsemi.io"} & set(sys.modules))
"""
    assert python(script).splitlines()[-1] == "set()"
