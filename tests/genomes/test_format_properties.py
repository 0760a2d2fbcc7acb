"""Seeded properties of all the readers."""

import gzip
import random

import pytest
from support import genome_files as files
from support.dcj import random_chromosomes
from support.isolation import same_on_both_builds

from loglist.genomes import Genome, GenomeError
from loglist.genomes._formats import source

pytestmark = same_on_both_builds

NAMES = ["dnaA", "orf-1", "x.2", "Gö", "y(z)", "7", "rpoB'", "a_b", "12", "q"]


@pytest.fixture(params=files.WRITERS, ids=lambda write: write.__name__)
def write(request):
    if request.param is files.genbank:
        pytest.importorskip("Bio")
    return request.param


def random_genome(rng, write):
    numbered = write in (files.blocks_coords, files.mauve)
    names = rng.choices(list(map(str, range(1, 30))) if numbered else NAMES, k=rng.randint(2, 9))
    return random_chromosomes(rng, names, 1 if write is files.blocks_coords else 4, 0.5)


def test_any_genome_comes_back_the_same(write):
    rng = random.Random(write.__name__)
    for _ in range(25):
        chromosomes = random_genome(rng, write)
        data = write(chromosomes).replace("\n", rng.choice(["\n", "\r\n", "\r"]))
        data = data.encode(rng.choice(["utf-8", "utf-8-sig", "utf-16"]))
        if rng.random() < 0.5:
            cut = rng.randrange(len(data))
            data = gzip.compress(data[:cut]) + gzip.compress(data[cut:])
        genomes, notes = files.read(data, genome_per_file=True)
        (genome,) = genomes.values()
        assert (genome.chromosomes, notes) == (tuple(tuple(genes) for genes, _ in chromosomes), "")
        if write in files.MARK_CIRCLES:
            assert list(map(bool, genome.circular_chromosomes)) == [circular for _, circular in chromosomes]


@pytest.mark.filterwarnings("ignore:wrote y")
@pytest.mark.parametrize("format", ["grimm", "unimog"])
def test_what_is_written_is_read(format):
    rng = random.Random(0)
    for _ in range(30):
        genes, marks = zip(*random_genome(rng, files.grimm), strict=True)
        genome = Genome.from_chromosomes("Mus musculus#2", genes, circular=marks)
        synonyms = {"y_z": "y(z)"}
        copy = files.read(genome.to_text(format), synonyms=synonyms)[0][genome.name]
        assert (copy.chromosomes, tuple(map(bool, copy.circular_chromosomes))) == (genome.chromosomes, marks)
        assert eval(repr(genome)) == genome


@pytest.mark.parametrize("chunk", [1001, 1002])
def test_the_borders_of_chunks_change_nothing(monkeypatch, write, chunk):
    monkeypatch.setattr(source, "_CHUNK", chunk)
    monkeypatch.setattr(source, "_HEAD", 1000)
    genes = list(map(str, range(1, 400 if write in files.WRITERS[-3:] else 60)))
    text = write([(genes, False)]).replace("\n", "\r\n")
    for data in (text.encode("utf-16"), gzip.compress(text.encode())):
        assert files.genes_of(data) == " ".join(genes)


def mutated(rng, data):
    pieces = [*(bytes([byte]) for byte in b'\t\n ,;"-+.:=>#/()09x\x00\xff'), b"..", b"9" * 30, b"\n//\n", b""]
    for _ in range(rng.randint(1, 3)):
        start = rng.randrange(len(data) + 1)
        stop = start + rng.choice([0, 1, 1, 5, 40, len(data)])
        data = data[:start] + rng.choice([*pieces, data[start:stop] * 2]) + data[stop:]
    return data


def test_a_mutated_file_gives_genomes_or_one_kind_of_error(write):
    rng = random.Random(write.__name__)
    outcomes = set()
    for turn in range(120):
        data = write(random_genome(rng, write)).encode()
        try:
            genomes, _ = files.read(mutated(rng, gzip.compress(data, mtime=0) if turn % 10 == 0 else data))
        except GenomeError as error:
            assert str(error).startswith("<input>") and "\n" not in str(error)
            outcomes.add("refused")
        else:
            assert all(Genome("copy", genome.genes).genes == genome.genes for genome in genomes.values())
            outcomes.add("read")
    assert outcomes == {"read", "refused"}
