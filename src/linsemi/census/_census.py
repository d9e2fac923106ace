"""Counting the members of a class among all orders or graphs of one size.

nauty generates one of each isomorphism class, and can split its output into disjoint parts. Each
part is a shard, which is generated, counted and saved on its own. The shards must add up to the
published number of orders or graphs. The cost is proportional to that number.
"""

import json
import os
from collections.abc import Generator
from contextlib import closing
from dataclasses import dataclass, field
from numbers import Integral

from linsemi._base.activity import Progress, advance, checked_progress, working
from linsemi._base.class_table import DEFAULT_CLASS, class_named
from linsemi._text import shown
from linsemi.census._generators import GRAPH_COUNTS, ORDER_COUNTS, SMALLEST_SPLIT
from linsemi.census._shards import Plan, State, Tally, count_shard
from linsemi.errors import InputError, LinsemiError

# These two only catch absurd arguments. A shard's number must fit the five digits of its file name.
_MAX_SHARDS = 1 << 16
_MAX_JOBS = 1 << 12


@dataclass(frozen=True, kw_only=True)
class Census:
    """The result of `census`: the orders, or the graphs, on n elements, up to isomorphism.

    Attributes
    ----------
    n : int
        The number of elements.
    class_name : str
        The class whose members were counted.
    graphs : bool
        Whether graphs were counted, as incomparability graphs, in the place of orders.
    total : int
        The number of all orders or graphs.
    members : int
        The number of those in the class.
    forbidden : tuple of str
        The minimal forbidden ones, as sorted digraph6 or graph6 lines.

    Examples
    --------
    >>> found = census(4, "interval")
    >>> found.total, found.members, len(found.forbidden)
    (16, 15, 1)
    """

    n: int
    class_name: str
    graphs: bool
    total: int
    members: int
    forbidden: tuple[str, ...] = field(repr=False)

    @property
    def minimal_forbidden(self) -> int:
        """The number of non-members whose proper parts are all members."""
        return len(self.forbidden)

    def to_json(self) -> str:
        """Return the numbers as `linsemi census --json` prints them.

        Returns
        -------
        str
            A JSON object with the keys `format`, `version`, `n`, `class`, `as`, `orders`, `members`
            and `minimal_forbidden`. `orders` holds `total`, for graphs too.
        """
        return json.dumps(
            {
                "format": "linsemi-census",
                "version": 1,
                "n": self.n,
                "class": self.class_name,
                "as": "incomparability" if self.graphs else "order",
                "orders": self.total,
                "members": self.members,
                "minimal_forbidden": self.minimal_forbidden,
            }
        )


