import gzip
import io
import sys
import tracemalloc

import pytest
from support import genome_files as files
from support.genome_files import genes_of, gff, read, record
from support.isolation import same_on_both_builds

from loglist.genomes import Genome, GenomeError, GenomeWarning, read_genomes
from loglist.genomes._formats import coordinates, source

pytestmark = same_on_both_builds

PAIR = [(["a", "-b"], False)]


@pytest.fixture
def bio():
    return pytest.importorskip("Bio.SeqIO")


@pytest.mark.parametrize(
    ("features", "expected"),
    [
        (
            [("tRNA", "500..570", 'product="tRNA-Phe"'), ("CDS", "complement(1..300)", 'gene="COI"')],
            "-cox1 trnF",
        ),
        ([("gene", "1..300", 'gene="ND2"'), ("CDS", "1..300", 'product="a protein"')], "nad2"),
        ([("gene", "1..300", 'gene="ND2"'), ("gene", "298..900", 'gene="x"'), ("CDS", "298..900")], "nad2 x"),
        ([("CDS", "1..90", 'product="hypothetical protein"', 'locus_tag="T_1"')], "T_1"),
        ([("CDS", "1..90", 'product="odd protein, type (B"')], "odd_protein_type_B"),
        ([("CDS", "1..90", 'gene="x"', "pseudo"), ("CDS", "101..190", 'gene="x"')], "x"),
        ([("CDS", "1..900", 'gene="x"'), ("CDS", "join(1..90,500..900)", 'gene="x"')], "x"),
        ([("tRNA", "1..70", 'gene="trnM"'), ("tRNA", "68..140", 'gene="trnM"')], "trnM trnM"),
        ([("CDS", "join(89001..90000,1..20)", 'gene="x"'), ("CDS", "101..190", 'gene="y"')], "y x"),
        ([("CDS", "join(complement(1..20),500..900)", 'gene="x"'), ("CDS", "<101..>190", 'gene="y"')], "y x"),
        ([("tRNA", "1..70", 'gene="trnL"', 'note="codons recognized: UUR"')], "trnL2"),
        ([("tRNA", "1..70", 'product="tRNA-Ser"', "anticodon=(pos:30..32,aa:Ser,seq:tct)")], "trnS1"),
        ([("tRNA", "1..70", 'product="tRNA-Ser"', 'codon_recognized="UCU"')], "trnS2"),
        ([("tRNA", "1..70", 'gene="trnL"', 'product="tRNA-Leu (CUN)"')], "trnL1"),
        ([("tRNA", "1..70", 'note="tRNA-Pro"'), ("D-loop", "100..900")], "trnP"),
    ],
)
def test_genbank_features(bio, features, expected):
    assert genes_of(record("r", features, organelle="mitochondrion")) == expected


def test_genbank_records_are_genomes_or_chromosomes(bio):
    text = record("one", [("CDS", "1..9", 'gene="x"')]) + record("bare", [])
    text += record("two", [("CDS", "1..9", 'gene="y"')], shape="linear")
    genomes, notes = read(text)
    assert list(genomes.values()) == [Genome("one", "x", circular=True), Genome("two", "y", circular=False)]
    assert "skipped 1 record without annotated genes: bare" in notes
    assert read(text, genome_per_file=True)[0]["1"] == Genome.from_chromosomes(
        "1", ["x", "y"], circular=[True, False]
    )


def test_a_record_in_python_reads_as_its_file_does(bio):
    text = record("r", [("rRNA", "complement(1..900)", 'product="16S ribosomal RNA"')], organelle="plastid")
    with pytest.warns(Warning):
        parsed = bio.read(io.StringIO(text.replace("90000", "00010").replace("1..900)", "1..9)")), "genbank")
        genome = Genome.from_record(parsed)
    assert genome == read(text)[0]["r"] == Genome("r", "-rrn16", circular=True)
    parsed.features.clear()
    with pytest.raises(GenomeError, match="no annotated genes"):
        Genome.from_record(parsed)
    with pytest.raises(TypeError, match="SeqRecord, not str"):
        Genome.from_record(text)


