import gzip
import io
import itertools
import pickle
import random
import warnings
from contextlib import suppress

import pytest
from support.isolation import same_on_both_builds

from loglist.genomes import Genome, GenomeError, GenomeWarning, compare, read_genomes
from loglist.genomes import _reading as reading_module
from loglist.genomes._formats import builder as builder_module
from loglist.genomes._formats import source as source_module

pytestmark = same_on_both_builds


def read(data, **options):
    """The genomes as {name: genes}, and the notes as one string."""
    with warnings.catch_warnings(record=True) as notes:
        warnings.simplefilter("always")
        genomes = read_genomes(io.BytesIO(data.encode() if isinstance(data, str) else data), **options)
    assert all(note.category is GenomeWarning for note in notes)
    orders = {name: " $ ".join(map(" ".join, genome.chromosomes)) for name, genome in genomes.items()}
    return orders, "\n".join(str(note.message) for note in notes)


@pytest.mark.parametrize(
    "text",
    [
        "3 -1 2",
        "3,-1,2\n",
        "[3, -1, 2]",
        "(+3 -1 +2)",
        "{3, -1, 2}",
        "3;-1;2;",
        "3\t-1\t2\t",
        "\n\n  3   -1 2  \n \n",
        "3\n-1\n\n2\n",
        "3,\n-1,\n2,\n",
        '"3","-1","2"',
        '"3 -1 2"',
        ",,3,-1,2,,\n,,,,\n",
        "3 \u22121 2",
        "3\u00a0\u20131\u202f2",
        "\uff13 -1 2",
        "03 -01 002",
        "3.0 -1.0 2.0",
        "3.000000000000000000e+00 -1.000000000000000000e+00 2.000000000000000000e+00",
        "# a comment\n3 -1 2 # another, 4\n// a third",
        "```text\n3 -1 2\n```",
        "3,-1,2$",
        "3 -1 2\r\n\x1a",
    ],
)
def test_one_plain_order(text):
    assert read(text) == ({"1": "3 -1 2"}, "")


PAIR = {"a": "1 2 3", "b": "3 -1 2"}


@pytest.mark.parametrize(
    "text",
    [
        ">a\n1 2 3\n>b\n3 -1 2 ",
        "> a # GRIMM\n1 2\n3$\n\n>b\n+3 # one\n-1 +2 ;",
        "UniMoG ignores this\n>a \n1 2 3 |\n//and this\n>b\n3\n-1\n2|",
        ">a,,\n1,2,3\n>b,,\n3,-1,2",
        '">a"\t\t\n"1"\t"2"\t"3"\n">b"\t\t\n"3"\t"-1"\t"2"',
        "\ufeff>a\n1 2 3\n\ufeff>b\n3 -1 2",
        ">a\n(+1 +2 +3)\n>b\n[3, -1, 2]",
        "a,1,2,3\nb,3,-1,2",
        "a; 1; 2; 3;\n;;;;\nb; 3; -1; 2;",
        '"a"\t"1"\t"2"\t"3"\n"b"\t"3"\t"-1"\t"2"',
        'a,"1, 2, 3"\nb,"[3, -1, 2]"',
        "a\t1 2 3\nb\t3 -1 2",
        "a\t1,2,3\nb\t3,-1,2",
        "a 1 2 3\nb 3 -1 2",
        "a: 1, 2, 3\nb: 3, -1, 2",
        ",a,1,2,3\n,b,3,-1,2",
    ],
)
def test_named_orders(text):
    assert read(text) == (PAIR, "")


