"""The geometry is read back from matplotlib's own artists and compared with the input."""

from itertools import combinations, permutations

import networkx as nx
import numpy as np
import pytest
from matplotlib import pyplot
from matplotlib.path import Path
from matplotlib.transforms import Bbox

import linsemi
from linsemi import Graph, Model, Poset, draw, generators, recognize
from linsemi._base.class_table import class_named
from linsemi.draw._spread import spread

WITH_LINES = linsemi.CLASSES[:-1]


def layer(ax, name):
    """Each outline of a layer, with its colour and width."""
    for found in ax.collections:
        if found.get_gid() == name:
            colours = [tuple(colour[:3]) for colour in found.get_edgecolor()]
            return list(zip(found.get_paths(), colours, found.get_linewidth(), strict=True))
    return []


def nodes_of(ax):
    """Name -> (box, colour), by the text inside each node."""
    boxes = [(Bbox([p.vertices.min(0), p.vertices.max(0)]), c) for p, c, _ in layer(ax, "nodes")]
    return {
        "".join(t.get_text() for t in ax.texts if box.contains(*t.get_position())): (box, colour)
        for box, colour in boxes
    }


def links_of(ax, least_width=0):
    nodes = nodes_of(ax)

    def name_at(point):
        (name,) = [name for name, (box, _) in nodes.items() if box.contains(*point)]
        return name

    ends = [p.vertices[[0, -1]] for p, _, width in layer(ax, "links") if width >= least_width]
    return [tuple(map(name_at, sorted(pair, key=lambda point: point[1]))) for pair in ends]


def shapes_of(ax, names):
    """Name -> (its interval on each line, its colour). Lines are the paths in the ink colour."""
    paths = layer(ax, "paths")
    rails = [p.vertices for p, colour, _ in paths if np.allclose(colour, 0x22 / 255)]
    along = int(rails[0][0, 0] == rails[0][1, 0])
    levels = [rail[0, 1 - along] for rail in rails]
    labels = {t.get_text(): np.array(t.get_position()) for t in ax.texts if t.get_text() in names}
    shapes = []
    for path, colour, width in paths if len(rails) == 2 else ():
        on = [path.vertices[np.isclose(path.vertices[:, 1 - along], y), along] for y in levels]
        if all(map(len, on)) and width < 3:
            shapes.append(([(min(ends), max(ends)) for ends in on], colour))
    if len(rails) == 1 and layer(ax, "nodes"):
        for path, colour, _ in layer(ax, "nodes"):
            middle = (path.vertices[:, along].min() + path.vertices[:, along].max()) / 2
            shapes.append(([(middle, middle)], colour))
    if shapes:
        in_turn = sorted(labels, key=lambda name: labels[name][along])
        return dict(zip(in_turn, sorted(shapes), strict=True))
    bars = sorted((p.vertices[0, 1], tuple(p.vertices[:, 0]), c) for p, c, w in paths if w == 3)
    in_turn = sorted(labels, key=lambda name: labels[name][1])
    return {name: ([ends], c) for name, (_, ends, c) in zip(in_turn, bars, strict=True)}


def order_of(shapes):
    return {
        (x, y)
        for x, y in permutations(shapes, 2)
        if all(a[1] < b[0] for a, b in zip(shapes[x][0], shapes[y][0], strict=True))
    }


def named(order, prefix=""):
    return order.relabel({x: f"{prefix}{x}" for x in order})


def assert_texts_are_apart(figure):
    figure.canvas.draw()
    boxes = [t.get_window_extent() for ax in figure.axes for t in ax.texts]
    assert all(figure.bbox.contains(*corner) for box in boxes for corner in box.corners())
    boxes = [box.expanded(1, 0.85) for box in boxes]  # without the space between lines
    assert not any(a.overlaps(b) for a, b in combinations(boxes, 2))