GOOD = record("r", [("CDS", "1..9", 'gene="x"')])


@pytest.mark.parametrize(
    ("locus", "name", "circular"),
    [
        ("pX 90000 bp DNA circular", "pX", True),
        ("pX      90000 bp    DNA     CIRCULAR UNA 01-JAN-2020", "pX", True),
        (
            "Mus_musculus_assembly_2    90000 bp    DNA     circular     01-JAN-2020",
            "Mus_musculus_assembly_2",
            True,
        ),
        ("Exported File           90000 bp ds-DNA     circular SYN 01-JAN-2020", "Exported_File", True),
        ("NODE_1_length_90000_cov_24.790000 bp   DNA linear", "NODE_1_length_90000_cov_24.790000", False),
        ("circular 90000 bp DNA", "circular", None),
        ("                   90000 bp    DNA     linear", "1", False),
        ("7", "7", None),
    ],
)
def test_a_locus_line_is_read_in_any_layout(bio, locus, name, circular):
    text = f"LOCUS       {locus}\n" + GOOD.partition("\n")[2]
    assert read(text) == ({name: Genome(name, "x", circular=circular)}, "")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (GOOD + GOOD.replace("//\n", ""), "line 17: the record that starts on line 10 is cut short"),
        (GOOD.replace("//\n", "") + GOOD, "line 9: the record that starts on line 1 is cut short"),
        (GOOD + GOOD[6:], "line 10: expected a record's LOCUS line"),
        (GOOD + GOOD.replace("1..9\n", "1.x9\n"), "line 14: the location of this CDS"),
        (GOOD.replace("1..9\n", "91000..91009\n"), "line 5: this CDS feature lies beyond"),
        (GOOD.replace('"x"', '"x'), "line 1: the record that starts here is malformed"),
        (GOOD + GOOD, "line 10: the name 'r' was already used on line 1"),
        (record("r", []), "no genes are annotated in r"),
    ],
    ids=lambda value: value[:20],
)
def test_a_damaged_record_is_named_by_its_line(bio, text, message):
    with pytest.raises(GenomeError, match=f"^<input>.*{message}"):
        read(text)


