import csv
import io
import json
import pickle
import random
import re
import socket
from concurrent.futures import ThreadPoolExecutor

import pytest
from support.isolation import same_on_both_builds

from loglist.genomes import Genome, GenomeError, GenomeWarning, compare, distance_matrix
from loglist.genomes import _matrix as matrix_module

pytestmark = pytest.mark.filterwarnings("ignore:.*--either-strand")


def random_genomes(count, size=12):
    rng = random.Random(count)
    return [Genome(f"g{number}", rng.sample(range(1, size + 1), size)) for number in range(count)]


@pytest.mark.parametrize("count", [0, 1, 2, 9, 13])
def test_each_pair_is_compared_once(count):
    genomes, calls = random_genomes(count), []
    matrix = distance_matrix("block-interchanges", genomes, progress=lambda *call: calls.append(call))
    expected = [[len(compare("block-interchanges", a, b).moves) for b in genomes] for a in genomes]
    assert matrix.distances == matrix.lower_bounds == expected
    pairs = count * (count - 1) // 2
    assert calls[-1:] == ([(pairs, pairs)] if pairs else [])


def test_an_upper_bound_is_the_better_of_both_directions():
    genomes = random_genomes(6)
    matrix = distance_matrix("prefix-transpositions", genomes)
    one_way = [[len(compare("prefix-transpositions", a, b).moves) for b in genomes] for a in genomes]
    assert matrix.distances != one_way
    assert matrix.distances == [[min(one_way[i][j], one_way[j][i]) for j in range(6)] for i in range(6)]
    lower, upper = matrix.lower_bounds[0], matrix.distances[0]
    assert lower != upper
    cells = [str(u) if l == u else f"{l}..{u}" for l, u in zip(lower, upper, strict=True)]
    assert matrix.to_text(bounds=True).splitlines()[1].split("\t")[1:] == cells


def test_a_failing_pair_is_marked_and_the_rest_are_computed():
    genomes = [Genome("a", "x y"), Genome("b", "x -y"), Genome("c", "x y z"), Genome("d", "x x y")]
    matrix = distance_matrix("signed-reversals", genomes)
    assert matrix.distances[0] == matrix.lower_bounds[0] == [0, 1, None, None]
    assert list(matrix.failures) == [("a", "c"), ("a", "d"), ("b", "c"), ("b", "d"), ("c", "d")]
    assert "only c has z" in matrix.failures["a", "c"]
    assert matrix.to_text().splitlines()[1] == "a\t0\t1\tNA\tNA"
    assert json.loads(matrix.to_text("json"))["distances"][0] == [0, 1, None, None]

    with pytest.warns(GenomeWarning, match=r"c and d \(1 of 3\)"):
        shared = distance_matrix("signed-reversals", genomes, shared_genes=True)
    assert shared.distances[1] == [1, 0, 1, 1]
    assert shared.dropped == {"a": ["x"], "b": ["x"], "c": ["x", "z"], "d": ["x"]}


def test_bad_requests(monkeypatch):
    with pytest.raises(GenomeError, match="2 genomes are named 'a'"):
        distance_matrix("signed-reversals", [Genome("a", "1"), Genome("a", "1")])
    with pytest.raises(GenomeError, match="no genome is named 'G1'; did you mean g1"):
        distance_matrix("dcj", random_genomes(3), to="G1")
    with pytest.raises(ValueError, match="min_shared"):
        distance_matrix("dcj", [], min_shared=-1)
    with pytest.raises(TypeError, match="progress must be callable, not bool"):
        distance_matrix("dcj", random_genomes(3), progress=True)
    with pytest.raises(TypeError, match="expected a Genome, not list"):
        distance_matrix("signed-reversals", [[1, 2], [2, 1]])
    with pytest.raises(ValueError, match="choose from tsv"):
        distance_matrix("signed-reversals", []).to_text("xlsx")
    monkeypatch.setattr(matrix_module, "MAX_MATRIX_GENOMES", 3)
    with pytest.raises(GenomeError, match="at most 3 genomes"):
        distance_matrix("signed-reversals", random_genomes(4))
    assert len(distance_matrix("signed-reversals", random_genomes(4), to="g0").distances) == 4


AWKWARD = ["=1+1", "-2", "+3", "@SUM(A1)", "a\tb", "a b", "a_b", "x,y", 'say "hi"', "two\nlines", "a" * 30]


@pytest.fixture
def awkward():
    genomes = random_genomes(len(AWKWARD))
    return distance_matrix(
        "signed-reversals", [Genome(n, g.genes) for n, g in zip(AWKWARD, genomes, strict=True)]
    )