@pytest.mark.parametrize("class_name", WITH_LINES)
@pytest.mark.parametrize(("n", "prefix"), [(1, ""), (9, ""), (14, "item")])
def test_both_panels_show_the_order(class_name, n, prefix):
    order = named(generators.random_order(n, class_name, seed=n), prefix)
    left, right = draw.result(recognize(order, class_name))
    assert sorted(links_of(left)) == sorted(order.covers())
    shapes = shapes_of(right, order)
    assert order_of(shapes) == set(order.pairs())
    assert {x: c for x, (_, c) in nodes_of(left).items()} == {x: c for x, (_, c) in shapes.items()}
    for k, kind in enumerate(class_named(class_name).lines):
        ends = np.array([lines[k] for lines, _ in shapes.values()])
        lengths = ends[:, 1] - ends[:, 0]
        assert {"point": lengths.max() == 0, "unit": np.ptp(lengths) < 1e-6}.get(kind, True)
        assert (np.abs(ends[:, None, 1] - ends[:, 0])[~np.eye(n, dtype=bool)] > 2).all()


@pytest.mark.parametrize("class_name", WITH_LINES)
def test_spreading_keeps_the_order_and_parts_the_ends(class_name):
    for seed, n in enumerate([*range(25), 90, 450]):
        given = generators.random_model(n, class_name, seed=seed, length=seed % 4 / 8)
        for model in given, recognize(given.order(), class_name).model:
            lines = spread(model)
            assert Model(model.elements, lines, class_name).order() == given.order()
            for line in lines:
                assert not (line[:, None, 1] == line[:, 0])[~np.eye(n, dtype=bool)].any()


def test_touching_intervals_are_drawn_overlapping():
    model = Model("abc", [[[0, 2**62], [2**62, 2**62], [2**62 + 1, 2**62 + 1]]], "interval")
    shapes = shapes_of(draw.model(model), "abc")
    assert order_of(shapes) == {("a", "c"), ("b", "c")}
    assert shapes["b"][0][0][0] < shapes["a"][0][0][1] - 5


@pytest.mark.parametrize("comparability", [False, True])
def test_a_graph_and_its_model(comparability):
    order = named(generators.chevron())
    graph = order.comparability_graph() if comparability else order.incomparability_graph()
    left, right = draw.result(recognize(graph, comparability=comparability))
    assert Graph(links_of(left), graph) == graph
    assert Poset(order_of(shapes_of(right, graph)), graph).comparability_graph() == (
        order.comparability_graph()
    )


def test_the_class_order_shows_an_orientation():
    graph = named(generators.crown(3)).comparability_graph()
    _, right = draw.result(recognize(graph, "order", comparability=True))
    assert Poset(links_of(right)).comparability_graph() == graph
    assert len(draw.result(recognize(generators.crown(3), "order"))) == 1


def test_an_obstruction_is_marked_and_shown_alone():
    crown = named(generators.crown(3))
    stretched = [pair for x, y in crown.covers() for pair in [(x, y), (y, "top"), ("bottom", x)]]
    result = recognize(Poset(stretched))
    left, right = draw.result(result)
    assert Poset(links_of(right)) == result.obstruction.order == crown
    assert Poset(links_of(left, least_width=1)) == crown
    whole, alone = nodes_of(left), nodes_of(right)
    assert all(whole[x][1] == alone[x][1] != whole["top"][1] for x in crown)


def test_a_marked_relation_follows_the_covers():
    ax = draw.hasse(named(generators.chain(5)), highlight=["0", "3"])
    assert sorted(links_of(ax, least_width=1)) == [("0", "1"), ("1", "2"), ("2", "3")]


def test_a_graph_without_an_orientation():
    result = recognize(nx.relabel_nodes(nx.petersen_graph(), str))
    left, right = draw.result(result)
    assert result.obstruction.order is None
    assert Graph(links_of(right)) == Graph(links_of(left, 1)) == result.obstruction.graph


@pytest.mark.parametrize("seed", range(3))
def test_no_cover_passes_through_a_node(seed):
    ax = draw.hasse(named(generators.random_order(16, "order", seed=seed), "item"))
    boxes = [box.padded(-1.5) for box, _ in nodes_of(ax).values()]
    for path, _, _ in layer(ax, "links"):
        line = Path(path.to_polygons(closed_only=False)[0])
        assert sum(line.intersects_bbox(box, filled=False) for box in boxes) == 2


