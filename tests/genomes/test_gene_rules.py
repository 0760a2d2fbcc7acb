"""What a gene is, and what it is called. GenBank and GFF3 must agree."""

import random

import pytest
from support.genome_files import genes_of, gff, read, record
from support.isolation import same_on_both_builds

from loglist.genomes import GenomeError

pytestmark = same_on_both_builds

CIRCLE = "region 1 10000 + ID=s;Is_circular=true"
OTHER = "gene 5001 5090 + ID=o;gene=o"


@pytest.mark.parametrize(
    ("rows", "expected"),
    [
        (["gene 1 900 + ID=g1", "transcript 1 900 + ID=t;Parent=g1", "CDS 101 200 + ID=c;Parent=t"], "g1"),
        (
            [
                "CDS 1 90 + Parent=e;product=p",
                "exon 1 90 + ID=e;Parent=t",
                "odd 1 90 + ID=t;Parent=g",
                "gene 1 900 + ID=g",
            ],
            "p",
        ),
        (["CDS 1 90 + ID=A_1;Name=hypothetical protein;locus_tag=A_1"], "A_1"),
        (["CDS 1 90 + ID=A_1;Name=Uncharacterized protein;product=Uncharacterized protein"], "A_1"),
        (["gene 1 90 + ID=g;Name=T_1;locus_tag=T_1", "CDS 1 90 + Parent=g;product=enolase"], "enolase"),
        (["gene 1 90 + ID=g;Name=eno", "CDS 1 90 + Parent=g;product=enolase"], "eno"),
        (["gene 1 90 + ID=g;pseudogene=unitary", OTHER], "o"),
        (["gene 1 90 + ID=g;gene_type=transcribed_unprocessed_pseudogene", OTHER], "o"),
        (["gene 1 90 + ID=g", "CDS 1 90 + Parent=g;pseudo=True", OTHER], "o"),
        (["gene 1 90 + ID=g;pseudo=false"], "g"),
        (["pseudogenic_transcript 1 90 + ID=t", "CDS 1 90 + ID=c;Parent=t", OTHER], "o"),
        (
            ["gene 1 90 + ID=g", "pseudogenic_transcript 1 90 + ID=t;Parent=g", "CDS 1 90 + Parent=t", OTHER],
            "o",
        ),
        (["gene 1 90 + ID=g", "pseudogene 1 90 + ID=t;Parent=g", "CDS 1 90 + Parent=g"], "g"),
        (["CDS 1 90 + ID=a;Parent=contig", "CDS 101 190 + ID=b;Parent=contig"], "a b"),
        (
            ["contig 1 900 + ID=c", "CDS 1 90 + ID=c.cds1;Parent=c", "CDS 101 190 + ID=c.cds2;Parent=c"],
            "c.cds1 c.cds2",
        ),
        (["CDS 1 90 + ID=x;Parent=t", "CDS 101 190 + ID=y;Parent=t", "mRNA 1 190 + ID=t"], "t"),
        (["CDS 1 90 + ID=t.cds1;Parent=t;gene=x", OTHER, "CDS 6001 6090 + ID=t.cds2;Parent=t;gene=x"], "x o"),
        (["mRNA 1 90 + ID=t1;Parent=g", "mRNA 11 90 + ID=t2;Parent=g"], "t1"),
        (["SO:0000704 1 90 + ID=g", "SO:0000316 1 90 + Parent=g;product=p"], "p"),
        (
            [
                "gene 1 900 + ID=a%2C1",
                "CDS 1 90 + ID=c;Parent=a%2C1,b;product=p;gene=x",
                "CDS 201 290 + ID=d;Parent=a%2C1",
            ],
            "x",
        ),
        ([CIRCLE, "gene 1 90 + ID=x", OTHER, "gene 9801 10000 + ID=x"], "o x"),
        ([CIRCLE, "gene 1 90 + ID=x", OTHER, "gene 9801 9900 + ID=x"], "x o x"),
        ([CIRCLE, "gene 9001 50 + ID=x", OTHER], "o x"),
        ([CIRCLE, "gene 9991 500 - ID=x", OTHER], "-x o"),
        ([CIRCLE, "gene 9991 10500 + ID=x", OTHER], "x o"),
        (["gene 9001 50 + ID=x", OTHER, "region 1 10000 + Is_circular=true"], "o x"),
        (
            [
                "gene 1 90 + ID=x",
                "CDS 1 90 + Parent=x;product=p",
                "gene 201 290 + ID=x",
                "CDS 201 290 + Parent=x;product=p",
            ],
            "p p",
        ),
    ],
)
def test_gff3(rows, expected):
    assert genes_of(gff(*rows)) == expected
    assert genes_of(gff(*rows).replace("\t", "  ")) == expected


