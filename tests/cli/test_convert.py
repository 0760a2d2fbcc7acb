import warnings

import pytest
from support.genome_files import record


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ([], ">a\n1 -2 $\n3 @\n"),
        (["--format", "unimog"], ">a\n1 -2 |\n3 )\n"),
        (["--circular"], ">a\n1 -2 @\n3 @\n"),
    ],
)
def test_formats(run, options, expected):
    result = run("convert", "-", *options, stdin=">a\n+1 -2 | 3 )")
    assert (result.status, result.out) == (0, expected)
    assert ("its option -C" in result.err) == ("@" in expected) == bool(result.err)


def test_grimm_output_says_when_the_program_needs_numbers(run):
    assert run("convert", "-", stdin=">a\n1 -2 $ -3").err == ""
    assert "needs numbered genes" in run("convert", "-", stdin=">a\n1 -2\n>b\n1 x").err


def test_unimog_output_has_no_bracket_inside_a_name(run):
    result = run("convert", "-", "--format", "unimog", stdin=">a\ncox1 -trnS(UCN) nad1 @")
    assert result.out == ">a\ncox1 -trnS_UCN nad1 )\n"
    assert "wrote trnS(UCN) as trnS_UCN" in result.err
    result = run("convert", "-", "--format", "unimog", stdin=">a\nx(y) x_y")
    assert (result.status, result.out) == (2, "") and "'x_y' is another gene" in result.err


def test_missing_strands_are_not_written_as_forward_in_silence(run):
    assert "gives no strands" in run("convert", "-", stdin="s\t0\t9\ta\ns\t10\t19\tb\n").err


def test_files_may_stand_on_both_sides_of_an_option(run, tmp_path):
    for name, text in {
        "fly.txt": "COI -x",
        "cod.tsv": "gene\tstart\tend\tstrand\nx\t1\t9\t-",
        "pairs": "x y",
    }.items():
        (tmp_path / name).write_text(text)
    result = run(
        "convert",
        tmp_path / "fly.txt",
        "--standard-names",
        tmp_path / "cod.tsv",
        "--synonyms",
        tmp_path / "pairs",
    )
    assert result.out == ">fly\ncox1 -y $\n>cod\n-y $\n"
    assert result.err.startswith("loglist: note: renamed 2 spellings: COI to cox1, x to y\n")
    assert "only once" in run("convert", "-", "-").err
    assert "unrecognized arguments: --odd" in run("convert", "-", "--odd").err


def test_a_complete_organelle_that_says_linear_is_doubted_until_a_shape_is_chosen(run):
    pytest.importorskip("Bio")
    text = record(
        "r",
        [("CDS", "1..9", 'gene="cob"')],
        shape="linear",
        organelle="mitochondrion",
        definition="Its complete genome.",
    )
    assert "see --circular" in run("convert", "-", stdin=text).err
    result = run("convert", "-", "--circular", "--genome-per-file", stdin=text)
    assert result.out == ">1\ncob @\n" and "--circular" not in result.err


def test_notes_are_held_without_replacing_showwarning(run, monkeypatch):
    """From Python 3.14 on, ``catch_warnings`` may leave a replacement in place."""
    shown, seen = warnings.showwarning, []
    monkeypatch.setattr("loglist._cli.convert.read", lambda _: seen.append(warnings.showwarning) or {})
    assert (run("convert", "-").status, seen, warnings.showwarning) == (0, [shown], shown)


def test_families_and_organisms(run, tmp_path):
    pytest.importorskip("Bio")
    (tmp_path / "r.gb").write_text(record("r", [("CDS", "1..9", 'gene="x"')], organism="Mus musculus"))
    result = run("convert", tmp_path / "r.gb", "--name-by", "organism", "--families", "-", stdin="OG1\tx\n")
    assert result.out == ">Mus musculus\nOG1 @\n" and "1 of 1" in result.err
    assert run("convert", "-", "--f", "unimog", stdin="1 2").out == ">1\n1 2 |\n"
