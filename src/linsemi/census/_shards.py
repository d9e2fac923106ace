"""Shards: counting one part of a generator's output, and keeping the finished counts on disk.

The saved state is a folder with one JSON file for each shard, which also states the plan. Every
later release must be able to open it.
"""

import json
import os
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from linsemi._base.files import atomic_write
from linsemi._native.engine.scan import MEMBER, MINIMAL_FORBIDDEN
from linsemi._text import shown
from linsemi.census import _generators
from linsemi.census._verdicts import Query, verdicts_of, whole_lines
from linsemi.errors import InputError, LinsemiError

# A block is far more than a pipe holds, so the generator and the scan take turns on one core.
_BLOCK_BYTES = 1 << 22
_FORMAT = "linsemi-census-shard"
_VERSION = 1


@dataclass(frozen=True)
class Plan:
    """What is counted, and in how many shards."""

    n: int
    class_name: str
    graphs: bool
    shards: int


@dataclass(frozen=True)
class Tally:
    """The outcome of one shard. `forbidden` has the lines of the minimal forbidden ones."""

    shard: int
    total: int
    members: int
    forbidden: tuple[str, ...]


def count_shard(plan: Plan, shard: int) -> Tally:
    """Generate and count one shard, or raise a `LinsemiError` that names it."""
    query = Query(plan.class_name, "incomparability" if plan.graphs else "order", True)
    command = _generators.command(plan.n, plan.graphs, shard, plan.shards)
    members = 0
    forbidden: list[str] = []
    try:
        with _generators.running(command) as output:
            for run, verdicts in verdicts_of(whole_lines(output.stream.read, _BLOCK_BYTES), query):
                output.lines += len(verdicts)
                members += verdicts.count(MEMBER)
                forbidden += _forbidden_lines(run, verdicts)
    except LinsemiError as error:
        where = "the generator's output is damaged at " if isinstance(error, InputError) else ""
        raise LinsemiError(f"shard {shard} of {plan.shards} failed: {where}{error}") from None
    return Tally(shard, output.lines, members, tuple(forbidden))


def _forbidden_lines(run: bytes, verdicts: bytes) -> list[str]:
    """Pick out the minimal forbidden lines by offset, since all lines have one length."""
    width = run.index(b"\n") + 1
    if run[width - 1 :: width] != b"\n" * len(verdicts):
        raise LinsemiError("the generator wrote lines of different lengths")
    lines, i = [], -1
    while (i := verdicts.find(MINIMAL_FORBIDDEN, i + 1)) >= 0:
        lines.append(run[i * width : (i + 1) * width].strip().decode())
    return lines


class State:
    """The saved shards of one plan."""

    def __init__(self, folder: str | os.PathLike[str], plan: Plan) -> None:
        self._folder = Path(folder)
        self._plan = {
            "n": plan.n,
            "class": plan.class_name,
            "graphs": plan.graphs,
            "shards": plan.shards,
        }
        self._shards = plan.shards

    def load(self) -> list[Tally]:
        """Return the shards that are done. Create the folder, and refuse one of another plan."""
        try:
            self._folder.mkdir(parents=True, exist_ok=True)
            return [self._read(path) for path in sorted(self._folder.glob("shard-*.json"))]
        except OSError as error:
            cause = "it is not a folder" if isinstance(error, FileExistsError) else error.strerror
            raise InputError(f"cannot keep state in {shown(self._folder)}: {cause}") from None

    def save(self, tally: Tally) -> None:
        record = {"format": _FORMAT, "version": _VERSION, **self._plan} | {
            "shard": tally.shard,
            "total": tally.total,
            "members": tally.members,
            "forbidden": tally.forbidden,
        }
        with atomic_write(self._path(tally.shard)) as file:
            file.write(json.dumps(record).encode() + b"\n")

    def _path(self, shard: int) -> Path:
        return self._folder / f"shard-{shard:05}.json"

    def _read(self, path: Path) -> Tally:
        damaged = InputError(f"{shown(path)} is damaged; delete it to count that shard again")
        try:
            record = json.loads(path.read_bytes())
        except (ValueError, RecursionError):
            raise damaged from None
        if not isinstance(record, dict) or record.get("format") != _FORMAT:
            raise damaged
        if record.get("version") != _VERSION:
            raise InputError(
                f"{shown(path)} has format version {shown(record.get('version'))}, "
                f"but this release reads version {_VERSION}"
            )
        for key, wanted in self._plan.items():
            if key not in record:
                raise damaged
            if record[key] != wanted:
                raise InputError(
                    f"{shown(self._folder)} holds another census, with {key} = "
                    f"{shown(record[key])} rather than {wanted}; use another folder"
                )
        if not self._is_sound(record) or path != self._path(record["shard"]):
            raise damaged
        return Tally(
            record["shard"], record["total"], record["members"], tuple(record["forbidden"])
        )

    def _is_sound(self, record: dict[str, Any]) -> bool:
        numbers = [record.get(key) for key in ("shard", "total", "members")]
        lines = record.get("forbidden")
        return (
            all(type(number) is int and number >= 0 for number in numbers)
            and isinstance(lines, list)
            and all(isinstance(line, str) and line.isascii() for line in lines)
            and record["shard"] < self._shards
            and record["members"] + len(lines) <= record["total"]
        )
