import json
import sys

import pytest
from support import dcj
from support.gene_orders import followed, readings, replayed
from support.isolation import same_on_both_builds

from loglist.genomes import Genome, read_genomes
from loglist.sorting import MODELS, sort_by


def moves_of(record):
    return [(move["kind"], tuple(move["positions"])) for move in record["moves"]]


def test_text(run):
    result = run("sort", "-", "--by", "block-interchanges", stdin="4 2 3 1\n1 2\n")
    assert (result.status, result.err) == (0, "")
    assert result.out.splitlines() == [
        "order 1 -> identity: 1 move (exact) by block-interchanges, 4 genes, linear",
        "  1. block-interchange (1, 2, 4, 5)  [4] 2 3 [1]",
        "     result                          1 2 3 4",
        "",
        "order 2 -> identity: 0 moves (exact) by block-interchanges, 2 genes, linear",
    ]


@pytest.mark.parametrize("model", MODELS)
def test_json_holds_the_librarys_scenario(run, monkeypatch, model):
    monkeypatch.setattr("loglist.genomes._scenario_text._MOVES_PER_WRITE", 2)
    order = [5, 2, 7, 1, 9, 3, 8, 4, 10, 6]
    scenario = sort_by(model, order)
    assert json.loads(run("sort", "-", "--by", model, "--format", "json", stdin=str(order)).out) == {
        "name": "1",
        "model": model,
        "moves": [{"kind": move.kind, "positions": list(move.positions)} for move in scenario.moves],
        "lower_bound": scenario.lower_bound,
        "optimal": scenario.optimal,
    }


def test_backend_and_algorithm_reach_the_sorter(run, monkeypatch, backend):
    seen = []

    def spy(*arguments, **options):
        seen.append((options["backend"], options["algorithm"]))
        return sort_by(*arguments, **options)

    monkeypatch.setattr("loglist.genomes._comparison.sort_by", spy)
    result = run(
        "sort", "-", "--by", "transpositions", "--algorithm", "1.5", "--backend", backend, stdin="2 1"
    )
    assert (result.status, seen) == (0, [(backend, "1.5")])


def test_mouse_to_human(run, examples):
    path = examples / "x-chromosome.txt"
    result = run("sort", path, "--by", "signed-reversals", "--to", "human")
    assert result.out.startswith("mouse -> human: 7 moves (exact)")
    assert result.err == ""
    mouse, human = read_genomes(path).values()
    assert followed(mouse.genes, result.out) == list(human.genes)


def test_marked_circles_need_no_flag_and_dropped_genes_are_reported(run, examples):
    path = examples / "plasmids.txt"
    options = ["--to", "alpha", "--from", "gamma", "--shared-genes", "--format", "json"]
    result = run("sort", path, "--by", "signed-reversals", *options)
    record, genomes = json.loads(result.out), read_genomes(path)
    assert (record["name"], record["to"], record["circular"]) == ("gamma", "alpha", True)
    assert record["dropped"] == ["cat"]
    assert result.err == "loglist: note: gamma: dropped 1 gene: cat\n"
    kept = [gene for gene in genomes["gamma"].genes if gene != "cat"]
    assert replayed(kept, moves_of(record)) in readings(genomes["alpha"].genes, signed=True)


@same_on_both_builds
def test_the_public_permutations_replay(run, shared_data):
    path = shared_data / "permutations" / "large20.txt"
    result = run("sort", path, "--by", "prefix-reversals-transpositions", "--format", "json")
    assert "frame" in result.err
    for line, record in zip(path.read_text().split(), result.out.splitlines(), strict=True):
        assert replayed(line.split(",")[1:], moves_of(json.loads(record))) == [str(n) for n in range(1, 21)]


@pytest.mark.parametrize(
    ("stdin", "options", "note"),
    [
        ("2 1", [], "no gene has a minus sign"),
        ("2 -1", ["--ignore-signs"], "--ignore-signs drops every sign"),
        (">a\n1 -2\n>b\n1 2", ["--to", "b"], "compared as linear"),
        ("My orders\n2 -1 3", [], "line 1: skipped 'My orders'"),
    ],
)
def test_notes(run, stdin, options, note):
    result = run("sort", "-", "--by", "signed-reversals", *options, stdin=stdin)
    assert result.status == 0
    assert note in result.err
    assert result.err.count("\n") == 1