def test_without_biopython_the_message_names_the_extra(monkeypatch):
    monkeypatch.setitem(sys.modules, "Bio", None)
    with pytest.raises(GenomeError, match=r"extra 'bio'.*biopython"):
        read(GOOD)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (gff("gene 1 90 - ID=g;Name=a%2Fb", "gene 101 190 + ID=h;gene=c d"), "-a/b c_d"),
        (gff("gene 1 90 + ID=g;Name=T1", "CDS 1 90 + ID=c;Parent=g;Name=YP_1;product=cytochrome b"), "cob"),
        (gff("CDS 1 20 + ID=c;gene=x", "CDS 30 50 - gene=y", "CDS 60 90 + ID=c;gene=x"), "x -y"),
        (gff("pseudogene 1 90 + ID=p;Name=x", "CDS 1 90 + Parent=p", "gene 101 190 + Name=y"), "y"),
        (gff("gene 1 90 + ID=x;Name=x", "gene 101 190 + Name=y", "gene 201 290 + ID=x;Name=x"), "x y x"),
        (gff("mRNA 1 90 + ID=a;Parent=b", "mRNA 1 90 + ID=b;Parent=a", "gene 1 9 + Name=y"), "y a b"),
        (gff("tRNA 1 70 + product=tRNA-Leu;Note=anticodon:TAA", "rRNA 80 900 + Name=16S"), "trnL2 rrnL"),
        ("s 100 200 b 0 -\nt 0 9 c 0 +\ns 0 90 a 0 +", "a -b $ c"),
        ("chrom\tstart\tend\tname\tscore\tstrand\ns\t0\t9\ta\t.\t-", "-a"),
        ("s\t100\t200\tb\ns\t0\t90\ta\n", "a b"),
        ("s\t100\t200\tb\t-\ns\t0\t90\ta\t+\n", "a -b"),
        ("s 100 200 7 -\ns 0 90 3 +", "3 -7"),
        ("s\t100\t200\tb\t-\t+\ns\t0\t90\ta\t-\t-", "-a b"),
        ("Gene,Strand,Start,Stop\nND5,N,200,900\nCOI,J,1,90", "cox1 -nad5"),
        ("gene start end strand\nb 200 100 -\na 1 90 +", "a -b"),
        (
            'Table 2\nName;Strand;Start;Stop;Size\n"16S rRNA";L;200;900;700\nCOI;H;1.0;90;90\n;;;;',
            "cox1 -rrnL",
        ),
        ("#gene\tstart\tend\tstrand\nB\t5\t9\t1\nA\t1\t4\t-1", "-A B"),
        ("gene;start;end;strand\nc;1.200.000;1 200 900;+\nb;1,500;1,900;+\na;900;999;+", "a b c"),
        ("# gene start end\n2 1 3", "2 1 3"),
        ("gene\tstart\tend\tchr\tsize\tstrand\n# exported today\n\na\t1\t9\ts\t9\t-", "-a"),
        ('"gene" "start" "end" "strand"\n"7" "b" 100 200 "-"\n"3" "a" 1 90 "+"', "a -b"),
        ("chr\tstart\tend\tgene\tstrand\n1\t4\t100\t200\tb\t-\n2\t4\t1\t90\ta\t+", "a -b"),
        ("gene\tstart\tend\tchr\tsize\tstrand\na\t1\t9\ts\t9\t+\nb\t11\t19\ts\t9\t-", "a -b"),
        ("#chrom\tstart\tend\tname\tscore\tstrand\ns\t0\t90\ta\t.\t-\ns\t0\t80\ta\t.\t-", "-a"),
        ('track description="each gene from start to end"\ns\t0\t9\ta\t.\t-', "-a"),
        ("# columns: chrom start end name score strand\ns\t0\t9\ta\t.\t-", "-a"),
        *(
            (f"{header}\ns,1,9,1,a\nt,5,19,1,b\ns,20,29,-1,c", "a -c $ b")
            for header in (
                "seqnames,start,end,strand,gene_id",
                "chromosome_name,start_position,end_position,strand,external_gene_name",
                "Chromosome/scaffold name,Gene start (bp),Gene end (bp),Strand,Gene stable ID",
            )
        ),
    ],
    ids=lambda value: value[:20],
)
def test_rows_with_coordinates(text, expected):
    assert genes_of(text) == expected


def test_a_column_that_may_hold_chromosomes_or_genomes_is_not_skipped_in_silence():
    rows = "\na,1,1,9,+,x\nb,2,5,19,+,x"
    assert read("gene,LG,start,end,strand,species" + rows)[1] == (
        "<input>, line 1: skipped 1 column: 'LG'; a column of chromosomes needs the heading 'chr'"
    )
    assert "'host'; a column of genomes needs" in read("gene,chr,start,end,strand,host" + rows)[1]