@pytest.mark.parametrize(
    ("text", "expected", "note"),
    [
        ("Table 1: gene orders\n\na,1,2,3\nb,3,-1,2", PAIR, "line 1: skipped 'Table 1"),
        ("sep=;\nname;g1;g2;g3\na;1;2;3\nb;3;-1;2", PAIR, "line 2: skipped"),
        ("genome,1,2,3\na,1,2,3\nb,3,-1,2", PAIR, "line 1: skipped"),
        (",0,1,2\n0,1,2,3\n1,3,-1,2", {"0": "1 2 3", "1": "3 -1 2"}, "line 1: skipped"),
        ("id,g1,g2\n9606,1,2\nfly,2,1", {"9606": "1 2", "fly": "2 1"}, "line 1: skipped"),
        ("Table 1, 2024\na,1,2\nb,2,1", {"a": "1 2", "b": "2 1"}, "line 1: skipped"),
        ("Gene orders 2024\n3 1 2", {"1": "3 1 2"}, "line 1: skipped"),
        ("order\n3\n1\n2", {"1": "3 1 2"}, "line 1: skipped 'order'"),
        ("\t1\t2\t3\n3\t1\t2", {"1": "1 2 3", "2": "3 1 2"}, "line 1: skipped an empty cell"),
        (",2,1\n3,1,2", {"1": "2 1", "2": "3 1 2"}, "line 1: skipped an empty cell"),
        ("name,g1,g2,notes\na,x,y,ok\nb,y,x,ok", {"a": "x y", "b": "y x"}, "skipped the column 'notes'"),
        ("g3,g2,g1,genome\n3,2,1,a\n2,-1,3,b", PAIR, "line 1: skipped"),
        (",name,g1,g2,g3\n0,a,1,2,3\n1,b,3,-1,2", PAIR, "skipped the column ''"),
        ("name\tg1\tg2\tg3\tnote\na\t1\t2\t3\t-\nb\t3\t-1\t2\t-", PAIR, "skipped the column 'note'"),
        ("name\tg1\tg2\tg3\tx\ty\na\t1\t2\t3\t.\t.\nb\t3\t-1\t2\t.\t.", PAIR, "skipped the column 'y'"),
        ("Gene\ncob\n-nad1", {"1": "cob -nad1"}, "line 1: skipped 'Gene'"),
        ("sep=,\ngene\n16S rRNA\na\nb\nc\nd\ne", {"1": "16S_rRNA a b c d e"}, "line 2: skipped 'gene'"),
        ("Our gene order,\n\ncob,\n-nad1,", {"1": "cob -nad1"}, "line 1: skipped 'Our gene order,'"),
        ("Orders\nMay\nDraft\nx y z\nz x y", {"1": "x y z", "2": "z x y"}, "line 3: skipped 'Draft'"),
        ("a,1,,2,3\nb,3,-1,2", PAIR, "line 1: skipped an empty cell"),
        (">a;;\n1;2;3\n>b;;\n3;-1;2", PAIR, "semicolons between single genes"),
        ("2 1\n>a\n1 2 3\n>b\n3 -1 2", PAIR, "line 1: skipped '2 1'"),
        ("0,2,1\n0,1,2", {"1": "2 1", "2": "1 2"}, "frame"),
        ("0\n2\n1", {"1": "2 1"}, "frame"),
        ("0 2 1\n1 0 2", {"1": "0 2 1", "2": "1 0 2"}, "0..n-1"),
        ("0,2,1*$", {"1": "0 2 1"}, "0..n-1"),
        ("0 $ 2 1", {"1": "0 $ 2 1"}, "0..n-1"),
        (">a\n0 2 1", {"a": "0 2 1"}, "0..n-1"),
        ("Man,cob,-nad1\nFly,nad1,cob", {"Man": "cob -nad1", "Fly": "nad1 cob"}, "first column"),
        ("Orders\nname,g1,g2\nMan,x,y\nFly,y,x", {"Man": "x y", "Fly": "y x"}, "line 2: skipped"),
        ("A b,x,16S rRNA,y\nC,y,x,-16S rRNA", {"A b": "x 16S_rRNA y", "C": "y x -16S_rRNA"}, "first column"),
    ],
)
def test_choices_are_noted(text, expected, note):
    orders, notes = read(text)
    assert orders == expected
    assert note in notes


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("x -y z\nx z y", {"1": "x -y z", "2": "x z y"}),
        ("x,y,z\n-z,x,y", {"1": "x y z", "2": "-z x y"}),
        ('cox1\n\u2212trnS(UCN)\n"12S"\n+cob', {"1": "cox1 -trnS(UCN) 12S cob"}),
        ("a\nb\n-16S rRNA\nc\nd\ne", {"1": "a b -16S_rRNA c d e"}),
        ("x y\nx\n-y", {"1": "x y", "2": "x", "3": "-y"}),
        ("1\n2 1\n[]", {"1": "1", "2": "2 1", "3": ""}),
        (">a\ntrnH-GUG\t-OH-b rrn4.5 12S trnS(UCN)", {"a": "trnH-GUG -OH-b rrn4.5 12S trnS(UCN)"}),
        (">gi|1|ref|\n1\n>s#2\n1", {"gi|1|ref|": "1", "s#2": "1"}),
        ('strain#1,1,2\n"=1+1, or 2",2,1', {"strain#1": "1 2", "=1+1, or 2": "2 1"}),
        (
            "Homo sapiens neanderthalensis,2,1\nfly,1,2",
            {"Homo sapiens neanderthalensis": "2 1", "fly": "1 2"},
        ),
        ('"a;b",1,2\n"c\td",2,1', {"a;b": "1 2", "c\td": "2 1"}),
        ('"strain 1",2,3\nfly,1,2,3', {"strain 1": "2 3", "fly": "1 2 3"}),
        ("a, b;1;2\nc;2;1", {"a, b": "1 2", "c": "2 1"}),
        ("strain 1,1,2\nstrain 2,2,1", {"strain 1": "1 2", "strain 2": "2 1"}),
        (">Nie\u0308\n1", {"Ni\u00eb": "1"}),
        (">a\n1 2 $ 3$4 ; 5|6 ) 7@", {"a": "1 2 $ 3 $ 4 $ 5 $ 6 $ 7"}),
        ("1,2$ 3,4*$", {"1": "1 2 $ 3 4"}),
        ("(+1 -3)(+2 +4)", {"1": "1 -3 $ 2 4"}),
        ("sample: 2 1", {"sample": "2 1"}),
        ("1 2 ; 3 4", {"1": "1 2 $ 3 4"}),
        ("a b ; c d\nd c ; b a", {"1": "a b $ c d", "2": "d c $ b a"}),
    ],
)
def test_quirks(text, expected):
    assert read(text) == (expected, "")


