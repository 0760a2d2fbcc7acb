"""The output of BUSCO, ntSynt, Mauve, syngraph and MCScanX."""

import pytest
from support.genome_files import genes_of, read
from support.isolation import same_on_both_builds

from loglist.genomes import Genome, GenomeError, distance_matrix

pytestmark = same_on_both_builds

BUSCO = (
    "# BUSCO version is: 5.4.7\n"
    "# Busco id\tStatus\tSequence\tGene Start\tGene End\tStrand\tScore\tLength\tOrthoDB url\tDescription\n"
    "1at9\tMissing\n"
    "2at9\tComplete\tc1\t900\t500\t-\t10.5\t90\thttp\ta kinase\n"
    "3at9\tDuplicated\tc1\t100\t200\t+\t10.5\t90\n"
    "3at9\tDuplicated\tc1\t110\t210\t+\t10.5\t90\n"
    "4at9\tFragmented\tc2\t100\t200\t+\t10.5\t90\n"
)
NTSYNT = (
    "0\ta.fa\tgi|1|\t100\t900\t+\t28\tNone\n0\tb.fa\tgi|1|\t100\t900\t-\t28\tNone\n"
    "1\ta.fa\tgi|1|\t1000\t1900\t+\t31\tid_change\n1\tb.fa\tgi|2|\t10\t910\t+\t31\tid_change\n"
)
BACKBONE = (
    "seq0_leftend\tseq0_rightend\tseq1_leftend\tseq1_rightend\n"
    "500\t900\t-10\t-410\n0\t0\t600\t700\n1\t300\t800\t1100\n"
)
SAVED = pytest.mark.parametrize(
    "save",
    [
        str,
        lambda text: text.replace("\n", "\r\n").encode("utf-16"),
        lambda text: "Table 1\n\n" + text.replace("\t", ";").replace("\n", ";;\n") + ";;;\n",
        lambda text: "".join(
            ",".join(f'"{cell}"' for cell in line.split("\t")) + "\n" for line in text.splitlines()
        ),
        lambda text: text.replace("\t", "  "),
    ],
    ids=["plain", "windows", "semicolons", "quoted", "spaces"],
)


def orders(text):
    return {name: " $ ".join(map(" ".join, each.chromosomes)) for name, each in read(text)[0].items()}


@SAVED
def test_busco(save):
    assert genes_of(save(BUSCO)) == "3at9 3at9 -2at9 $ 4at9"


def test_other_versions_of_busco():
    assert (
        genes_of(BUSCO.split("\n", 2)[2])
        == genes_of(BUSCO.replace("c1\t900", "c1:500-900\t900"))
        == genes_of(BUSCO)
    )
    assert read(BUSCO.replace("c2", "c1:5000-9000"))[0]["1"].chromosomes[1] == ("4at9",)
    old = "# Busco id\tStatus\tContig\tStart\tEnd\tScore\tLength\nEOG091\tComplete\tc\t100\t200\t1\t9\n"
    assert [genome.has_strands for genome in read(old, BUSCO)[0].values()] == [False, True]


@pytest.mark.parametrize(("starts", "chromosomes"), [(range(8), 1), ([3, 1, 4, 1, 5, 9, 2, 6], 8)])
def test_busco_rows_that_name_the_gene_in_place_of_its_contig(starts, chromosomes):
    rows = (f"{n}at2\tComplete\tnode_{n}\t{start}000\t{start}900\t+\n" for n, start in enumerate(starts))
    assert len(read("".join(rows))[0]["1"].chromosomes) == chromosomes


def test_a_busco_table_is_named_after_its_samples_folder(tmp_path):
    paths = [
        tmp_path / "moth/run_insecta_odb10/full_table.tsv",
        tmp_path / "fly/full_table.tsv",
        tmp_path / "bee.tsv",
    ]
    for path in paths:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(BUSCO)
    assert list(read(*paths)[0]) == ["moth", "fly", "bee"]


@SAVED
def test_ntsynt(save):
    assert orders(save(NTSYNT)) == {"a.fa": "0 1", "b.fa": "-0 $ 1"}


@SAVED
def test_backbone(save):
    assert orders(save(BACKBONE)) == {"seq0": "3 1", "seq1": "-1 2 3"}


def test_other_headers_of_a_backbone():
    assert list(orders(BACKBONE.replace("_", " ").title())) == ["Seq0", "Seq1"]
    assert orders(BACKBONE.partition("\n")[2]) == orders(BACKBONE)


@SAVED
@pytest.mark.parametrize(
    ("row", "expected"),
    [
        ("{gene}\tchr{chromosome}\t{start}\t{end}", "c a $ b"),
        ("{gene}\t{chromosome}\t{start}\t{end}", "c a $ b"),
        ("chr{chromosome}\t{gene}\t{start}\t{end}", "c a $ b"),
        ("{gene}\t{start}\t{end}", "c b a"),
        ("{gene}\t{start}\t{end}\t{strand}", "c -b a"),
        ("{gene}\tchr{chromosome}\t{start}\t{end}\t{strand}1", "c a $ -b"),
    ],
)
def test_markers_without_a_header(save, row, expected):
    markers = [("a", 1, 900, "+"), ("b", 2, 500, "-"), ("c", 1, 100, "+")]
    text = "".join(
        row.format(gene=gene, chromosome=chromosome, start=start, end=start + 90, strand=strand) + "\n"
        for gene, chromosome, start, strand in markers
    )
    genomes, notes = read(save(text))
    assert (genes_of(save(text)), genomes["1"].has_strands) == (expected, "strand" in row)
    assert "the table has no header" in notes


