"""One predicate for each class. Each is `is_member` with the class filled in."""

from __future__ import annotations

from linsemi._adapters.accepted import OrderOrGraph
from linsemi._recognition.certify import is_member


def is_linear(subject: OrderOrGraph, *, comparability: bool = False) -> bool:
    """Whether an order is linear, that is, any two of its elements are comparable.

    The incomparability graph of a linear order has no edges, and its comparability graph has all.

    Parameters
    ----------
    subject : OrderOrGraph
        An order or an undirected graph.
    comparability : bool, default False
        Take a graph as a comparability graph, and not as an incomparability graph.

    Returns
    -------
    bool
        Whether the subject is a linear order, or the graph of one.

    Raises
    ------
    InputError, CycleError, LimitError
        As for `is_member`.

    Examples
    --------
    >>> is_linear([("a", "b"), ("b", "c")])
    True
    >>> is_linear([("a", "b"), ("a", "c")])
    False
    """
    return is_member(subject, "linear", comparability=comparability)


def is_semiorder(subject: OrderOrGraph, *, comparability: bool = False) -> bool:
    """Whether an order is a semiorder, or a graph is a unit interval graph.

    A semiorder is the order of intervals of equal length, from left to right. These are the orders
    with neither a 2+2 nor a 3+1 (Scott and Suppes).

    Parameters
    ----------
    subject : OrderOrGraph
        An order or an undirected graph.
    comparability : bool, default False
        Take a graph as a comparability graph, and not as an incomparability graph.

    Returns
    -------
    bool
        Whether the subject is a semiorder, or the graph of one.

    Raises
    ------
    InputError, CycleError, LimitError
        As for `is_member`.

    References
    ----------
    D. Scott and P. Suppes. Foundational aspects of theories of measurement. J. Symb. Log. 23,
    113-128, 1958.

    Examples
    --------
    >>> is_semiorder([("a", "b"), ("c", "b"), ("c", "d")])
    True
    >>> from linsemi import Poset
    >>> is_semiorder(Poset([("a", "b"), ("b", "c")], elements="abcd"))  # a 3+1
    False
    """
    return is_member(subject, "semiorder", comparability=comparability)


def is_interval(subject: OrderOrGraph, *, comparability: bool = False) -> bool:
    """Whether an order is an interval order, or a graph is an interval graph.

    An interval order is the order of intervals on a line, from left to right. These are the orders
    without a 2+2 (Fishburn).

    Parameters
    ----------
    subject : OrderOrGraph
        An order or an undirected graph.
    comparability : bool, default False
        Take a graph as a comparability graph, and not as an incomparability graph.

    Returns
    -------
    bool
        Whether the subject is an interval order, or the graph of one.

    Raises
    ------
    InputError, CycleError, LimitError
        As for `is_member`.

    References
    ----------
    P. C. Fishburn. Intransitive indifference with unequal indifference intervals. J. Math. Psych.
    7, 144-149, 1970.

    Examples
    --------
    >>> is_interval([("a", "b"), ("c", "d")])  # a 2+2
    False
    >>> import networkx as nx
    >>> is_interval(nx.star_graph(3))
    True
    """
    return is_member(subject, "interval", comparability=comparability)


def is_two_dimensional(subject: OrderOrGraph, *, comparability: bool = False) -> bool:
    """Whether an order has dimension at most two, or a graph is a permutation graph.

    Such an order is the intersection of two linear orders. It has a linear extension in which no
    element comes between x < y while it is incomparable to both (Dushnik and Miller).

    Parameters
    ----------
    subject : OrderOrGraph
        An order or an undirected graph.
    comparability : bool, default False
        Take a graph as a comparability graph, and not as an incomparability graph.

    Returns
    -------
    bool
        Whether the subject is an order of dimension at most two, or the graph of one.

    Raises
    ------
    InputError, CycleError, LimitError
        As for `is_member`.

    References
    ----------
    B. Dushnik and E. W. Miller. Partially ordered sets. Amer. J. Math. 63, 600-610, 1941.

    Examples
    --------
    >>> is_two_dimensional([("a", "b"), ("c", "d")])
    True
    >>> from linsemi import generators
    >>> is_two_dimensional(generators.chevron())
    False
    """
    return is_member(subject, "two-dimensional", comparability=comparability)