def test_an_unknown_strand_is_noted():
    assert "line 2: no strand is given for 1 gene" in read("s\t0\t9\ta\t0\t+\ns\t10\t19\tb\t0\t.")[1]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (files.gff3(PAIR).partition("\t190")[0], "line 3: this row has 4 columns"),
        (gff("gene 1 90 + Name=a", "gene 1x 90 + Name=b"), "line 2: '1x' is not a coordinate"),
        (gff("gene 90 1 + Name=a"), "line 1: the feature ends before it starts"),
        (files.bed(PAIR)[:-3], "line 3: this row has 5 columns"),
        (files.table(PAIR)[:-3], "line 3: this row has no strand"),
        (files.table(PAIR).replace("-1", "up"), "line 2: 'up' is not a strand"),
        (files.table(PAIR).replace("101", "1,101"), "line 2: this row has 7 cells"),
        (files.table(PAIR).replace("\na,", "\n#N/A,"), "line 3: '#N/A' is a spreadsheet's error"),
        ("chr,start,end,strand\n1,2,3,+", "line 1: no column names the genes"),
        (files.infercars(PAIR)[:-6], "line 5: expected '>block'"),
        (files.infercars(PAIR) + ">c\n", "line 7: the last block has no rows"),
        (files.blocks_coords([(["1"], False)]).replace("1\t+", "2\t+"), "line 6: the sequence '2' is not in"),
        (files.bed(PAIR).replace("\ta\t", "\ta\x07\t"), r"line 3: U\+0007"),
        *((header, "holds no gene order") for header in ("name,g1,g2,g3", "Title\nGenome\tgene 1\tgene 2\n")),
        *((header, "holds no gene order") for header in ("gene,start,end,strand\n", "##gff-version 3\n")),
        (">chr1 a plasmid\nACGTTGCAAGNNACGT\nACG\n", "FASTA"),
        (">p\nMKTLLSNLMSPLMYMIPILIAVAFFTLIERK\n", "FASTA"),
        ("@read\nACGT\n+\nIIII", "FASTQ"),
        ("ID   X56734; SV 1; linear; mRNA; STD; PLN; 1859 BP.\nXX", "EMBL"),
        ("##maf version=1\n", "MAF"),
        ("a score=5\ns hg.chr7 27 3 + 158 AAA\n", "MAF"),
        ("q\t100\t0\t50\t+\tt\t200\t10\t60\t45\t50\t60\n", "PAF"),
        (">Feature s\n<1\t90\tgene\n\t\t\tgene\tcox1\n", "feature table"),
        ("<!DOCTYPE html>\n<html><body>Not found</body></html>", "HTML"),
        ("((a,b),c);", "Newick"),
        ("(a:0.1,b:0.2,\n(c,d)e);", "Newick"),
        (gff('exon 1 9 + gene_id "a";'), "GTF"),
    ],
    ids=lambda value: value[:20],
)
def test_refusals_name_the_line_or_the_format(text, message):
    with pytest.raises(GenomeError, match=f"^<input>.*{message}"):
        read(text)


def test_several_files_name_their_genomes(tmp_path):
    contents = {
        "fly.bed.gz": gzip.compress(files.bed(PAIR).encode()),
        "NC_1.2": b"1 2",
        "rows.txt": b"1 2\n2 1",
        "named.txt": b">cod\n1 2",
        "x/result.txt": b">Seq1\n1 2",
        "y/result.txt": b">Seq1\n2 1",
    }
    for name, data in contents.items():
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_bytes(data)
    paths = [tmp_path / name for name in contents]
    with pytest.warns(GenomeWarning, match="several files use the name Seq1"):
        names = list(read_genomes(*paths))
    assert names == ["fly", "NC_1.2", "rows:1", "rows:2", "cod", *map(str, paths[-2:])]
    assert [list(read_genomes(path)) for path in paths[:2]] == [["fly"], ["1"]]
    assert list(read(">1\n1\n>mouse\n1", ">cod\n1")[0]) == ["1", "mouse", "cod"]
    with pytest.raises(GenomeError, match=r"'a' was already used in <input>"):
        read(">a\n1\n>b\n1", ">a\n1\n>c\n1")


class Pipe(io.RawIOBase):
    """Gives its start in small pieces, and then one piece for ever."""

    def __init__(self, start, piece):
        self._rest, self._piece, self.given = start, piece, 0

    def read(self, size):
        chunk, self._rest = (self._rest[:7], self._rest[7:]) if self._rest else (self._piece, b"")
        self.given += len(chunk)
        return chunk


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
@pytest.mark.parametrize(
    ("start", "piece", "message"),
    [
        (b"1 2\n", b"\n", "limit of 2 MiB for gene orders"),
        (b"##gff-version 3\n", b"\n", "GiB for annotations"),
        (b"##gff-version 3\n", b"#", "line 2: the line is longer"),
        (b"s\t0\t9\ta\t0\t+\n", b"s\t0\t9\ta\t0\t+\n", "line 101: a file may have at most 100 genes"),
    ],
)
def test_an_endless_stream_is_refused_just_past_a_limit(monkeypatch, pack, start, piece, message):
    for name, limit in [("MAX_FILE_BYTES", 2), ("MAX_ANNOTATION_BYTES", 4), ("MAX_ANNOTATION_LINE", 2)]:
        monkeypatch.setattr(source, name, limit * 2**20)
    monkeypatch.setattr(coordinates, "MAX_GENES", 100)
    monkeypatch.setattr(source, "_LOOKAHEAD", 0)
    pipe = Pipe(pack(start), pack(piece * 2**16))
    with pytest.raises(GenomeError, match=message):
        read_genomes(pipe)
    assert pipe.given < 6 * 2**20