def test_a_spreadsheet_may_pad_a_title():
    assert genes_of("Table 1" + "\t" * 8 + "\n" + gff(OTHER)) == "o"


def test_swapped_ends_are_not_a_gene_across_the_origin():
    with pytest.raises(GenomeError, match="line 2: the feature ends before it starts"):
        read(gff(CIRCLE, "gene 900 100 - ID=x"))


def test_joined_gff3_files_keep_their_genes(monkeypatch):
    monkeypatch.setattr("loglist.genomes._formats.source.MAX_ANNOTATION_LINE", 2**20)

    def file(name, length=900):
        row = gff(f"gene 1 90 + ID=g;Name=from_{name}").replace("s", name, 1)
        return f"##gff-version 3\n##sequence-region {name} 1 {length}\n{row}##FASTA\n>{name}\nACGT\n"

    assert genes_of(file("a") + "ACGT" * 2**20 + "\n" + file("b")) == "from_a $ from_b"
    with pytest.raises(GenomeError, match="line 8: a second sequence is called 'a'"):
        read(file("a") + file("a", 800))


OTHER_CDS = ("CDS", "5001..5090", 'gene="o"')


@pytest.mark.parametrize(
    ("features", "expected"),
    [
        ([("gene", "1..900", "pseudo"), ("CDS", "101..400", 'product="p"'), OTHER_CDS], "o"),
        ([("gene", "1..900", 'gene="x"', "pseudo"), ("CDS", "101..400", 'gene="y"')], "y"),
        (
            [
                ("CDS", "1..900", 'locus_tag="T"', 'product="kinase isoform X1"'),
                ("CDS", "801..2000", 'locus_tag="T"', 'product="kinase isoform X2"'),
            ],
            "kinase",
        ),
        (
            [
                ("CDS", "1..90", 'locus_tag="T"', 'product="p"'),
                ("CDS", "87..190", 'locus_tag="T"', 'product="q"'),
            ],
            "p q",
        ),
        (
            [
                ("gene", "1..300", 'gene="asrA"'),
                ("ncRNA", "1..300", 'gene="asrA"'),
                ("CDS", "complement(101..900)", 'gene="y"'),
            ],
            "asrA -y",
        ),
        (
            [
                ("gene", "1..900", 'gene="trnK"'),
                ("tRNA", "join(1..30,871..900)"),
                ("CDS", "101..800", 'product="m"'),
            ],
            "trnK m",
        ),
        ([("gene", "1..90", 'gene="x"'), ("CDS", "complement(1..90)", 'gene="x"')], "-x"),
        ([("mRNA", "1..900"), ("CDS", "1..90", 'gene="x"'), ("CDS", "101..190", 'gene="y"')], "x y"),
        ([("misc_RNA", "1..90", 'product="spacer"'), OTHER_CDS], "o"),
        ([("CDS", "<1..90", 'gene="x"'), OTHER_CDS, ("CDS", "8900..>9000", 'gene="x"')], "o x"),
        ([("CDS", "1..90", 'gene="x"'), OTHER_CDS, ("CDS", "9911..10000", 'gene="x"')], "x o x"),
        ([("CDS", "join(9001..9900,21..50)", 'gene="x"'), OTHER_CDS], "o x"),
        ([("CDS", "complement(join(9001..9900,21..50))", 'gene="x"'), OTHER_CDS], "o -x"),
        (
            [
                ("gene", "1..90", 'gene="x"'),
                ("gene", "6001..6900", 'gene="x"'),
                ("CDS", "join(1..90,6001..6900)", 'gene="x"', "trans_splicing"),
                OTHER_CDS,
            ],
            "o x",
        ),
        ([("CDS", "11..90", 'product="hypothetical protein"')], "CDS_r_11"),
    ],
)
def test_genbank(features, expected):
    pytest.importorskip("Bio")
    assert genes_of(record("r", features, length=10_000)) == expected