def test_mcscanx_may_hold_several_species():
    assert "if at, vv in its" in read("at1\ta\t100\t190\nat1\tb\t300\t390\nvv1\tc\t100\t190\n")[1]


@pytest.mark.parametrize(
    "text",
    [
        "a,1,9,5\nb,9,5,1",
        "a 100 200\nb 200 100",
        "a 101 205 309 400\nb 205 101 512 400",
        "100 200 300 400\n200 400 100 300",
        "name,g1,g2\na,100,200\nb,300,400",
    ],
)
def test_short_gene_orders_are_not_taken_for_coordinates(text):
    assert len(orders(text)) == 2


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            "# Busco id\tStatus\tSequence\tScore\tLength\n1at9\tComplete\tp1\t120\t90\n",
            "line 1: .*-m genome",
        ),
        ("1at9\tComplete\tp1\t120.0\t90\n", "line 1: .*-m genome"),
        (BUSCO.replace("Missing", "Missing."), "line 3: 'Missing.' is not a BUSCO status"),
        (NTSYNT.replace("100", "n/a", 1), "line 1: 'n/a' is not a coordinate"),
        (BUSCO + BUSCO, "line 11: '2at9' is listed twice"),
        (BUSCO.replace("Fragmented", "Odd"), "line 7: 'Odd' is not a BUSCO status"),
        (BUSCO.replace("\t-\t", "\tup\t"), "line 4: 'up' is not a strand"),
        (NTSYNT + "2\ta.fa\tc\t10\n", "line 5: this row has 4 cells"),
        (BACKBONE + "1\t2\t3\n", "line 5: this row has 3 cells"),
        (BACKBONE.replace("-10", "10"), "line 2: .*the same sign"),
        ("a\tx\t100\t190\nb\ty\t300\t390\n", "which column has the chromosomes"),
        ("a,100,190,91\nb,300,390,91\n", "other columns are unclear"),
        ("c,100,190\nc,300,390\n", "no column .* name the genes"),
        ("H\tVN:Z:1.0\nS\t1\tACGT\n", "GFA"),
        ("S\ts1\t*\tLN:i:90\n", "GFA"),
        ("Chr1\t1\t268\t-\t-\t-\t-\t-\tNOTAL1\t-\tNOTAL\t-\n", "SyRI"),
        ("Chr1\t1\t268\t-\t-\tChr1\t5\t270\tSYN1\t-\tSYN\t-\n", "SyRI"),
        ("## Alignment 0: score=89.0 e_value=0 N=2 a1&b1 plus\n  0-  0:\tx\ty\t0\n", "MCScanX.*--families"),
        ("###\nx1\ty1\t500\nx2\ty2\t90L\n", "jcvi.*--families"),
        ("Orthogroup\ta\tb\nOG1\tx\ty\n", "gene families.*--families"),
        (">a\nACGTACG\n>b\nACGTACGTTTGACA\n", "FASTA"),
        (">a\nACGTACG\n", "FASTA"),
        (
            "gene,species,start,end\na,ALPHA,1,9\nb,alpha,11,19\n",
            "line 3: 'ALPHA' and 'alpha' seem to be one",
        ),
    ],
    ids=lambda value: value[:20],
)
def test_refusals(text, message):
    with pytest.raises(GenomeError, match=f"^<input>.*{message}"):
        read(text)


def test_names_that_differ_in_case():
    assert list(orders("gene,species,start,end\nx,A,1,9\nx,a,1,9\n")) == ["A", "a"]
    assert "'Chr1' and 'chr1' are read as two" in read("Chr1\t0\t9\ta\nchr1\t10\t19\tb\n")[1]


@pytest.mark.parametrize(
    "row", ["s\t0\t9\ta 0\t-", "s 0\t9\ta\t0\t-", "s\t0\t9\ta\t0 -", "s\t0\t9 a 0 -", "s\t0\t9\ta -"]
)
def test_bed_with_both_spaces_and_tabs(row):
    assert genes_of(row) == "-a"


@pytest.mark.parametrize("row", ["s\t0\t9\tgene 5\t0\t-", "s\t0\t9\tgene 5\t-"])
def test_a_bed_name_may_have_a_space(row):
    assert read(row)[0] == {"1": Genome("1", "-gene_5")}


@pytest.mark.filterwarnings("ignore::loglist.genomes.GenomeWarning")
def test_public_files(shared_data):
    def load(*names, **options):
        return read(*(shared_data / "genomes" / name for name in names), **options)[0]

    moths = load("busco_aglais_io.tsv.gz", "busco_apotomis_turbidana.tsv.gz")
    # Sequences such as LR989898.1:8924213-8960758 must not count as chromosomes of their own.
    assert [len(moth.chromosomes) for moth in moths.values()] == [31, 29]
    assert distance_matrix("dcj", moths, shared_genes=True).distances[0] == [0, 698]
    assert distance_matrix("dcj", load("ntsynt_celegans.tsv")).distances == [[0, 5, 4], [5, 0, 1], [4, 1, 0]]
    assert list(load("mauve_bartonella.backbone")) == ["seq0", "seq1", "seq2", "seq3"]
    one, other = load("syngraph_brenthis_daphne.tsv.gz", "syngraph_brenthis_ino.tsv.gz").values()
    assert (len({*one.genes} & {*other.genes}), one.has_strands) == (5193, False)
    beds = [f"macrosyntr_{name}.bed.gz" for name in ("Pyes", "Bflo", "Pech")]
    scallop, lancelet, worm = load(
        *beds, families=shared_data / "genomes" / "macrosyntr_orthologs.tsv.gz"
    ).values()
    assert [len({*each.genes} & {*lancelet.genes}) for each in (scallop, worm)] == [3306, 3593]