@pytest.mark.parametrize(
    ("stdin", "options", "message"),
    [
        ("A title\n1 2 3\n3 1 3", [], "<stdin>, line 3: 3 is repeated"),
        ("1 2 3\n\n4 1 3", [], "<stdin>, line 3: 2 is missing"),
        ("1 2 3\n3 x 2", [], "<stdin>, line 2: 'x' is not an integer"),
        ("1 -2", [], "--ignore-signs"),
        ("", [], "holds no gene order"),
        (">Homo_sapiens\n1\n>b\n1", ["--to", "homo"], "did you mean Homo_sapiens?"),
        (">a\n1\n>b\n1", ["--from", "c"], "the names are a, b"),
        (">a\n1", ["--to", "a"], "the only genome"),
        ("1", ["--by", "swaps"], "choose from prefix-transpositions"),
        ("1", ["--algorithm", "2"], "choose from '1.375', '1.5'"),
        ("1", ["--by", "prefix-transpositions", "--circular"], "no meaning on a circle"),
        ("1", ["--encoding", "klingon"], "unknown encoding"),
    ],
)
def test_bad_input_gives_one_message_and_no_output(run, stdin, options, message):
    result = run("sort", "-", "--by", "transpositions", *options, stdin=stdin)
    assert (result.status, result.out, result.err.count("\n")) == (2, "", 1)
    assert result.err.startswith("loglist: error: ")
    assert message in result.err


def test_an_unreadable_path_is_named(run, tmp_path):
    for path in (tmp_path / "absent.txt", tmp_path):
        result = run("sort", path, "--by", "transpositions")
        assert result.status == 2
        assert result.err.startswith(f"loglist: error: {path}: ")


@pytest.mark.parametrize("command", [[], ["sort"], ["matrix"]])
def test_help_lists_models_guarantees_and_limits(run, command):
    result = run(*command, "--help")
    rows = [line.split(maxsplit=1) for line in result.out.splitlines()]
    assert all([model.name, model.guarantee] in rows for model in MODELS.values())
    assert "5,000,000 genes" in result.out
    assert result.status == 0


@same_on_both_builds
def test_plot(run, tmp_path):
    pytest.importorskip("matplotlib")
    command = ["sort", "-", "--by", "block-interchanges", "--plot"]
    assert run(*command, tmp_path / "two.svg", stdin="2 1\n3 1 2").status == 0
    assert all(f"order {n} -&gt; identity" in (tmp_path / "two.svg").read_text() for n in (1, 2))
    for name, count, cause in [
        ("a.txt", 1, "must end in"),
        ("no/a.png", 1, "folder"),
        ("a.png", 13, "--from"),
    ]:
        result = run(*command, tmp_path / name, stdin="2 1\n" * count)
        assert (result.status, result.out) == (2, "")
        assert cause in result.err


def test_plot_without_matplotlib_names_the_extra(run, monkeypatch, tmp_path):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    monkeypatch.delitem(sys.modules, "loglist.genomes._pictures.canvas", raising=False)
    result = run("sort", "-", "--by", "block-interchanges", "--plot", tmp_path / "a.svg", stdin="2 1")
    assert (result.status, result.out) == (2, "")
    assert "extra 'plot'" in result.err


def test_dcj_moves_replay_from_their_json(run, examples):
    path = examples / "karyotypes.txt"
    result = run("sort", path, "--by", "dcj-indel", "--to", "ancestor", "--format", "json")
    genomes = {name: dcj.of_genome(genome) for name, genome in read_genomes(path).items()}
    records = list(map(json.loads, result.out.splitlines()))
    assert [
        len(dcj.replayed(genomes[each["name"]], genomes["ancestor"], each["moves"])) for each in records
    ] == [4, 4]
    assert records[0]["moves"][0] == {
        "kind": "fission",
        "cut": [["d:h", "h:t"]],
        "joined": [["d:h", None], ["h:t", None]],
    }


def test_a_long_dcj_scenario_lists_only_its_cuts(run):
    result = run("sort", "-", "--by", "dcj", stdin="1 -2 " + " ".join(map(str, range(3, 60))))
    assert result.out.splitlines()[1:] == ["  1. reversal (1:h 2:h) (2:t 3:t) -> (1:h 2:t) (2:h 3:t)"]


def test_a_scenario_with_copies_replays_from_the_input_file(run, examples):
    path = examples / "repeats.txt"
    record = json.loads(run("sort", path, "--by", "dcj-indel", "--to", "mutant", "--format", "json").out)
    ends = []
    for side, given in zip(("source", "target"), read_genomes(path).values(), strict=True):
        (chromosome,) = record[side]
        assert tuple(gene.partition("~")[0] for gene in chromosome["genes"]) == given.genes
        ends.append(dcj.of_genome(Genome(side, chromosome["genes"], circular=chromosome["circular"])))
    assert record["source"][0]["genes"] == ["a", "tnp~1", "b", "c", "-tnp~2", "d", "e"]
    assert record["copies"] == {"tnp~1": "tnp", "tnp~2": "tnp", "tnp~3": "tnp"}
    assert len(dcj.replayed(*ends, record["moves"])) == 3


@pytest.mark.parametrize("limit", ["-1", "nan", "soon"])
def test_a_bad_time_limit(run, limit):
    result = run("sort", "-", "--by", "dcj", f"--time-limit={limit}", stdin="1")
    assert (result.status, result.out) == (2, "")
    assert "expected a number of seconds" in result.err