def census(
    n: int,
    class_name: str = DEFAULT_CLASS,
    *,
    graphs: bool = False,
    jobs: int | None = None,
    scheduler: str | None = None,
    state: str | os.PathLike[str] | None = None,
    shards: int | None = None,
    progress: Progress | None = None,
) -> Census:
    """Count the members of a class among all orders, or all graphs, on n elements.

    nauty's genposetg or geng generates them, up to isomorphism. Worker processes import the main
    module, so a script must call this under `if __name__ == "__main__":`.

    Parameters
    ----------
    n : int
        The number of elements, from 1 to 16 for orders and to 14 for graphs.
    class_name : str
        One of `linsemi.CLASSES`, or an alias.
    graphs : bool
        Count the incomparability graphs of the class among all graphs.
    jobs : int, optional
        The number of processes on this machine. The default is one for each core.
    scheduler : str, optional
        The address of a Dask scheduler, such as `"tcp://HOST:8786"`, to use in the place of `jobs`.
    state : str or path, optional
        A folder in which finished shards are saved. Those already in it are not counted again.
    shards : int, optional
        The number of parts into which the work is cut. The default depends on n alone.
    progress : callable, optional
        Is called as `progress(done, total)` with numbers of orders or graphs, at the start and
        after each shard.

    Returns
    -------
    Census
        The counts, and the minimal forbidden orders or graphs.

    Raises
    ------
    InputError
        If an argument is out of range, or `state` is damaged or belongs to another census.
    MissingDependencyError
        If nauty is missing, or Dask when there is a `scheduler`.
    LinsemiError
        If a generator, a worker or the cluster fails, or the total is not the published one.

    Examples
    --------
    >>> found = census(7)
    >>> found.total, found.members, found.minimal_forbidden
    (2045, 2027, 2)

    References
    ----------
    G. Brinkmann and B. D. McKay, "Posets on up to 16 points", Order 19(2), 147–179, 2002.

    The On-Line Encyclopedia of Integer Sequences, A000112 (orders) and A000088 (graphs).
    """
    known_counts = GRAPH_COUNTS if graphs else ORDER_COUNTS
    n = _whole_number("n", n, len(known_counts) - 1)
    plan = Plan(n, class_named(class_name).name, bool(graphs), _shard_count(n, shards))
    if jobs is not None:
        jobs = _whole_number("jobs", jobs, _MAX_JOBS)
        if scheduler is not None:
            raise InputError("give jobs or a scheduler, not both: a cluster has its own workers")
    report = checked_progress(progress)
    if not isinstance(state, str | os.PathLike | None):
        raise InputError(f"state must be the path of a folder, not {shown(state)}")

    saved = None if state is None else State(state, plan)
    tallies = saved.load() if saved else []
    missing = sorted(set(range(plan.shards)) - {tally.shard for tally in tallies})
    total = sum(tally.total for tally in tallies)
    task = f"counting {'graphs' if graphs else 'orders'}"
    with working(task), closing(_count(plan, missing, jobs, scheduler)) as finished:
        advance(total, known_counts[n])
        report(total, known_counts[n])
        for tally in finished:
            if saved:
                saved.save(tally)
            tallies.append(tally)
            total += tally.total
            advance(total, known_counts[n])
            report(total, known_counts[n])

    if total != known_counts[n]:
        raise LinsemiError(
            f"the shards hold {total:,} {'graphs' if graphs else 'orders'}, but there are "
            f"{known_counts[n]:,}; count them afresh, all with the same release of nauty"
        )
    return Census(
        n=n,
        class_name=plan.class_name,
        graphs=plan.graphs,
        total=total,
        members=sum(tally.members for tally in tallies),
        forbidden=tuple(sorted(line for tally in tallies for line in tally.forbidden)),
    )


def _whole_number(name: str, value: object, most: int) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral) or not 1 <= int(value) <= most:
        raise InputError(f"{name} must be a whole number from 1 to {most:,}, not {shown(value)}")
    return int(value)


def _shard_count(n: int, wanted: int | None) -> int:
    """Return the number of shards. By default it is 64 for n = 10, and grows fourfold with n.

    The default depends on n alone and must never change, so that saved state can be resumed on
    another machine and with another release.
    """
    if wanted is None:
        return 1 if n < 10 else min(4 ** (n - 7), _MAX_SHARDS)
    wanted = _whole_number("shards", wanted, _MAX_SHARDS)
    return wanted if n >= SMALLEST_SPLIT else 1


def _count(
    plan: Plan, shards: list[int], jobs: int | None, scheduler: str | None
) -> Generator[Tally, None, None]:
    """Count these shards, and yield their tallies as they finish."""
    if not shards or (len(shards) == 1 and scheduler is None):
        yield from (count_shard(plan, shard) for shard in shards)
        return

    from concurrent.futures import as_completed

    from linsemi.census._cluster import dask_cluster
    from linsemi.census._processes import local_processes, usable_cores

    workers = min(jobs or usable_cores(), len(shards))
    pool = local_processes(workers) if scheduler is None else dask_cluster(scheduler)
    with pool as executor:
        for future in as_completed([executor.submit(count_shard, plan, shard) for shard in shards]):
            yield future.result()
