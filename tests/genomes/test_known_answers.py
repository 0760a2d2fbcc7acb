"""Public files, untouched, and the answers that are known for them."""

import pytest
from support import dcj
from support.isolation import same_on_both_builds

from loglist.genomes import Genome, GenomeError, compare, distance_matrix, read_genomes

pytestmark = pytest.mark.filterwarnings("ignore::loglist.genomes.GenomeWarning")


@pytest.fixture
def load(shared_data):
    return lambda *names, **options: read_genomes(
        [shared_data / "genomes" / name for name in names], **options
    )


def reversals(source, target=None, **options):
    return len(compare("signed-reversals", source, target, **options).moves)


def interchanges(source, target, **options):
    return len(compare("block-interchanges", source, target, ignore_signs=True, **options).moves)


def test_textbook_orders():
    assert reversals(Genome("cabbage", "1 -5 4 -3 2")) == 3
    assert reversals(Genome("mouse", "1 -7 6 -10 9 -8 2 -11 -3 5 4")) == 7


@pytest.mark.parametrize("circular", [False, True])
def test_campanulaceae(load, circular):
    genomes = load("campanulaceae13_full.grappa")
    expected = [10, 11, 13, 11, 14, 12, 12, 14, 16, 10, 10, 13, 0]
    assert [reversals(each, genomes["Tobacco"], circular=circular) for each in genomes.values()] == expected
    assert distance_matrix("signed-reversals", genomes, circular=circular).distances[-1] == expected


def test_dropping_signs_changes_the_question(load):
    genomes = load("campanulaceae13_full.grappa")
    assert interchanges(genomes["Trachelium"], genomes["Tobacco"]) == 35


def test_animal_mitochondria(load):
    genomes = load("metazoa_mito_mitozoa.txt")
    human, chicken = genomes["Homo_sapiens_J01415"], genomes["Gallus_gallus_NC_001323"]
    fly = genomes["Drosophila_yakuba_NC_001322"]
    assert reversals(human, chicken, circular=True) == 3
    assert interchanges(human, chicken, circular=True) == 1
    comparison = compare("signed-reversals", human, fly, circular=True, shared_genes=True)
    assert (len(comparison.source), len(comparison.moves)) == (36, 19)
    assert comparison.dropped == ("trnS(AGY)", "trnS(AGN)")
    assert reversals(human, fly, shared_genes=True) == 20


def test_mammalian_x_chromosomes(load):
    genomes = load("mgra_mammal_xchr.grimm")
    comparison = compare("signed-reversals", genomes["M"], genomes["H"], shared_genes=True)
    assert (len(comparison.source), len(comparison.moves)) == (544, 56)


def test_helicobacter(load):
    pair = load("sibelia_hpylori_genomes_permutations.txt").values()
    comparison = compare("signed-reversals", *pair, shared_genes=True)
    assert (len(comparison.source), len(comparison.moves)) == (18, 9)
    assert interchanges(*pair, shared_genes=True) == 5


def test_streptococcus_repeats_blocks_in_every_genome(load):
    genomes = load("maf2synteny_spyogenes_first20.txt")
    assert len(genomes) == 20
    for genome in genomes.values():
        with pytest.raises(GenomeError, match=f"repeated in {genome.name}"):
            reversals(genome, genome)
    assert not distance_matrix("signed-reversals", genomes, shared_genes=True).failures


def test_unimog(load):
    assert reversals(*load("unimog_inversion_pair.txt").values()) == 6
    genomes = load("unimog_advanced_multichrom.txt")
    counts = {name: len(genome.chromosomes) for name, genome in genomes.items()}
    assert counts == {
        "Man": 4,
        "Chimp": 2,
        "Horse": 2,
        "Cat": 3,
        "Dog": 1,
        "Robot": 1,
        "Rambo": 1,
        "Mouse": 2,
    }
    with pytest.raises(GenomeError, match="Man has 4 chromosomes"):
        reversals(genomes["Man"], genomes["Dog"])


def test_mitos(load):
    genes = load("mitos_owenia.geneorder")["Seq1"].genes
    assert (len(genes), genes[0], genes[32], genes[-1]) == (40, "trnL2", "-OH-b", "trnV")


def test_rosalind_read_as_positive(load):
    orders = list(load("rosalind_rear_sample.txt").values())
    assert [reversals(*orders[i : i + 2]) for i in range(0, 10, 2)] == [11, 7, 9, 9, 0]


def distances(model, genomes, **options):
    matrix = distance_matrix(model, genomes, **options)
    return {
        (a, b): cell
        for a, row in zip(matrix.names, matrix.distances, strict=True)
        for b, cell in zip(matrix.columns, row, strict=True)
    }


def test_dcj(load):
    assert distances("dcj", load("grimm_p225.txt"))["pi", "gamma"] == 6
    assert distances("dcj", load("rosalind_ba6c.txt"), circular=True)["1", "2"] == 3
    mammals = load("mgra_six_mammals.grimm.gz")
    found = distances("dcj", [mammals[name] for name in "MRHC"], shared_genes=True)
    assert (found["M", "R"], found["M", "H"], found["H", "C"]) == (819, 1164, 907)


def test_dcj_indel(load):
    simulated = load("ringo_sim500.txt")
    assert distances("dcj-indel", simulated, to="T8")["T9", "T8"] == 123
    pair = load("rickettsia_raf.txt", "rickettsia_rco.txt")
    assert distances("dcj-indel", pair, circular=True)["rickettsia_raf", "rickettsia_rco"] == 51
    moves = compare("dcj-indel", *pair.values(), circular=True).moves
    assert len(dcj.replayed(*(dcj.of_genome(each, True) for each in pair.values()), dcj.as_json(moves))) == 52


@same_on_both_builds
def test_turtles(load):
    pytest.importorskip("Bio")
    found = distances(
        "signed-reversals",
        load("turtle_mitogenomes.gb.gz"),
        to="AB012104.1",
        circular=True,
        shared_genes=True,
    )
    assert (len(found), {name: cell for (name, _), cell in found.items() if cell != 0}) == (
        31,
        {"DQ533485.1": 2, "NC_012398.1": 2},
    )


@same_on_both_builds
def test_a_plastid(load):
    pytest.importorskip("Bio")
    genes = load("arabidopsis_plastome.gb.gz")["NC_000932.1"].genes
    assert (len(genes), genes[:4]) == (129, ("-trnH-GUG", "-psbA", "-trnK-UUU", "-matK"))
    assert {"rrn16", "-rrn16", "rps12", "-rps12"} < set(genes)


def test_mitos_files_agree(load):
    genomes = load("mitos_owenia.gff", "mitos_owenia.bed", "mitos_owenia.geneorder", standard_names=True)
    (genes,) = {genome.genes for genome in genomes.values()}
    assert (len(genomes), len(genes)) == (3, 37)


@same_on_both_builds
@pytest.mark.parametrize(
    ("one", "other", "count"),
    [
        ("sibelia_saureus_blocks_coords.txt", "sibelia_saureus_genomes_permutations.txt", 4),
        ("parebrick_spyogenes.infercars.gz", "parebrick_spyogenes_coords.csv.gz", 219),
    ],
)
def test_block_files_agree(load, one, other, count):
    genomes = load(one)
    assert (genomes, len(genomes)) == (load(other), count)


def test_unsigned_reversals(load):
    orders = list(load("rosalind_rear_sample.txt").values())
    assert [len(compare("reversals", *orders[i : i + 2]).moves) for i in range(0, 10, 2)] == [9, 4, 5, 7, 0]
    assert distance_matrix("reversals", load("grimm_gollan12.txt")).distances[0] == [0, 11]
