"""XML as a stream of tags, within the limits. GraphML and GEXF build on it."""

import re

from linsemi.errors import InputError, LimitError
from linsemi.io._options import MAX_DEPTH, Options
from linsemi.io._relation import Collector
from linsemi.io._source import excerpt

_PROLOGUE = r"(?:\s++|<\?(?s:.*?)\?>|<!--(?s:.*?)-->|<!(?i:doctype)[^>\[]*+(?:\[[^\]]*+\]\s*+)?>)*+"


def root_of(text: str) -> str:
    """The name of the first tag, without its namespace. It is empty if there is none."""
    root = re.match(rf"{_PROLOGUE}<(?:[\w.-]++:)?([\w.-]++)", text)
    return root[1] if root else ""


class Handler:
    """Receives the tags of a graph. `open` holds those around the present one, with a detail."""

    title = ""

    def __init__(self, options: Options) -> None:
        self.found = Collector(options.max_elements)
        self.declared: set[str] = set()
        self.kinds: set[bool] = set()
        self.open: list[tuple[str, str]] = []

    def parse(self, text: str) -> None:
        from defusedxml import DefusedXmlException
        from defusedxml.ElementTree import DefusedXMLParser, ParseError

        parser = DefusedXMLParser(target=self)
        expat = parser.parser
        document = text.lstrip()  # Nothing may precede the declaration.
        blank = text.count("\n", 0, len(text) - len(document))
        try:
            parser.feed(document)
            parser.close()
        except DefusedXmlException:
            raise InputError("the XML declares entities, which are not accepted") from None
        except ParseError as error:
            cause = str(error).rpartition(": line")[0]
            line, column = error.position
            raise InputError(
                f"not valid XML: {cause}: line {line + blank}, column {column}"
            ) from None
        except InputError as error:
            raise type(error)(f"line {expat.CurrentLineNumber + blank}: {error}") from None

    def opened(self, tag: str, attributes: dict[str, str]) -> str:
        """Handles a start tag, and returns its detail."""
        raise NotImplementedError

    def start(self, qualified: str, attributes: dict[str, str]) -> None:
        tag = qualified.rpartition("}")[2]
        if not self.open and tag != self.title.lower():
            raise InputError(f"the input is XML with the root {excerpt(tag)}, not {self.title}")
        if len(self.open) == MAX_DEPTH:
            raise LimitError(f"the XML is nested more than {MAX_DEPTH} deep, which is the limit")
        self.open.append((tag, self.opened(tag, attributes) if self.open else ""))

    def end(self, qualified: str) -> None:
        self.open.pop()

    def close(self) -> None:
        pass

    def required(self, attributes: dict[str, str], name: str, owner: str) -> str:
        if name not in attributes:
            raise InputError(f"the {self.title} has {owner} without {name}")
        return attributes[name]

    def add_node(self, attributes: dict[str, str]) -> str:
        node = self.required(attributes, "id", "a node")
        if node in self.declared:
            raise InputError(f"two nodes have the id {excerpt(node)}")
        self.declared.add(node)
        self.found.declare([node])
        return node

    def add_edge(self, attributes: dict[str, str]) -> None:
        self.found.add(*(self.required(attributes, x, "an edge") for x in ("source", "target")))
