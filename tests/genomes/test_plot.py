from itertools import pairwise
from xml.etree import ElementTree

import pytest
from support.genome_files import bed, read
from support.isolation import same_on_both_builds

from loglist.genomes import Genome, GenomeError, compare, distance_matrix

matplotlib = pytest.importorskip("matplotlib")
pytestmark = [same_on_both_builds, pytest.mark.filterwarnings("ignore:.*--either-strand")]


def texts(path):
    return [element.text for element in ElementTree.parse(path).iter("{http://www.w3.org/2000/svg}text")]


def test_each_step_is_a_row_of_labelled_genes(tmp_path):
    comparison = compare("signed-reversals", Genome("$a$", "x -z <y>"), Genome("b", "x <y> z"))
    comparison.plot(tmp_path / "steps.svg")
    drawn = texts(tmp_path / "steps.svg")
    assert [text for text in drawn if text in ("x", "<y>", "z")] == [
        gene.lstrip("-") for order in comparison.orders() for gene in order
    ]
    assert {str(move) for move in comparison.moves} < set(drawn)
    assert any(text.startswith("$a$ -> b") for text in drawn)


def test_a_long_order_gets_a_dot_plot(tmp_path):
    comparison = compare("signed-reversals", Genome("long", [-2, -1, *range(3, 200)]))
    comparison.plot(tmp_path / "dots.svg")
    assert {"position in identity", "opposite direction"} < set(texts(tmp_path / "dots.svg"))


def test_the_name_chooses_the_format(tmp_path):
    comparison = compare("transpositions", Genome("a", "2 1"))
    comparison.plot(tmp_path / "steps.PNG")
    assert (tmp_path / "steps.PNG").read_bytes().startswith(b"\x89PNG")
    with pytest.raises(GenomeError, match=r"must end in one of \.svg"):
        comparison.plot(tmp_path / "steps.txt")


def test_a_dcj_scenario_names_each_move(tmp_path):
    source = Genome.from_chromosomes("a", ["p -q u", "r"], circular=[False, True])
    comparison = compare("dcj-indel", source, Genome("b", "p q r v"))
    comparison.plot(tmp_path / "steps.svg")
    drawn = texts(tmp_path / "steps.svg")
    assert [text for text in drawn if text in "pqruv"] == [
        gene.lstrip("-") for order in comparison.orders() for gene in order
    ]
    assert {"deletion", "insertion of v"} < set(drawn)
    compare("dcj-indel", Genome("long", range(1, 60)), Genome("b", range(5, 70))).plot(tmp_path / "dots.svg")
    assert "position in long" in texts(tmp_path / "dots.svg")


def test_a_scenario_tells_copies_apart_and_says_that_signs_were_chosen(tmp_path):
    comparison = compare("dcj-indel", Genome("a", "x p x"), Genome("b", "p x"), ignore_signs=True)
    comparison.plot(tmp_path / "steps.svg")
    drawn = texts(tmp_path / "steps.svg")
    assert [text for text in drawn if text in ("x~1", "x~2", "p")] == ["x~1", "p", "x~2", "p", "x~2"]
    assert any("x~1 is the first x in a" in text for text in drawn)
    assert any("strands were chosen" in text for text in drawn)


def test_a_heat_map_puts_similar_genomes_side_by_side_and_keeps_names_from_tex(tmp_path):
    orders = {
        "x_1": "a b c d e",
        "y_1": "e -a -d b -c",
        "odd": "a b",
        "x_2": "a b c -d e",
        "y_2": "e -a -d b c",
    }
    genomes = [Genome(name, genes) for name, genes in orders.items()]
    with matplotlib.rc_context({"text.usetex": True}):
        distance_matrix("signed-reversals", genomes).plot(tmp_path / "map.svg")
    drawn = texts(tmp_path / "map.svg")
    families = "".join(text[0] for text in drawn if text in orders)[:5]
    assert "xx" in families and "yy" in families
    assert "5 genomes by signed-reversals (grey: cannot be compared)" in drawn
    distance_matrix("signed-reversals", genomes, to="y_2").plot(tmp_path / "one.svg")
    assert [text for text in texts(tmp_path / "one.svg") if text in orders][1:3] == ["y_2", "y_1"]


def dot_plot(source, target, **options):
    from matplotlib.figure import Figure

    from loglist.genomes._pictures.dot_plot import draw_dots

    axes = Figure().add_subplot()
    draw_dots(axes, source, target, **options)
    dots = {line.get_label(): list(zip(*line.get_data(), strict=True)) for line in axes.lines[:2]}
    return dots, [label.get_text() for label in axes.get_xticklabels()]


def test_a_dot_plot_orders_and_turns_chromosomes_but_keeps_inversions():
    source, target = (
        read(bed([(genes.split(), False) for genes in chromosomes]))[0]["1"]
        for chromosomes in (["-g -f e -d", "a b c"], ["a b c", "d e f g"])
    )
    dots, names = dot_plot(source, target)
    assert dots == {"same direction": [(n, n) for n in (1, 2, 3, 4, 6, 7)], "opposite direction": [(5, 5)]}
    assert names == ["chr2", "chr1 (rev)"]
    assert dot_plot(source, target, turn=False)[1] == ["chr1", "chr2"]


def test_a_heat_maps_names_do_not_overlap(tmp_path, monkeypatch):
    from matplotlib.backends.backend_agg import FigureCanvasAgg
    from matplotlib.figure import Figure

    figures = []
    monkeypatch.setattr(Figure, "savefig", lambda figure, *_, **__: figures.append(figure))
    distance_matrix("dcj", [Genome(f"Apg y{n}", "a b") for n in range(100)]).plot(tmp_path / "map.png")
    renderer, axes = FigureCanvasAgg(figures[0]).get_renderer(), figures[0].axes[0]
    for labels in (axes.get_xticklabels(), axes.get_yticklabels()):
        boxes = [label.get_window_extent(renderer) for label in labels]
        assert len(boxes) == 100 and not any(a.overlaps(b) for a, b in pairwise(boxes))


def test_long_names_are_shortened_only_where_they_stay_distinct():
    from loglist.genomes._pictures.canvas import shortened

    names = ["strain_A_genomic", "strain_B_genomic", "another_long_name"]
    assert shortened(names, 12) == [*names[:2], "ano...g_name"]
