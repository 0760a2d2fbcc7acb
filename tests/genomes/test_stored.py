import json
import pickle
from pathlib import Path

from support import dcj

from loglist._cli import main
from loglist.genomes import Genome, compare

STORED = Path(__file__).parents[1] / "stored"


def test_stored_results_still_load():
    genome, comparison, matrix = pickle.loads((STORED / "genomes-1.pickle").read_bytes())
    assert genome == Genome("a", "cob -nad1 cox1 atp6", circular=True)
    assert [(move.kind, move.positions) for move in comparison.moves] == [("signed-reversal", (2, 2))]
    assert "cob [-nad1] cox1 atp6" in str(comparison)
    assert compare("signed-reversals", genome, comparison.target).optimal
    assert matrix.to_text("csv") == "genome,a,b\na,0,1\nb,1,0\n"
    assert (matrix.shared, matrix.to, genome.circular_chromosomes) == ([], None, (True,))
    assert "shared" not in json.loads(matrix.to_text("json"))
    assert pickle.loads(pickle.dumps(matrix)) == matrix


def test_stored_dcj_results_still_load():
    genome, comparison, matrix, column = pickle.loads((STORED / "genomes-2.pickle").read_bytes())
    assert genome == Genome.from_chromosomes("a", ["p -q u", "r"], circular=[False, True])
    assert [(move.kind, move.genes) for move in comparison.moves if move.genes] == [("deletion", ("u",))]
    assert dcj.replayed(
        dcj.of_genome(genome), dcj.of_genome(comparison.target), dcj.as_json(comparison.moves)
    )
    assert (matrix.distances, matrix.shared) == ([[0, 3], [3, 0]], [[4, 3], [3, 3]])
    assert column.to_text("csv") == "genome,b\na,3\nb,0\n"


def test_stored_json_keeps_its_keys_and_their_meaning(capsys, tmp_path):
    (tmp_path / "pair.txt").write_text(">a\np -q u | r )\n>b\np q r |")
    for command in (["sort", "--to", "b"], ["matrix"], ["matrix", "--to", "b"]):
        assert main([*command, str(tmp_path / "pair.txt"), "--by", "dcj-indel", "--format", "json"]) == 0
    stored = (STORED / "genomes-2.jsonl").read_text().splitlines()
    for old, new in zip(stored, capsys.readouterr().out.splitlines(), strict=True):
        assert json.loads(old).items() <= json.loads(new).items()