@pytest.mark.parametrize(
    ("text", "circular"),
    [
        (">a\n1 2)", True),
        (">a\n1 trnS(UCN))", True),
        (">a\n1 2 @", True),
        ("1,-3,2*$", True),
        (">a\n1 2 |", False),
        (">a\n1 2 $", None),
        (">a\n1 trnS(UCN)", None),
        ("(+1 -3 +2)", None),
    ],
)
def test_marks_of_shape(text, circular):
    (genome,) = read_genomes(io.StringIO(text)).values()
    assert genome.circular is circular


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_unicode_needs_no_flag(encoding, line_end):
    text = ">Ni\u00eb\n1 \u22122\n".replace("\n", line_end)
    assert read(text.encode(encoding)) == ({"Ni\u00eb": "1 -2"}, "")


def test_a_code_page_is_never_guessed():
    data = "# \u00e9\n>Ni\u00eb\n1 \u20132".encode("cp1252")
    with pytest.raises(GenomeError, match=r"line 2: the byte 0xEB is not UTF-8.*--encoding"):
        read(data)
    assert read(data, encoding="cp1252") == ({"Ni\u00eb": "1 -2"}, "")
    assert read("1 2 # \u00e9".encode("cp1252")) == ({"1": "1 2"}, "")
    for name in ("klingon", "hex", "undefined"):
        with pytest.raises(GenomeError, match="unknown encoding"):
            read(data, encoding=name)


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ("", "holds no gene order"),
        ("# nothing\n", "holds no gene order"),
        ("1 2 3\n\n3 x 2", "line 3: 'x' is not an integer"),
        ("3 x 2\n1 2 3", "line 1: 'x' is not an integer"),
        ("x 1 2", "line 1: 'x' is not an integer"),
        ("1 2 3\nx 1 2", "line 2: 'x' is not an integer"),
        ("1.5,1,2", "line 1: '1.5' is not an integer"),
        ("NaN,1,2", "line 1: 'NaN' is not an integer"),
        ("2 1.000 3", "'1.000' is not an integer"),
        ("2 1\u00b2 3", "is not an integer"),
        ("3\n1\nx\n2", "line 3: 'x' is not an integer"),
        ("3\n(1)\n2", r"line 2: '\(1\)' is not a gene"),
        ("(3),1,2", r"'\(3\)' is not a gene"),
        ("1\n" * 300 + "1,2", "line 301: '1,2' is more than one number"),
        ("a\nb\nc\nd\ne\nf,g", "line 6: 'f,g' is more than one gene"),
        ("cox1\t+\ncob\t-", "line 1: .*a column of strands, add a header"),
        ("1 2 3\nSource: lab", "line 2: 'Source:' is not an integer"),
        ("a,x,2\nb,1,2", "line 1: 'x' is not an integer"),
        ("3 - 1 2", "'-' is not a gene"),
        (">a\n3 --1 2", "line 2: '--1' is not a gene"),
        (">a\n3+ 1- 2+", r"'3\+' is not a gene"),
        ("(1 3)(2 4)", "cycle notation"),
        ("[3, 1,\n 2, 4]", "line 1: unexpected '\\['"),
        ("a,1,2\nb,2,#REF!", "line 2: #REF! is a spreadsheet's error"),
        ("1\n2\n#N/A", "line 3: #N/A is a spreadsheet's error"),
        ("a,1,2\nb,2,1\n7,1,2", "line 3: this row has no name"),
        ("Mus\tmusculus,x,y\nHomo,y,x", "line 1: this row mixes a tab with the commas that separate line 2"),
        ("Mus;musculus,x,y\nHomo,y,x", "line 1: this row mixes a semicolon with the commas"),
        ("a,x,y,z\nb,y\tx,z", "line 2: this row mixes a tab with the commas"),
        ("a;1\t2;3\nb;3;1;2", "line 1: this row mixes a tab with the semicolons"),
        ("a,1,2;3\nb,3,1,2", "line 1: this row mixes a semicolon with the commas"),
        ("a;1\t2\t3\nb\t3\t1\t2", "line 1: the name 'a;1' seems to end in the gene '1'"),
        ("mouse 3,1,2", "may be a name, or a name and a gene"),
        ("mouse 1 2 ; 3 4", "may be a name, or a name and a gene"),
        ("man,fly\n1,3\n2,-1\n3,2", "each genome seems to be a column"),
        ("name,g1,g2\na,1,2\nb,2,1,3", "line 3: this row has 4 cells"),
        ("a,1,2\nb,2,1\nTotal,3,3", "line 3: 'Total' looks like a row of totals"),
        ('"a\nb",1,2', "line 1: a quotation mark is not closed"),
        (">a\n1\n>a\n1", "line 3: the name 'a' was already used on line 1"),
        (">a 1 2 3\n>b\n1", "line 1: 'a 1 2 3' has no genes"),
        (">a\n1 2>b\n2 1", "line 2: a '>' must be at the start"),
        ("1 2 3 4 5\n1 2\x00 3", r"line 2: U\+0000 is a control character"),
        (">a\n1 \ufffd2", "lost in an earlier conversion"),
        ("1 " + "9" * 5000, "too long for a gene"),
        (">" + "a" * 5000 + "\n1", "longer than 500"),
        (gzip.compress(b"1 2", mtime=0)[:-3], "gzip data is cut short"),
        (b"PK\x03\x04", "save it as CSV"),
        ("1 2".encode("utf-16")[:-1], "not valid utf-16"),
    ],
    ids=lambda value: ascii(value)[:30],
)
def test_refusals_name_the_cause(data, message):
    with pytest.raises(GenomeError, match=f"^<input>.*{message}"):
        read(data)


