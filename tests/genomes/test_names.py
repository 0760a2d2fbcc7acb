import io

import pytest
from support.genome_files import bed, genes_of, read
from support.isolation import same_on_both_builds

from loglist.genomes import GenomeError
from loglist.genomes._annotation.standard_names import standard_name

pytestmark = same_on_both_builds

MITOCHONDRIAL = {
    "cox1": "COI|CO1|COXI|Cox1|cox I|MT-CO1|mt-Co1|cytochrome c oxidase subunit I"
    "|cytochrome oxidase subunit 1"
    "|cytochrome c oxidase I (COI)|Cytochrome_c_oxidase_polypeptide_I",
    "cox3": "COIII|CO3|cytochrome c oxidase subunit III",
    "nad4l": "ND4L|nad4L|NADH4L|NADH dehydrogenase subunit 4L"
    "|NADH-ubiquinone oxidoreductase chain 4L|MT-ND4L",
    "nad5": "ND5|NAD5|nadh5|NADH dehydrogenase subunit V|NADH subunit 5|NADH dehydrogenase 5",
    "atp8": "ATPase8|ATPase 8|ATP synthase F0 subunit 8|ATP synthase Fo subunit 8|ATPase subunit 8|A6L",
    "cob": "cytb|CYTB|Cyt b|cyt-b|MT-CYB|cytochrome b|apocytochrome b",
    "rrnS": "12S|12S rRNA|s-rRNA|srRNA|rrn12|RNR1|MT-RNR1|small subunit ribosomal RNA"
    "|12S ribosomal RNA|rns|SSU"
    "|small ribosomal RNA|rrn18|12S small subunit ribosomal RNA",
    "rrnL": "16S|l-rRNA|rrn16|rrn16S|RNR2|large subunit ribosomal RNA|rnl|LSU rRNA|16S rDNA",
    "trnF": "tRNA-Phe|trnF(gaa)|F|Phe|TRNF|trnF-GAA|tRNA Phe|tRNA-F|transfer RNA phenylalanine|MT-TF",
    "trnA": "trnA|TRNA|tRNA-Ala|trnA(tgc)|A|trnA-UGC",
    "trnR": "tRNA-Arg|trnR(tcg)",
    "trnY": "tRNA-Tyr|trnY",
    "trnL1": "trnL1|L1|trnL(CUN)|tRNA-Leu(CUN)|trnL(tag)|trnL-UAG|tRNA-Leu (CUA)|trnL2(CUN)|MT-TL2",
    "trnL2": "trnL2(taa)|trnL(UUR)|tRNA-Leu2|L(UUR)|trnL-uaa|MT-TL1",
    "trnS1": "trnS(AGY)|trnS(AGN)|trnS(gct)|trnS(tct)|trnS1(aga)|S1|MT-TS2",
    "trnS2": "trnS(UCN)|trnS(tga)|tRNA-Ser(TCN)|MT-TS1",
    "trnL": "trnL|tRNA-Leu|L",
    "trnS": "trnS|trnS(AGA)|S",
    None: "tRNA|rRNA|ribosomal RNA|COX|cox4|nad|ND|NADH dehydrogenase|ATPase|cytochrome c|orf125"
    "|cox1_0|nad5-a"
    "|cox1(copy)|start|T1|cob intron protein",
}
PLASTID = {
    "rrn16": "16S|rrn16S|16S ribosomal RNA|rrs",
    "rrn4.5": "rrn4.5S|4.5S ribosomal RNA",
    "trnH-GUG": "trnH|trnH-GUG|trnH(gtg)|tRNA-His",
    "trnL-UAA": "trnL-UAA|tRNA-Leu(UAA)",
    "trnL": "trnL",
    "trnfM-CAU": "trnfM|trnfM-CAU|tRNA-fMet",
    "rbcL": "RBCL|rbcl|RuBisCO large subunit",
    "ndhF": "ndhF|NADH dehydrogenase subunit 5|NADH dehydrogenase subunit F",
    "rpoC2": "rpoc2|RNA polymerase beta'' subunit",
    "ycf3": "pafI|Ycf3",
    "psbZ": "ycf9|lhbA|photosystem II protein Z",
    "rps12": "RPS12|ribosomal protein S12|30S ribosomal protein S12",
    None: "cox1|hypothetical protein",
}


@pytest.mark.parametrize(("organelle", "names"), [("mitochondrion", MITOCHONDRIAL), ("plastid", PLASTID)])
def test_spellings(organelle, names):
    expected = {spelling: name for name, spellings in names.items() for spelling in spellings.split("|")}
    expected |= {name: name for name in names if name}
    assert {spelling: standard_name(spelling, organelle) for spelling in expected} == expected


