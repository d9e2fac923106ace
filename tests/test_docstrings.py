"""Every public name has a docstring, and every public function has the NumPy-style sections."""

import ast
import inspect
import pkgutil
import re
from dataclasses import dataclass
from functools import cached_property
from importlib import import_module
from itertools import pairwise
from pathlib import Path

import pytest

import linsemi


def public(module=linsemi):
    """The full name and the value of each public module, and of all that those export."""
    yield module.__name__, module
    for name in module.__all__:
        yield f"{module.__name__}.{name}", getattr(module, name)
    for found in pkgutil.iter_modules(getattr(module, "__path__", [])):
        if not found.name.startswith("_"):
            yield from public(import_module(f"{module.__name__}.{found.name}"))


def is_documented(thing):
    """An inherited docstring does not count, and nor does the one that `dataclass` makes up."""
    text = (thing.__doc__ or "").strip()
    return bool(text) and not (inspect.isclass(thing) and text.startswith(f"{thing.__name__}("))


def is_documented_value(name):
    """A constant or a type has its docstring in the source, just after the assignment."""
    assignment = re.compile(rf"^{name}\b", re.MULTILINE)
    for file in Path(linsemi.__file__).parent.rglob("*.py"):
        source = file.read_text(encoding="utf-8")
        if assignment.search(source):
            for statement, following in pairwise(ast.parse(source).body):
                if assignment.match(ast.unparse(statement)) and isinstance(following, ast.Expr):
                    return True
    return False


def faults_of_class(kind):
    if not is_documented(kind):
        yield "has no docstring"
    for name in dir(kind):
        member = inspect.getattr_static(kind, name)
        is_code = inspect.isroutine(member) or isinstance(member, property | cached_property)
        if is_code and not name.startswith("_") and not is_documented(member):
            yield f"has no docstring for {name}"


def faults_of_function(function):
    signature = inspect.signature(function)
    sections = set(re.findall(r"^(\w+)\n-+$", inspect.getdoc(function) or "", re.MULTILINE))
    if signature.parameters and "Parameters" not in sections:
        yield "has no Parameters"
    returns = signature.return_annotation not in (None, "None")
    if returns and sections.isdisjoint(["Returns", "Yields"]):
        yield "has no Returns"
    if "Examples" not in sections or ">>> " not in function.__doc__:
        yield "has no Examples"


def faults(name, value):
    if inspect.isclass(value):
        return list(faults_of_class(value))
    if inspect.isfunction(value):
        return list(faults_of_function(value))
    if inspect.ismodule(value):
        return [] if is_documented(value) else ["has no docstring"]
    return [] if is_documented_value(name.rpartition(".")[2]) else ["has no docstring"]


def test_the_public_names_are_documented():
    found = [f"{name} {fault}" for name, value in public() for fault in faults(name, value)]
    assert not found, "\n".join(found)


def test_help_shows_the_accepted_inputs_by_their_name():
    signatures = {
        name: str(inspect.signature(value))
        for name, value in public()
        if inspect.isfunction(value) or value in (linsemi.Poset, linsemi.Graph)
    }
    assert [name for name, text in signatures.items() if "_Indexable" in text] == []
    for name in "is_linear_semiorder", "recognize", "write", "Poset", "draw.hasse":
        assert "OrderOrGraph" in signatures[f"linsemi.{name}"]


@dataclass
class Bare:
    def method(self): ...
    @property
    def value(self): ...
    @cached_property
    def cached(self): ...
    @classmethod
    def maker(cls): ...
    def _private(self): ...


def brief(x):
    """Parameters, Returns and Examples are not sections here."""


@pytest.mark.parametrize(
    ("name", "value", "last_words"),
    [
        ("Bare", Bare, "docstring cached maker method value"),
        ("brief", brief, "Parameters Returns Examples"),
        ("__version__", linsemi.__version__, "docstring"),
    ],
)
def test_what_is_lacking_is_found(name, value, last_words):
    assert [fault.split()[-1] for fault in faults(name, value)] == last_words.split()


def test_the_front_page_lists_only_what_is_public():
    names = {name for name in dir(linsemi) if not name.startswith("__")}
    modules = {name for name in names if inspect.ismodule(getattr(linsemi, name))}
    assert names - modules == set(linsemi.__all__)
    assert all(getattr(linsemi, name).__name__ == f"linsemi.{name}" for name in modules)
