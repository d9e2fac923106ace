"""The `linsemi` command. Each subcommand is a module with `configure(parser)` and `run(args)`."""

import argparse
import importlib
import io
import os
import sys
from collections.abc import Sequence

from linsemi import __version__
from linsemi._text import printable
from linsemi.errors import LinsemiError

__all__ = ["main"]

_COMMANDS = {
    "recognize": "decide whether an order or graph is in a class, with a certificate",
    "verify": "check a certificate against the input",
    "classify": "decide all classes at once",
    "standings": "list each element's best and worst rank, and its tier",
    "nearest": "find the fewest elements to drop to get a member of a class",
    "dimension": "find the fewest rankings, semiorders or interval orders that explain an order",
    "isomorphic": "decide whether two orders or two graphs are the same but for their labels",
    "draw": "draw the model or the obstruction, or write a report",
    "convert": "write what was read in another format",
    "filter": "keep the lines of nauty output that are in a class",
    "census": "count all orders or graphs of one size",
}


def main(argv: Sequence[str] | None = None) -> int:
    """Run the `linsemi` command in this process.

    Parameters
    ----------
    argv : sequence of str, optional
        The arguments, without the program's name. The default is `sys.argv[1:]`.

    Returns
    -------
    int
        The exit status: 0 for success or "yes", 1 for "no" or an invalid certificate, 2 for an
        error, which is printed on standard error, and 130 after Ctrl-C.

    Raises
    ------
    SystemExit
        After `--help` or `--version`, and for arguments that cannot be parsed.

    Examples
    --------
    >>> import os
    >>> status = main(["filter", "--count", os.devnull])
    0
    >>> status
    0
    """
    arguments = list(sys.argv[1:] if argv is None else argv)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        args = _parser(arguments[:1]).parse_args(arguments)
        from linsemi.cli._activity import showing_activity  # `--help` has ended without it.

        with showing_activity(getattr(args, "progress", None)):
            status: int = args.run(args)
        sys.stdout.flush()
    except BrokenPipeError:
        discard_output()
        return 0
    except KeyboardInterrupt:
        return _fail("interrupted", 130)
    except MemoryError:
        return _fail("error: out of memory")
    except (LinsemiError, OSError) as error:
        return _fail(f"error: {error}")
    except Exception as error:  # Python would exit with status 1, which means "no".
        if os.environ.get("LINSEMI_DEBUG"):
            raise
        return _fail(f"internal error: {error!r}; set LINSEMI_DEBUG=1 for a traceback")
    return status


def discard_output() -> None:
    """After the reader has gone, send what is still buffered nowhere."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _fail(message: str, status: int = 2) -> int:
    print(f"linsemi: {printable(message)}", file=sys.stderr)
    return status


def _parser(wanted: Sequence[str]) -> argparse.ArgumentParser:
    """Build the parser. Only the wanted command is imported, which keeps the start quick."""
    parser = argparse.ArgumentParser(
        prog="linsemi",
        description="Can a partial order be explained by one ranking plus one score with a "
        "threshold? Recognises linear-semiorders, their graphs and the neighbouring classes.",
    )
    parser.add_argument("--version", action="version", version=f"linsemi {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for name, job in _COMMANDS.items():
        command = commands.add_parser(name, help=job, description=f"{job[0].upper()}{job[1:]}.")
        if name in wanted:
            module = importlib.import_module(f"linsemi.cli._{name}")
            module.configure(command)
            command.set_defaults(run=module.run)
    return parser