def random_annotation(rng):
    """The same genes as GenBank features and as GFF3 rows, in NCBI's manner, and the order that they give."""
    features, rows, expected = [], [], []
    for n in range(rng.randint(2, 8)):
        start, strand = 1000 * n + rng.randint(1, 200), rng.choice("+-")
        kind = rng.choice(["CDS", "CDS", "CDS", "tRNA", "ncRNA"])
        symbol, product = rng.choice([f"abc{n}", ""]), rng.choice([f"enzyme {n}", "hypothetical protein"])
        shared = {"locus_tag": f"T_{n}"} | ({"gene": symbol} if symbol else {})
        pseudo = rng.choice(["gene", "product", *[""] * 6]) if n else ""
        has_gene_feature = rng.random() < 0.7 or pseudo == "gene"
        parts = [("gene", [(start, start + 1100)], shared, pseudo == "gene")] * has_gene_feature
        for isoform in range(1, rng.randint(2, 3) if kind == "CDS" else 2):
            exons = [(start + 10 * isoform, start + 300), (start + 500, start + 700)][: rng.randint(1, 2)]
            text = f"{product} isoform X{isoform}" if kind == "CDS" else product
            parts.append((kind, exons, shared | {"product": text}, pseudo == "product"))
        for index, (part_kind, spans, qualifiers, is_pseudo) in enumerate(parts):
            location = f"join({','.join(f'{a}..{b}' for a, b in spans)})"
            pairs = [f'{key}="{value}"' for key, value in qualifiers.items()] + ["pseudo"] * is_pseudo
            features.append((part_kind, location if strand == "+" else f"complement({location})", *pairs))
            if part_kind == "gene":
                own = f"ID=g{n};Name={symbol or f'T_{n}'}"
            else:
                own = f"ID=p{n}.{index}" + f";Parent=g{n}" * has_gene_feature
            attributes = ";".join(
                [own, *(f"{k}={v}" for k, v in qualifiers.items()), *["pseudo=true"] * is_pseudo]
            )
            spans = spans if part_kind == "CDS" else [(spans[0][0], spans[-1][1])]
            rows += [f"{part_kind} {a} {b} {strand} {attributes}" for a, b in spans]
        if not pseudo:
            name = symbol or (f"enzyme_{n}" if "enzyme" in product else f"T_{n}")
            expected.append(strand.strip("+") + name)
    rng.shuffle(features)
    rng.shuffle(rows)
    return record("r", features), gff(*rows), " ".join(expected)


def test_both_forms_of_an_annotation_give_the_same_genome():
    pytest.importorskip("Bio")
    rng = random.Random(0)
    for _ in range(60):
        genbank, gff3, expected = random_annotation(rng)
        assert (genes_of(genbank), genes_of(gff3)) == (expected, expected)


@pytest.mark.parametrize(
    ("rows", "spelling"),
    [
        (["gene 1 90 + ID=g;Name=T_1;locus_tag=T_1", "CDS 1 90 + Parent=g;product=enolase"], "T_1"),
        (["gene 1 90 + ID=g;Name=T_1;locus_tag=T_1", "CDS 1 90 + Parent=g;product=enolase"], "enolase"),
        (["CDS 1 90 + ID=A_1;Name=hypothetical protein;locus_tag=A_1"], "hypothetical protein"),
        (["CDS 1 90 + ID=c;product=kinase isoform X2"], "kinase isoform X2"),
        (["CDS 1 90 + ID=c;product=unknown protein"], "unknown protein"),
        (["gene 1 90 + ID=g;label=L"], "g"),
        (["CDS 1 90 + ."], "CDS"),
        (["gene 1 90 + ID=g;gene=a", "CDS 1 90 + Parent=g;gene=b"], "b"),
        (["gene 1 90 + ID=g;locus_tag=T_1", "ncRNA 1 90 + Parent=g;product=RNase P"], "T_1"),
    ],
)
def test_a_synonym_may_use_any_spelling_that_could_name_the_gene(rows, spelling):
    assert genes_of(gff(*rows), synonyms={spelling: "x"}) == "x"


def test_a_synonym_of_a_product_leaves_a_gene_with_a_symbol_alone():
    assert genes_of(gff("CDS 1 90 + gene=insA;product=transposase"), synonyms={"transposase": "x"}) == "insA"


def test_genes_with_only_ids_are_not_matched_in_silence():
    text = gff("gene 1 90 + ID=g1", "gene 101 190 + ID=g2")
    assert read(text)[1] == ""
    assert "match the genes with --families" in read(text, text)[1]
