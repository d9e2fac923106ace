"""Large sparse inputs as (m, 2) arrays on 0..n-1, made in about linear time."""

import numpy as np

from linsemi._base.class_table import class_named

CROWN = np.array([[0, 3], [0, 4], [1, 4], [1, 5], [2, 5], [2, 3]])
CHEVRON = np.array([[1, 0], [3, 1], [4, 0], [5, 4], [3, 2], [5, 2]])


def shuffled(pairs, rng):
    return rng.permutation(pairs.max() + 1)[rng.permutation(pairs)]


def chain(n, rng):
    return np.stack([np.arange(n - 1), np.arange(1, n)], axis=1)


def shallow_tree(n, rng):
    child = np.arange(1, n)
    return np.stack([rng.integers(child), child], axis=1)


def tall_tree(n, rng):
    child = np.arange(1, n)
    return np.stack([np.maximum(0, child - rng.integers(1, 5, n - 1)), child], axis=1)


def series_parallel(n, rng):
    """The edges of a random two-terminal network, each below those that start where it ends."""
    tail, head, nodes = np.array([0]), np.array([1]), 2
    while (count := len(tail)) < n:
        split = rng.permutation(count)[: min(count // 2 + 1, n - count)]
        cut = split[rng.random(len(split)) < 0.6]
        middle = nodes + np.arange(len(cut))
        doubled = np.setdiff1d(split, cut)
        tail = np.r_[tail, middle, tail[doubled]]
        head = np.r_[head, head[cut], head[doubled]]
        head[cut], nodes = middle, nodes + len(cut)
    by_tail = np.argsort(tail)
    first, last = (np.searchsorted(tail[by_tail], head, side) for side in ("left", "right"))
    lower = np.arange(n).repeat(last - first)
    return np.stack(
        [lower, by_tail[np.arange(len(lower)) + (last - (last - first).cumsum())[lower]]], 1
    )


def small_primes(n, rng):
    """Chevrons, which have dimension three, each above all of a random earlier one."""
    k = n // 6
    parent, child = 6 * shallow_tree(k, rng).T[:, :, None]
    ties = np.stack([parent + np.array([0, 0, 2, 2]), child + np.array([3, 5, 3, 5])], axis=2)
    return np.r_[(6 * np.arange(k)[:, None, None] + CHEVRON).reshape(-1, 2), ties.reshape(-1, 2)]


def _apart(n, rng, class_name, spread):
    """For a model whose shapes meet only nearby: whether x and x + d meet, for d = 1, 2, ..."""
    lines = []
    for kind in class_named(class_name).lines:
        left = np.arange(n) + spread * rng.random(n)
        length = {"point": 0, "unit": spread / 4, "interval": spread / 2 * rng.random(n)}[kind]
        lines.append(np.stack([left, left + length]))
    lines = np.array(lines)[:, :, np.argsort(lines[0][0])]
    return [(lines[:, 1, :-d] >= lines[:, 0, d:]).any(axis=0) for d in range(1, 63)]


def narrow_graph(class_name, spread=16):
    def make(n, rng):
        rows = (np.flatnonzero(meet) for meet in _apart(n, rng, class_name, spread))
        return np.concatenate([np.stack([x, x + d], axis=1) for d, x in enumerate(rows, 1)])

    return make


def narrow(n, rng, spread=22):
    """The covers of a prime linear-semiorder with about 14, and up to 30, incomparable to each."""
    above, below = np.zeros(n, np.uint64), np.zeros(n, np.uint64)  # bit d: x + d, x - 63 + d
    covers = []
    for d, meet in enumerate(_apart(n, rng, "linear-semiorder", spread), 1):
        x = np.flatnonzero(~meet & (above[:-d] << np.uint64(63 - d) & below[d:] == 0))
        covers.append(np.stack([x, x + d], axis=1))
        above[:-d] |= (~meet).astype(np.uint64) << np.uint64(d)
        below[d:] |= (~meet).astype(np.uint64) << np.uint64(63 - d)
    return np.concatenate(covers)


def interval_graph(n, rng):
    """Uniform left ends and lengths, for a mean degree of 10."""
    left = np.sort(rng.random(n)) * n
    later = np.searchsorted(left, left + 10 * rng.random(n)) - np.arange(n) - 1
    x = np.arange(n).repeat(later)
    return np.stack([x, x + 1 + np.arange(len(x)) - (later.cumsum() - later)[x]], axis=1)


def with_crown(make):
    """One element in the middle is replaced by a crown."""

    def spoiled(n, rng):
        arcs = make(n, rng)
        crown = np.r_[x := n // 2, arcs.max() + 1 + np.arange(5)]
        into = [(low, end) for low in arcs[arcs[:, 1] == x, 0] for end in crown[:3]]
        out = [(end, high) for high in arcs[arcs[:, 0] == x, 1] for end in crown[3:]]
        return np.r_[arcs[(arcs != x).all(axis=1)], crown[CROWN], into + out]

    return spoiled


MEMBERS = {
    "chain": chain,
    "shallow tree": shallow_tree,
    "tall tree": tall_tree,
    "series-parallel": series_parallel,
    "small indecomposable parts": small_primes,
    "narrow indecomposable": narrow,
}
ORDERS = MEMBERS | {f"{name}, with a crown": with_crown(make) for name, make in MEMBERS.items()}
GRAPHS = {"interval": interval_graph} | {
    name: narrow_graph(name) for name in ("two-dimensional", "linear-semiorder", "trapezoid")
}