@pytest.mark.parametrize(
    ("module", "limit", "within", "beyond"),
    [
        (source_module, "MAX_FILE_BYTES", "1 2", "1 2 "),
        (source_module, "MAX_LINES", "1\n2\n3\n", "1\n2\n3\n4\n"),
        (builder_module, "MAX_GENES", ">a\n1 2\n3", ">a\n1 2\n3 4"),
        (reading_module, "MAX_GENOMES", "1 2\n" * 3, "1 2\n" * 4),
    ],
)
def test_limits_are_inclusive(monkeypatch, module, limit, within, beyond):
    monkeypatch.setattr(module, limit, 3)
    assert read(within)[0]
    with pytest.raises(GenomeError, match=r"limit|at most 3"):
        read(beyond)


def test_a_path_is_named_in_errors(tmp_path):
    path = tmp_path / "orders.txt"
    path.write_text("1 2 3\n1 2 ?")
    with pytest.raises(GenomeError, match=r"orders\.txt, line 2"):
        read_genomes(path)


def test_genome_is_a_value():
    genome = Genome("a", [1, "+x", "\u2212y"], circular=True)
    assert (genome.genes, len(genome)) == (("1", "x", "-y"), 3)
    assert {genome, pickle.loads(pickle.dumps(genome))} == {Genome("a", "1 x -y", circular=True)}
    assert genome != Genome("a", "1 x -y")
    for bad in ("", "-", "a b"):
        with pytest.raises(GenomeError, match="is not a gene"):
            Genome("a", [bad])