@pytest.mark.parametrize("pack", [bytes, gzip.compress])
def test_a_file_past_the_limit_is_refused_before_its_first_row_is_parsed(monkeypatch, pack):
    data = b"##gff-version 3\nbad row\n" + b"\n" * 2**21
    monkeypatch.setattr(source, "MAX_ANNOTATION_BYTES", len(data) - 1)
    with pytest.raises(GenomeError, match="larger than the limit"):
        read(pack(data))
    monkeypatch.setattr(source, "MAX_ANNOTATION_BYTES", len(data))
    with pytest.raises(GenomeError, match="line 2"):
        read(pack(data))


def test_a_records_sequence_is_never_held(bio, monkeypatch):
    monkeypatch.setattr(source, "_CHUNK", 2**16)
    head, tail = GOOD.split("ORIGIN\n")
    data = gzip.compress(
        f"{head}ORIGIN\n".encode() + (b" " * 10 + b"acgt" * 200 + b"\n") * 10_000 + tail.encode(), 1
    )
    assert genes_of(GOOD) == "x"
    tracemalloc.start()
    try:
        assert genes_of(data) == "x"
        assert tracemalloc.get_traced_memory()[1] < 2**21
    finally:
        tracemalloc.stop()


def test_a_genome_knows_that_its_file_gave_no_strand():
    (bare,) = read_genomes(io.StringIO("s\t0\t9\ta\ns\t10\t19\tb\n")).values()
    (forward,) = read_genomes(io.StringIO("s\t0\t9\ta\t0\t+\ns\t10\t19\tb\t0\t+\n")).values()
    assert (bare.has_strands, forward.has_strands) == (False, True)


def test_a_gzipped_pipe_past_the_limit_is_refused_before_its_first_row_is_parsed(monkeypatch):
    monkeypatch.setattr(source, "MAX_ANNOTATION_BYTES", 2**22)
    pipe = Pipe(gzip.compress(b"##gff-version 3\nbad row\n"), gzip.compress(b"#\n" * 2**16))
    with pytest.raises(GenomeError, match="larger than the limit"):
        read_genomes(pipe)


def test_genomes_named_by_organism(bio):
    def records(**organisms):
        return "".join(
            record(name, [("CDS", "1..9", 'gene="x"')], organism=text) for name, text in organisms.items()
        )

    pair = (
        records(A1="Mus musculus", A2="Homo sapiens", A3=None),
        records(B1="Homo sapiens", B2="Genus species"),
    )
    assert list(read(*pair, name_by="organism")[0]) == [
        "Mus musculus",
        "Homo sapiens A2",
        "A3",
        "Homo sapiens B1",
        "B2",
    ]
    assert list(read(*pair, name_by="organism", genome_per_file=True)[0]) == ["Mus musculus", "Homo sapiens"]
    assert "changes no name" in read("1 2", name_by="organism")[1]
    with pytest.raises(ValueError, match="name_by must be 'accession' or 'organism'"):
        read("1 2", name_by="colour")


def test_draft_assemblies_point_to_genome_per_file(bio):
    draft = files.genbank([(["a", "b"], False), (["c"], False)])
    assert "--genome-per-file" in read(draft)[1]
    assert read(files.genbank([(["a", "b"], False), (["b", "a"], False)]))[1] == ""
    with pytest.raises(GenomeError, match=r"'chr1' was already used.*--genome-per-file"):
        read(draft, draft)