@pytest.mark.parametrize(
    "make",
    [
        lambda: recognize(generators.random_order(60, seed=1)),
        lambda: recognize(generators.random_order(60, "trapezoid", seed=1), "trapezoid"),
        lambda: recognize(generators.random_order(60, "interval", seed=1), "interval"),
        lambda: recognize(generators.random_order(60, "order", seed=1)),
        lambda: recognize(generators.random_order(60, "order", seed=1).comparability_graph()),
        lambda: recognize(generators.antichain(60), "linear"),
    ],
)
def test_sixty_long_names_do_not_overlap(make):
    short = make()
    subject = short.subject.with_names(
        {x: f"entry {x} " + "Wide name " * (x % 6) for x in range(60)}
    )
    left, _ = draw.result(recognize(subject, short.class_name))
    assert len(nodes_of(left)) == 60
    assert_texts_are_apart(left.figure)


def test_a_dense_diagram_keeps_its_names_and_covers():
    order = named(generators.standard_example(41))
    ax = draw.hasse(order)
    assert not any(a.overlaps(b) for (a, _), (b, _) in combinations(nodes_of(ax).values(), 2))
    assert len(layer(ax, "links")) == len(order.covers())


def test_given_axes_are_used_and_type_shrinks_to_fit(awkward_names):
    figure, axes = pyplot.subplots(1, 2, figsize=(5, 2), dpi=300)
    order = generators.fence(8).relabel(dict(enumerate(awkward_names)))
    assert draw.result(recognize(order), axes) == tuple(axes)
    assert set(awkward_names) <= {text.get_text() for text in axes[1].texts}
    assert_texts_are_apart(figure)


def test_a_model_lends_its_colours():
    model = recognize(named(generators.chevron())).model
    colours = {x: colour for x, (_, colour) in shapes_of(draw.model(model), model).items()}
    for ax in draw.hasse(model), draw.graph(model):
        assert {x: colour for x, (_, colour) in nodes_of(ax).items()} == colours
    assert len(set(colours.values())) == 6


def test_repeated_names_are_told_apart():
    order = Poset([(1, 2)]).with_names({1: "zlib", 2: "zlib"})
    assert links_of(draw.hasse(order)) == [("zlib [1]", "zlib [2]")]
    assert not draw.hasse(order, labels=False).texts


def test_two_thousand_elements_drop_detail_and_say_so():
    left, right = draw.result(recognize(generators.random_order(2000, seed=1)))
    assert (len(layer(left, "nodes")), len(layer(left, "links"))) == (2000, 3000)
    assert len(layer(right, "paths")) == 2000 + 2
    notes = " ".join(text.get_text() for text in left.texts)
    assert "Names are left out" in notes and "A sample of 3,000 of the" in notes


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: draw.hasse(Graph([(1, 2)])), "expected an order"),
        (lambda: draw.hasse([(1, 2)], highlight=[3]), "no element 3"),
        (lambda: draw.hasse([(1, 2)], pyplot.figure()), "expected matplotlib axes"),
        (lambda: draw.hasse(recognize([(1, 2)])), "use draw.result"),
        (lambda: draw.hasse([(1, 2)], highlight=[[1, 2]]), "no element"),
        (lambda: draw.graph([(1, 2)], highlight=1), "highlight must list elements"),
        (lambda: draw.save([(1, 2)], None), "expected the path"),
        (lambda: draw.model(None), "expected a Model"),
        (lambda: draw.result(Poset()), "expected a Result"),
        (lambda: draw.result(recognize([(1, 2)]), pyplot.gca()), "expected two axes"),
        (lambda: draw.hasse(generators.antichain(5001)), "the limit is 5,000"),
    ],
)
def test_bad_arguments(call, message):
    with pytest.raises(linsemi.InputError, match=message):
        call()
