"""Runs `nearest` and `dimension` with other solvers in the place of ours, and prints CPU times.

    pip install highspy pycryptosat
    python benchmarks/solvers.py [--limit SECONDS] [FILE ...]

Each FILE is read without options. Each run has a process of its own, which needs `fork`. A run that
does not end within the limit shows the bounds that it had reached.
"""

import argparse
import importlib.util
import multiprocessing
import signal
import time
from functools import partial
from pathlib import Path

import numpy as np
from first_answers import error_bars, two_levels
from searches import complete, row

import linsemi
from linsemi._native.searches import nearest as _nearest
from linsemi._search import sat
from linsemi.generators import random_order

OWN_HITTING = _nearest.HittingSetSolver


class Hitting:
    """The interface of `HittingSetSolver`, for a solver that always goes on to the optimum."""

    def __init__(self, weights):
        self.weights, self.lower, self.best = weights, 0, []
        self.own = OWN_HITTING(weights)  # It only supplies the certificate's packing.
        self.packing = self.own.packing

    def search(self, work):
        self.best = self.solve()
        self.lower = sum(self.weights[x] for x in self.best)
        return True

    def chosen(self):
        return self.best


class Highs(Hitting):
    def __init__(self, weights):
        import highspy

        super().__init__(weights)
        self.solver, n = highspy.Highs(), len(weights)
        for option, value in ("output_flag", False), ("threads", 1), ("mip_rel_gap", 0.0):
            self.solver.setOptionValue(option, value)
        self.solver.addVars(n, np.zeros(n), np.ones(n))
        self.solver.changeColsCost(n, np.arange(n), np.array(weights, dtype=float))
        self.solver.changeColsIntegrality(n, np.arange(n), np.ones(n, dtype=np.uint8))

    def add(self, elements):
        self.own.add(elements)
        self.solver.addRow(1, np.inf, len(elements), np.array(elements), np.ones(len(elements)))

    def solve(self):
        self.solver.run()
        return np.flatnonzero(np.array(self.solver.getSolution().col_value) > 0.5).tolist()


class Rc2(Hitting):
    """RC2 keeps its cores from one call to the next."""

    def __init__(self, weights):
        from pysat.examples.rc2 import RC2
        from pysat.formula import WCNF

        super().__init__(weights)
        formula = WCNF()
        for variable, weight in enumerate(weights, 1):
            formula.append([-variable], weight=weight)
        self.solver = RC2(formula, exhaust=True, minz=True)

    def add(self, elements):
        self.own.add(elements)
        self.solver.add_clause([x + 1 for x in elements])

    def solve(self):
        return [literal - 1 for literal in self.solver.compute() if literal > 0]


class CryptoMiniSat:
    """What `sat.Formula` asks of python-sat's solver. This one takes no preferred phases."""

    def __init__(self):
        import pycryptosat

        self.solver = pycryptosat.Solver()
        self.add_clause = self.solver.add_clause

    def conf_budget(self, conflicts):
        self.conflicts = conflicts

    def solve_limited(self):
        satisfiable, self.values = self.solver.solve(confl_limit=self.conflicts)
        return satisfiable

    def get_model(self):
        return [1 if value else -1 for value in self.values[1:]]

    def set_phases(self, literals):
        pass

    def delete(self):
        pass


def use_hitting(solver):
    _nearest.HittingSetSolver = solver


def use_cryptominisat():
    def start(formula):
        formula._solver, formula.size = CryptoMiniSat(), 0

    sat.Formula.__init__ = start


def measured(search, prepare, limit):
    """The CPU time to a proof, or the bounds at the limit."""
    context = multiprocessing.get_context("fork")
    shared = context.Array("d", 3, lock=False)

    def hear(lower, upper):
        shared[:2] = lower, upper

    def run():
        prepare()
        signal.setitimer(signal.ITIMER_PROF, limit)  # Its signal ends the process.
        started = time.process_time()
        search(time_limit=None, progress=hear)
        shared[2] = time.process_time() - started

    process = context.Process(target=run)
    process.start()
    process.join()
    assert process.exitcode in (0, -signal.SIGPROF)
    lower, upper, seconds = shared
    if seconds and lower == upper:
        return f"{upper:.0f} in {seconds:.2g} s"
    return f"{lower:.0f} to {upper:.0f}"


def table(title, search, solvers, cases, limit):
    row(title, "Elements", *solvers)
    print("|---|--:|" + "--:|" * len(solvers))
    for name, order, *arguments in cases:
        call = partial(search, order, *arguments)
        row(name, len(order), *(measured(call, prepare, limit) for prepare in solvers.values()))
    print()


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--limit", type=float, default=10, metavar="SECONDS")
    parser.add_argument("files", nargs="*", type=Path, metavar="FILE")
    args = parser.parse_args()
    if not all(map(importlib.util.find_spec, ("highspy", "pycryptosat"))):
        print("This is left out, as highspy and pycryptosat are not installed.")
        return
    for module in "highspy", "pycryptosat", "pysat.examples.rc2":  # Importing should not count.
        importlib.import_module(module)
    for search in linsemi.nearest, linsemi.dimension:
        search(complete(5))
    files = [(path.name, linsemi.read(path)) for path in args.files]

    solvers = {"ours": OWN_HITTING, "HiGHS": Highs, "RC2": Rc2}
    cases = [("error bars", error_bars(n, 1).order()) for n in (60, 90, 300)]
    cases.append(("random, with 2n arcs", random_order(50, "order", seed=1)))
    choices = {name: partial(use_hitting, solver) for name, solver in solvers.items()}
    table("To drop", linsemi.nearest, choices, files + cases, args.limit)

    cases = [(name, order, "semiorder") for name, order in files]
    cases.append(("vertices and edges of K₁₂", complete(12), "linear"))
    for n, of in (150, "linear"), (200, "linear"), (200, "interval"), (100, "semiorder"):
        cases.append(("random, with 2n arcs", random_order(n, "order", seed=1), of))
    cases.append(("random, with two levels", two_levels(40, 1), "linear"))
    cases = [(f"{name}; {of}", order, of) for name, order, of in cases]
    choices = {"CaDiCaL": lambda: None, "CryptoMiniSat": use_cryptominisat}
    table("Dimension", linsemi.dimension, choices, cases, args.limit)


if __name__ == "__main__":
    main()