def is_linear_semiorder(subject: OrderOrGraph, *, comparability: bool = False) -> bool:
    """Whether an order is a linear-semiorder, or a graph is the graph of one.

    A linear-semiorder is the intersection of a linear order and a semiorder. Each element is then a
    triangle between two parallel lines, with its apex on one line and a base of unit length on the
    other, and x < y exactly when the triangle of x lies wholly left of that of y.

    An order is a linear-semiorder exactly when it has a linear extension in which one chain of each
    2+2 comes wholly before the other, and the lone element of no 3+1 lies between the ends of its
    chain (Takaoka, Theorem 1). These conditions are solved as a 2-SAT problem on the incomparable
    pairs, in O(n³/64) operations on words for n elements. Either all orders with one graph are in
    the class or none is, so a graph is decided by any of its orders.

    Parameters
    ----------
    subject : OrderOrGraph
        An order or an undirected graph.
    comparability : bool, default False
        Take a graph as a comparability graph, and not as an incomparability graph.

    Returns
    -------
    bool
        The answer alone. `recognize` also gives the triangles, or an obstruction.

    Raises
    ------
    InputError
        If the subject is neither an order nor a graph, or is an order and `comparability` is true.
    CycleError
        If directed input has a cycle.
    LimitError
        If the work would not fit in the free memory.

    References
    ----------
    A. Takaoka. Linear-semiorders and their incomparability graphs. arXiv:1907.07845, 2019.

    Examples
    --------
    >>> is_linear_semiorder([("a", "b"), ("c", "d")])
    True
    >>> from linsemi import generators
    >>> is_linear_semiorder(generators.crown(3))
    False

    A cycle on six vertices is the comparability graph of that crown, and a path that of a fence.

    >>> import networkx as nx
    >>> is_linear_semiorder(nx.cycle_graph(6), comparability=True)
    False
    >>> is_linear_semiorder(nx.path_graph(6), comparability=True)
    True
    """
    return is_member(subject, "linear-semiorder", comparability=comparability)


def is_linear_interval(subject: OrderOrGraph, *, comparability: bool = False) -> bool:
    """Whether an order is a linear-interval order, or a graph is a simple-triangle graph.

    A linear-interval order is the intersection of a linear order and an interval order. It has a
    linear extension in which one chain of each 2+2 comes wholly before the other (Takaoka).
    Simple-triangle graphs are also called PI graphs.

    Parameters
    ----------
    subject : OrderOrGraph
        An order or an undirected graph.
    comparability : bool, default False
        Take a graph as a comparability graph, and not as an incomparability graph.

    Returns
    -------
    bool
        Whether the subject is a linear-interval order, or the graph of one.

    Raises
    ------
    InputError, CycleError, LimitError
        As for `is_member`.

    References
    ----------
    A. Takaoka. A vertex ordering characterization of simple-triangle graphs. Discrete Math. 341,
    3281-3287, 2018.

    Examples
    --------
    >>> from linsemi import generators
    >>> is_linear_interval(generators.p_i())
    True
    >>> is_linear_interval(generators.crown(3))
    False
    """
    return is_member(subject, "linear-interval", comparability=comparability)


def is_trapezoid(subject: OrderOrGraph, *, comparability: bool = False) -> bool:
    """Whether an order is a trapezoid order, or a graph is a trapezoid graph.

    A trapezoid order is the intersection of two interval orders: its interval dimension is at most
    two.

    Parameters
    ----------
    subject : OrderOrGraph
        An order or an undirected graph.
    comparability : bool, default False
        Take a graph as a comparability graph, and not as an incomparability graph.

    Returns
    -------
    bool
        Whether the subject is a trapezoid order, or the graph of one.

    Raises
    ------
    InputError, CycleError, LimitError
        As for `is_member`.

    References
    ----------
    I. Dagan, M. C. Golumbic and R. Y. Pinter. Trapezoid graphs and their coloring. Discrete Appl.
    Math. 21, 35-46, 1988.

    Examples
    --------
    >>> from linsemi import generators
    >>> is_trapezoid(generators.chevron())
    True
    >>> is_trapezoid(generators.crown(3))
    False
    """
    return is_member(subject, "trapezoid", comparability=comparability)


def is_order(subject: OrderOrGraph, *, comparability: bool = False) -> bool:
    """Whether a graph is the incomparability graph of any order, that is, a cocomparability graph.

    With `comparability=True`, it tests for a comparability graph. It is no test of whether pairs
    are transitive or acyclic: directed input stands for its transitive closure, so it gives `True`
    or raises `CycleError`.

    Parameters
    ----------
    subject : OrderOrGraph
        An order or an undirected graph.
    comparability : bool, default False
        Take a graph as a comparability graph, and not as an incomparability graph.

    Returns
    -------
    bool
        Whether the subject is an order, or the graph of one.

    Raises
    ------
    InputError, CycleError, LimitError
        As for `is_member`.

    References
    ----------
    M. Habib, R. McConnell, C. Paul and L. Viennot. Lex-BFS and partition refinement, with
    applications to transitive orientation, interval graph recognition and consecutive ones testing.
    Theoret. Comput. Sci. 234, 59-84, 2000.

    Examples
    --------
    >>> import networkx as nx
    >>> is_order(nx.cycle_graph(6))
    False
    >>> is_order(nx.cycle_graph(6), comparability=True)
    True
    """
    return is_member(subject, "order", comparability=comparability)
