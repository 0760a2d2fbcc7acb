import io

import pytest
from support.genome_files import gff, read, record
from support.isolation import same_on_both_builds

from loglist.genomes import GenomeError

pytestmark = same_on_both_builds


@pytest.fixture
def renamed(tmp_path):
    """Each keyword is a file's name, and its genes or its text."""

    def renamed(table, **files):
        for name, text in files.items():
            rows = (f"s\t{10 * n}\t{10 * n + 9}\t{gene}\t0\t+\n" for n, gene in enumerate(text.split()))
            (tmp_path / name).write_text(text if "\n" in text else "".join(rows))
        genomes, notes = read(*(tmp_path / name for name in files), families=io.StringIO(table))
        return [" ".join(genome.genes) for genome in genomes.values()], notes

    return renamed


@pytest.mark.parametrize(
    "table",
    [
        "Orthogroup\tant\tbee\nOG1\ta1, a2\tb2\nOG2\ta3\tb1\nOG3\t\tb3\n",
        'sep=,\r\nOrthogroup,bee,ant\r\nOG1,b2,"a1, a2"\r\n,,\r\nOG2,b1,a3\r\nOG3,b3,\r\n',
        "HOG\tOG\tGene Tree Parent Clade\tx\ty\n"
        "OG1\ta4\tn0\ta1, a2\tb2\nOG2\ta4\tn0\ta3\tb1\nOG3\ta4\tn1\t\tb3\n",
        "\tant\tbee\nOG1\ta1, a2\tb2\nOG2\ta3\tb1\nOG3\tNA\tb3\n",
        "OG1: a1 a2 b2\nOG2: a3 b1\nOG3: b3\n",
        "family;gene\nOG1;a1\nOG1;a2\nOG1;b2\nOG2;a3\nOG2;b1\nOG3;b3\n",
    ],
)
def test_a_gene_takes_its_familys_name(renamed, table):
    orders, notes = renamed(table, ant="a1 a2 a3 a4", bee="b1 b2 b3")
    assert orders == ["OG1 OG1 OG2 ant:a4", "OG2 OG1 OG3"]
    assert "ant 3 of 4" in notes and "bee 3 of 3" in notes


def test_without_a_header_a_family_is_named_by_its_first_gene(renamed):
    assert renamed("a1\tb2\nNA\tb1\n", ant="a1", bee="b1 b2")[0] == ["a1", "family_2 a1"]


def test_genes_in_no_family_match_nothing(renamed):
    (ant, bee), _ = renamed("a1\tb1\n", ant="a1 x x", bee="b1 x a1x")
    assert set(ant.split()) & set(bee.split()) == {"a1"} and len(set(ant.split())) == 3


@pytest.mark.parametrize(
    "header", ["Orthogroup\tant\tbee", "Orthogroup\tAnt_protein\tbee.v2.pep", "x\tant\tbee"]
)
def test_genomes_that_use_the_same_ids_each_get_their_own_column(renamed, header):
    rows = "\nOG1\tg1\tg2\nOG2\tg2\tg3\nOG3\t\tg1\n"
    assert renamed(header + rows, bee="g1 g2 g3", ant="g1 g2 g3")[0] == ["OG3 OG1 OG2", "OG1 OG2 ant:g3"]
    with pytest.raises(GenomeError, match="columns 2 and 3 both have gene names of wasp"):
        renamed(header + rows, wasp="g1 g2 g3")


@pytest.mark.parametrize("member", ["eno", "gene_g", "t1", "ENSP01.2", "T_1", "gnl|db|T_1"])
def test_a_gene_is_known_by_any_of_its_identifiers(renamed, member):
    text = gff(
        "gene 1 90 - ID=gene:g;Name=eno;locus_tag=T_1",
        "mRNA 1 90 - ID=t1;Parent=gene:g",
        "CDS 1 90 - Parent=t1;protein_id=ENSP01",
    )
    assert renamed(f"Orthogroup\tx\nOG1\t{member}\n", ant=text)[0] == ["-OG1"]


def test_genbank_and_gene_order_files(renamed):
    pytest.importorskip("Bio")
    text = record("r", [("CDS", "1..9", 'gene="x"', 'protein_id="WP_1.1"')])
    assert renamed("OG1\tWP_1.1\tq\n", ant=text, bee=">b\n-q z\n")[0] == ["OG1", "-OG1 b:z"]


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("a1\tc1\n", "no gene of bee is in this table.*such as 'b1'"),
        ("a1\tb1\na2\tb1\n", "line 2: 'b1' is already in the family 'a1'"),
        ("a1\t#N/A\n", "line 1: #N/A is a spreadsheet's error"),
        ("Orthogroup\tant\tbee\n", "holds no gene family"),
    ],
)
def test_refusals(renamed, table, message):
    with pytest.raises(GenomeError, match=message):
        renamed(table, ant="a1 a2", bee="b1 b2")