@pytest.mark.parametrize(("format", "delimiter"), [("csv", ","), ("tsv", "\t")])
def test_names_break_no_table_and_start_no_formula(awkward, format, delimiter):
    with pytest.warns(GenomeWarning, match="'=1"):
        text = awkward.to_text(format)
    header, *rows = csv.reader(text.splitlines(), delimiter=delimiter)
    assert header[1:] == [row[0] for row in rows]
    assert len(set(header[1:])) == len(AWKWARD)
    assert {"a b", "x,y", 'say "hi"', "'=1+1"} < set(header)
    assert not any(name.startswith(tuple("=+-@\t")) for name in header)
    assert [list(map(int, row[1:])) for row in rows] == awkward.distances
    assert json.loads(awkward.to_text("json"))["names"] == AWKWARD


@pytest.mark.parametrize("format", ["csv", "tsv"])
def test_no_separator_inside_a_name_starts_a_formula(format):
    names = ["a;=3+3", "b,=4+4", "c\t@x", 'd;"=1"', "e, +5"]
    with pytest.warns(GenomeWarning):
        text = distance_matrix("dcj", [Genome(name, "1") for name in names]).to_text(format)
    assert not [cell for cell in re.split("[,;\t\n]", text) if cell.lstrip(' "').startswith(tuple("=+-@"))]


def test_phylip_counts_bytes_and_says_when_phylip_cannot_read_it():
    def written(*genomes):
        return distance_matrix("dcj", [Genome("a", "1"), *genomes]).to_text("phylip").encode().splitlines()

    assert [line[10:] for line in written(Genome("Göttingen", "1"))[1:]] == [b" 0 0"] * 2
    for name in ("Göttingen1", "NC_012920.1"):
        with pytest.warns(GenomeWarning, match=f"10 bytes for a name; shorten {name}"):
            assert [line[11:] for line in written(Genome(name, "1"))[1:]] == [b" 0 0"] * 2
    with pytest.warns(GenomeWarning, match="has missing distances"):
        written(Genome("b", "1 2"))


def test_no_two_calls_submit_the_same_task():
    """Dask names a task by a hash of it, and would take the second for the first, cancelled or not."""
    tasks = []

    class Recording(ThreadPoolExecutor):
        def submit(self, *task):
            tasks.append(pickle.dumps(task))
            return super().submit(*task)

    with Recording(1) as executor:
        for _ in range(2):
            distance_matrix("dcj", random_genomes(3), executor=executor)
    assert len(set(tasks)) == len(tasks) > 2


@same_on_both_builds
@pytest.mark.filterwarnings("ignore:Best guess was")
def test_scikit_bio_reads_the_phylip(awkward):
    skbio = pytest.importorskip("skbio")
    with pytest.warns(GenomeWarning):
        text = awkward.to_text("phylip")
    theirs = skbio.DistanceMatrix.read(io.StringIO(text), format="phylip_dm")
    assert theirs.data.tolist() == awkward.distances
    assert theirs.ids[:7] == ("_=1+1", "_-2", "_+3", "_@SUM_A1_", "a_b_2", "a_b_3", "a_b")

    short = distance_matrix("signed-reversals", random_genomes(3))
    strict = skbio.DistanceMatrix.read(io.StringIO(short.to_text("phylip")), format="phylip_dm", strict=True)
    assert (list(strict.ids), strict.data.tolist()) == (short.names, short.distances)


def test_any_executor_gives_the_same_matrix():
    genomes = [*random_genomes(12), Genome("odd", "1 2")]
    with ThreadPoolExecutor(2) as executor:
        threaded = distance_matrix("signed-reversals", genomes, executor=executor)
    assert threaded == distance_matrix("signed-reversals", genomes)


@pytest.fixture
def loopback(monkeypatch):
    """The loopback address. A socket aimed at any other fails the test before it is used."""

    def guarded(method):
        def call(self, address):
            assert address[0] == "127.0.0.1"
            return method(self, address)

        return call

    for name in ("bind", "connect", "connect_ex"):
        monkeypatch.setattr(socket.socket, name, guarded(getattr(socket.socket, name)))
    return "127.0.0.1"


@same_on_both_builds
def test_a_dask_cluster_gives_the_same_matrix(loopback):
    distributed = pytest.importorskip("distributed")
    genomes = random_genomes(12)
    cluster = distributed.LocalCluster(
        n_workers=1,
        threads_per_worker=2,
        processes=False,
        protocol="tcp://",
        host=loopback,
        dashboard_address=None,
        # A status server starts even without a dashboard, and would take a fixed port.
        scheduler_kwargs={"dashboard": False, "dashboard_address": f"{loopback}:0"},
        worker_dashboard_address=None,
    )

    def interrupt(done, total):
        raise KeyboardInterrupt

    with cluster, distributed.Client(cluster) as client:
        with pytest.raises(KeyboardInterrupt):
            distance_matrix("signed-reversals", genomes, executor=client.get_executor(), progress=interrupt)
        remote = distance_matrix("signed-reversals", genomes, executor=client.get_executor())
    assert remote == distance_matrix("signed-reversals", genomes)