@pytest.mark.parametrize(
    ("genes", "expected"),
    [
        ("COI -F 16S orf1 OH-a", "cox1 -trnF rrnL orf1"),
        ("psbA 16S -trnH", "psbA rrn16 -trnH-GUG"),
        ("A -C D 12 16", "A -C D 12 16"),
    ],
)
def test_the_other_genes_tell_the_organelle(genes, expected):
    assert genes_of(f">a\n{genes}", standard_names=True) == expected
    assert genes_of(f">a\n{genes}") == genes


@pytest.mark.parametrize(
    ("genes", "expected"),
    [
        ("tRNA-Ser2 tRNA-Ser tRNA-Met tRNA-Met_2 tRNA-Met3", "trnS trnS trnM trnM trnM"),
        ("tRNA-Ser2 tRNA-Ser1 tRNA-Ser", "trnS2 trnS1 trnS"),
        ("tRNA-Ser2 tRNA-Leu", "trnS2 trnL"),
        ("trnS2(tga) trnS", "trnS2 trnS"),
    ],
)
def test_beside_a_plain_trna_a_number_only_counts_copies(genes, expected):
    assert genes_of(f">a\ncox1 {genes}", standard_names=True) == f"cox1 {expected}"


def test_genes_of_no_organelle_keep_their_names():
    names = ["cytB", "16S", *(f"gene{number}" for number in range(20))]
    assert genes_of("".join(f"s {n} {n + 1} {name} 0 +\n" for n, name in enumerate(names))) == " ".join(names)


def contigs(*chromosomes):
    return bed([(genes.split(), False) for genes in chromosomes])


@pytest.mark.parametrize(
    ("contig", "expected"),
    [
        ("16S tRNA-Ile tRNA-Ala 23S", "16S tRNA-Ile tRNA-Ala 23S"),
        ("COX1 tRNA-Ile", "COX1 tRNA-Ile"),
        ("COX1 CYTB 16S", "cox1 cob rrnL"),
        ("psbA rbcL 16S", "psbA rbcL rrn16"),
    ],
)
def test_a_contig_of_a_larger_genome_is_an_organelle_only_with_typical_genes(contig, expected):
    others = " ".join(f"gene{number}" for number in range(20))
    assert genes_of(contigs(others, contig)) == f"{others} $ {expected}"


def test_the_small_chromosomes_of_a_mitochondrion_need_no_typical_genes():
    assert genes_of(contigs("COX1 tRNA-Ile", "ND5", "16S")) == "cox1 trnI $ nad5 $ rrnL"


@pytest.mark.parametrize("genes", ["rpsL tRNA-Ile 16S", "agat-gene-1 agat-gene-2"])
def test_a_small_annotation_is_not_always_an_organelle(genes):
    assert genes_of(contigs(genes)) == genes


def test_one_note_sums_up_all_files():
    _, notes = read(">a\nCOI ND1 trnL trnL", ">b\nCOI nad1", standard_names=True)
    assert notes.splitlines()[0] == "renamed 2 spellings: COI to cox1, ND1 to nad1"
    assert "does not say whether trnL is type 1 or type 2" in notes.splitlines()[1]


@pytest.mark.parametrize(
    "pairs", ["COI x\ncob y\n", "from,to\r\nCOI,x\r\n# b\r\ncob, y", '"COI"\t"x"\ncob\ty\t']
)
def test_synonyms_apply_before_and_after_the_standard_names(pairs):
    text = ">a\n-COI CYTB $ ND1"
    assert genes_of(text, synonyms=io.StringIO(pairs)) == "-x CYTB $ ND1"
    assert genes_of(text, synonyms=io.StringIO(pairs), standard_names=True) == "-x y $ nad1"
    assert genes_of("s\t0\t9\tmy gene\t0\t-", synonyms={"my gene": "x"}) == "-x"


@pytest.mark.parametrize(
    ("pairs", "message"), [("a b\nc d e", "line 2: expected"), ("a b\na c", "line 2: 'a' is already")]
)
def test_bad_synonyms(pairs, message):
    with pytest.raises(GenomeError, match=message):
        read("1 2", synonyms=io.StringIO(pairs))


def test_synonyms_the_wrong_way_round_are_noted():
    assert "no synonym matches" in read(">a\nCOI", synonyms={"cox1": "COI"})[1]
