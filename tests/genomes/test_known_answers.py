"""Public files, untouched, and the answers that are known for them."""

import pytest

from loglist.genomes import Genome, GenomeError, compare, distance_matrix, read_genomes

pytestmark = pytest.mark.filterwarnings("ignore:.*--either-strand")


@pytest.fixture
def load(shared_data):
    return lambda name: read_genomes(shared_data / "genomes" / name)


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
