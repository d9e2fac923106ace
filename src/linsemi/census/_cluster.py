"""A Dask cluster, as a `concurrent.futures.Executor` for a `with` block.

Leaving the block abandons what is unfinished. Trouble with the cluster is a `LinsemiError`.
"""

import pickle
import re
import socket
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError, Executor, Future
from contextlib import contextmanager
from functools import partial
from typing import Any, TypeVar

from linsemi import __version__
from linsemi._text import shown
from linsemi.errors import InputError, LinsemiError, MissingDependencyError

_ADDRESS = re.compile(r"((tcp|tls)://)?([\w.-]+|\[[\da-fA-F:.]+\]):\d{1,5}/?")
_T = TypeVar("_T")


@contextmanager
def dask_cluster(address: str) -> Iterator[Executor]:
    # Given anything but a plain address, Dask might start a cluster of its own.
    if not isinstance(address, str) or not _ADDRESS.fullmatch(address):
        raise InputError(f"'{shown(address)}' is not a scheduler's address, like tcp://HOST:8786")
    try:
        from distributed import Client, KilledWorker
        from distributed.comm import CommClosedError
    except ImportError:
        raise MissingDependencyError(
            'a scheduler needs Dask: run pip install ".[cluster]" in the checkout of linsemi'
        ) from None
    try:
        client = Client(address, set_as_default=False)
    except (OSError, RuntimeError, ValueError) as error:
        raise LinsemiError(f"cannot reach a Dask scheduler at {address}: {error}") from None
    lost = LinsemiError(f"lost the Dask scheduler at {address}")
    with client:
        try:
            yield _OneRelease(client)
        except KilledWorker:
            raise LinsemiError("one worker after another died on the same shard") from None
        except (CancelledError, CommClosedError):
            raise lost from None
        except MissingDependencyError:
            raise
        except (ImportError, RuntimeError) as error:
            raise LinsemiError(
                "the cluster cannot run a shard; do all workers have this release of linsemi? "
                f"Dask says: {' '.join(str(error).split())}"
            ) from None
        except Exception as error:
            # Only recent releases of Dask have a class for a client that has closed itself.
            is_plain = type(error) is Exception and client.status != "running"
            if is_plain or type(error).__name__ == "ClosedClientError":
                raise lost from None
            raise


class _OneRelease(Executor):
    """An executor that refuses workers with another release of linsemi.

    Those that are connected are checked at once, and those that join later at each task.
    """

    def __init__(self, client: Any) -> None:
        for worker, outcome in client.run(pickle.loads, _deferred(bool), on_error="return").items():
            if isinstance(outcome, ImportError):
                raise _refusal(f"the worker {worker} lacks this linsemi", __version__)
            if isinstance(outcome, LinsemiError):  # Any other error means that the worker has left.
                raise outcome
        self._executor: Executor = client.get_executor(pure=False)

    def submit(self, fn: Callable[..., _T], /, *args: Any, **kwargs: Any) -> Future[_T]:
        return self._executor.submit(pickle.loads, _deferred(partial(fn, *args, **kwargs)))


def _deferred(task: Callable[[], object]) -> bytes:
    """Return a pickle that checks the release and runs the task when it is loaded.

    Dask would unpickle a plain task as it arrives, and wait for ever if the worker lacks its
    function. This way, that is an error of the task.
    """

    class Call:
        def __reduce__(self) -> tuple[Any, ...]:
            return _run_in_release, (__version__, pickle.dumps(task))

    return pickle.dumps(Call())


def _run_in_release(release: str, task: bytes) -> object:
    """Run a task on a worker. Other releases call this too, so its name and arguments must stay."""
    if release != __version__:
        raise _refusal(f"a worker on {socket.gethostname()} has linsemi {__version__}", release)
    return pickle.loads(task)()


def _refusal(cause: str, release: str) -> LinsemiError:
    return LinsemiError(f"{cause}; install the same release, {shown(release)}, on every machine")