PIECES = [
    *'0123-+ \t\n\n\r,;"#$|@()[]*>:.x',
    "name",
    "//",
    "1e+9",
    "\u2212",
    "\u00a0",
    "\u0663",
    "\x00",
    "\x1c",
]


def test_any_bytes_give_genomes_or_one_kind_of_error():
    rng = random.Random(0)
    for turn in range(1500):
        size = rng.randrange(rng.choice([6, 25]))
        data = "".join(rng.choices(PIECES, k=size)) if turn % 4 else rng.randbytes(size)
        try:
            orders, _ = read(data)
        except GenomeError as error:
            assert str(error).startswith("<input>"), data
        else:
            assert orders, data
            for genes in orders.values():
                assert " ".join(Genome("copy", genes).genes) == genes, data


@pytest.mark.parametrize("row_format", ["{genes}", "[{genes}]", "g{n}{separator}{genes}", ">g{n}\n{genes}"])
def test_every_layout_gives_the_same_genes(row_format):
    rng = random.Random(0)
    for separator, title, prefix, count in itertools.product(
        [" ", ",", ", ", ";", "\t", "\u00a0"], ["", "Orders of May 2024\n\n"], ["", "trn"], [2, 3, 4]
    ):
        genes = [gene.format(prefix) for gene in ("{}1", "-{}2", "{}3", "-{}4", "{}10")]
        rows = [rng.sample(genes, len(genes)) for _ in range(count)]
        text = title + "\n".join(
            row_format.format(n=n, separator=separator, genes=separator.join(row))
            for n, row in enumerate(rows)
        )
        assert list(read(text)[0].values()) == [" ".join(row) for row in rows], text


@pytest.mark.parametrize("header", [[], ["name g1 g2 g3 g4"]])
@pytest.mark.parametrize("genes", [["1 -2 3 4", "4 2 1 3", "3 1 4 -2"], ["w -x y z", "z x w y", "y w z -x"]])
@pytest.mark.parametrize(("usual", "stray"), list(itertools.product("\t;,", "\t;, ")))
def test_one_stray_separator_is_harmless_or_refused(header, genes, usual, stray):
    expected = dict(zip(["man", "fly", "cod"], genes, strict=True))
    clean = "\n".join([*header, *map(" ".join, expected.items())]).replace(" ", usual)
    assert read(clean)[0] == expected
    for place in (place for place, character in enumerate(clean) if character == usual):
        with suppress(GenomeError):
            orders, _ = read(clean[:place] + stray + clean[place + 1 :])
            assert list(orders) == list(expected), place
            # A semicolon may end a chromosome and a space may join a gene's name, which compare refuses.
            for name, order in orders.items():
                compare("signed-reversals", Genome(name, order), Genome(name, expected[name]))
            assert orders == expected, place
