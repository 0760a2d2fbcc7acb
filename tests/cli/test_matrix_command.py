import json

import pytest
from support.isolation import same_on_both_builds

THREE = ">a\n1 2 3 |\n>b\n1 -2 3 |\n>c\n-1 -2 3 |\n"
MISSPELLED = ">a\nCOI COII ND1 ND2 atp6 @\n>b\ncox2 nad1 -cox1 nad2 atp6 @"


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ([], "genome\ta\tb\tc\na\t0\t1\t2\nb\t1\t0\t1\nc\t2\t1\t0\n"),
        (["--format", "csv"], "genome,a,b,c\na,0,1,2\nb,1,0,1\nc,2,1,0\n"),
        (["--format", "csv", "--circular"], "genome,a,b,c\na,0,1,2\nb,1,0,1\nc,2,1,0\n"),
        (["--format", "phylip"], "3\na          0 1 2\nb          1 0 1\nc          2 1 0\n"),
    ],
)
def test_tables(run, options, expected):
    result = run("matrix", "-", "--by", "signed-reversals", *options, stdin=THREE)
    assert (result.status, result.out, result.err) == (0, expected, "")


def test_json_marks_and_reports_the_pairs_that_fail(run):
    result = run("matrix", "-", "--by", "signed-reversals", "--format", "json", stdin=THREE + ">d\n1 | 2 3")
    record = json.loads(result.out)
    assert (result.status, record["names"]) == (0, ["a", "b", "c", "d"])
    assert record["distances"][0] == record["lower_bounds"][0] == [0, 1, 2, None]
    assert [failure["pair"] for failure in record["failures"]] == [["a", "d"], ["b", "d"], ["c", "d"]]
    assert "3 of 6 pairs cannot be compared" in result.err
    assert result.err.count("line 8: d has 2 chromosomes") == 1


def test_no_pair_at_all_is_bad_input(run):
    result = run("matrix", "-", "--by", "transpositions", stdin=THREE)
    assert (result.status, result.out, result.err.count("\n")) == (2, "", 1)
    assert "--ignore-signs" in result.err


def test_upper_bounds_never_pass_for_exact(run):
    command, stdin = ["matrix", "-", "--by", "prefix-transpositions"], "1 2 3 4 5 6\n6 5 4 3 2 1"
    assert "for 1 pair the distance is an upper bound" in run(*command, stdin=stdin).err
    record = json.loads(run(*command, "--format", "json", stdin=stdin).out)
    cell = f"{record['lower_bounds'][0][1]}..{record['distances'][0][1]}"
    assert run(*command, "--bounds", stdin=stdin).out.splitlines()[1] == f"1\t0\t{cell}"
    assert run(*command, "--bounds", "--format", "phylip", stdin=stdin).status == 2


def test_dropped_genes_are_reported(run, examples):
    result = run("matrix", examples / "plasmids.txt", "--by", "signed-reversals", "--shared-genes")
    assert result.err == "loglist: note: gamma: dropped 1 gene in one pair or more: cat\n"


@pytest.mark.parametrize("method", ["None", pytest.param("'spawn'", marks=same_on_both_builds)])
def test_jobs_change_nothing(run, start, examples, method):
    command = ["matrix", examples / "plasmids.txt", "--by", "signed-reversals"]
    process = start(
        *command, "--jobs", 2, setup=f"import multiprocessing as m; m.set_start_method({method}, True)"
    )
    alone = run(*command)
    assert [stream.decode().splitlines() for stream in process.communicate()] == [
        alone.out.splitlines(),
        alone.err.splitlines(),
    ]


@pytest.mark.parametrize("jobs", ["0", "two", "9" * 30])
def test_bad_job_counts(run, jobs):
    result = run("matrix", "-", "--by", "signed-reversals", "--jobs", jobs)
    assert result.status == 2
    assert "a whole number from 1" in result.err


def test_one_genome_against_all(run):
    command = ["matrix", "-", "--by", "signed-reversals", "--to", "b"]
    assert run(*command, stdin=THREE).out == "genome\tb\na\t1\nb\t0\nc\t1\n"
    record = json.loads(run(*command, "--format", "json", stdin=THREE).out)
    assert (record["to"], record["distances"], record["shared"]) == ("b", [[1], [0], [1]], [[3]] * 3)
    assert "leave out --to" in run(*command, "--format", "phylip", stdin=THREE).err


@pytest.mark.parametrize(
    ("stdin", "options", "distance", "note"),
    [
        ("cob -nad1 cox1 atp6\ncox1 atp6 cob -nad1", [], 3, "see --circular"),
        (">a\n1 2 3 |\n>b\n-3 -2 -1 |", [], 1, "--either-strand"),
        (">a\n1 2 3 |\n>b\n-3 -2 -1 |", ["--either-strand"], 0, ""),
        (">a\n1 2 |\n>b\n2 1 |", [], 3, "--by reversals"),
        (">a\n1 -2 )\n>b\n1 -2 |", ["--by", "dcj"], 1, "--circular or --linear"),
        (MISSPELLED, ["--shared-genes"], 0, "a and b (1 of 5)"),
        (MISSPELLED, ["--standard-names"], 2, "renamed 4 spellings"),
        (
            ">a\nx r -y r u |\n>b\nx r -y |",
            ["--by", "dcj-indel", "--drop-repeats"],
            1,
            "a, b: dropped 1 gene",
        ),
    ],
)
def test_no_number_misleads(run, stdin, options, distance, note):
    result = run("matrix", "-", "--by", "signed-reversals", *options, "--format", "json", stdin=stdin)
    assert json.loads(result.out)["distances"][0][1] == distance
    assert note in result.err if note else not result.err


def test_min_shared_fails_a_pair(run):
    result = run("matrix", "-", "--by", "dcj", "--shared-genes", "--min-shared", 3, stdin=MISSPELLED)
    assert (result.status, result.out) == (2, "")
    assert "share only 1 single-copy gene" in result.err


@same_on_both_builds
def test_a_genbank_heat_map(run, examples, tmp_path):
    pytest.importorskip("Bio")
    pytest.importorskip("matplotlib")
    command = ["matrix", examples / "mitogenomes.gb", "--by", "signed-reversals", "--plot"]
    assert run(*command, tmp_path / "map.svg").out.splitlines()[1].startswith("human\t0\t19\t3\t")
    assert "sea_urchin" in (tmp_path / "map.svg").read_text()
    assert run(*command, tmp_path / "map.txt").status == 2


def test_the_released_abbreviations_still_work(run):
    assert run("matrix", "-", "--by", "dcj", "--s", "--e", "ascii", stdin=MISSPELLED).status == 0
