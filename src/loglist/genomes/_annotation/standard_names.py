"""The standard name of an organelle's gene: MITOS's in a mitochondrion, and the usual one in a plastid.

Patterns cover the regular spellings, and organelle_genes.tsv lists the others.
"""

import re
from functools import cache, lru_cache
from pathlib import Path

from loglist.genomes._annotation.chromosome import MITOCHONDRION, PLASTID
from loglist.genomes._annotation.trna_names import trna_name

_ROMAN = {
    "i": "1",
    "ii": "2",
    "iii": "3",
    "iv": "4",
    "ivl": "4l",
    "v": "5",
    "vi": "6",
    "viii": "8",
    "ix": "9",
}
# Words that do not help to identify the gene.
_FILLERS = r"\b(?:mitochondrial(?:ly encoded)?|chloroplast|plastid|putative|partial|gene|mt(?=\W))\b"
_SUBUNIT = r"(?:protein|core)?(?:subunits?|subunite|sub|su|chain|polypeptide)?"
_NUMBER = r"(\d{1,2}l?|[ivx]{1,4}l?)(?:protein|subunit)?"
# A pattern over the letters and digits of a spelling, the stem of the name, and the numbers that exist.
_MITOCHONDRIAL_PATTERNS = [
    (rf"(?:cox?|cyto?chrome?c?oxi[dg]a[sz]ec?|cytochromec(?=sub)){_SUBUNIT}{_NUMBER}", "cox", "1 2 3"),
    (
        rf"(?:nd|nadh?|ndh|nadh?(?:de?hydrogenase|ubiquinoneoxidoreductase)(?:ubiquinone)?){_SUBUNIT}{_NUMBER}",
        "nad",
        "1 2 3 4 4l 5 6 7 8 9 10 11",
    ),
    (
        rf"(?:f[01o])*(?:atp|atpase|atpsynth(?:et)?ase|adenosinetriphosphatase)(?:f[01o]|membrane)?{_SUBUNIT}{_NUMBER}",
        "atp",
        "1 4 6 8 9",
    ),
]
_RIBOSOMAL = r"(?:r?rna|ribosomal(?:rna)?|rdna|rrn|subunit|rn|r)"
# rRNAs by size. 16S is the large one in animal mitochondria, but the small one in plastids.
_RRNAS = {
    MITOCHONDRION: {
        **dict.fromkeys(["12", "15", "18", "s", "ssu", "small"], "rrnS"),
        **dict.fromkeys(["16", "21", "23", "26", "l", "lsu", "large"], "rrnL"),
        "5": "rrn5",
    },
    PLASTID: {
        **dict.fromkeys(["16", "s", "ssu", "small"], "rrn16"),
        **dict.fromkeys(["23", "l", "lsu", "large"], "rrn23"),
        "5": "rrn5",
        "45": "rrn4.5",
    },
}
_SIZE = r"(\d\d?(?=s)|(?<=rrn)\d\d?|(?<=rrna)\d\d?|[sl]su|small|large|[sl])"


@lru_cache(maxsize=4096)
def standard_name(spelling: str, organelle: str, codons: str = "") -> str | None:
    """``None`` for a name that is unknown, or could mean several genes.

    >>> standard_name("NADH dehydrogenase subunit 4L", "mitochondrion"), standard_name("16S rRNA", "plastid")
    ('nad4l', 'rrn16')
    """
    # Apart from its capitals, a plain "tRNA" is spelled like trnA, the tRNA for alanine.
    if len(spelling) > 120 or spelling.strip() in ("tRNA", "trna"):
        return None
    if name := _table(organelle).get(_key(spelling)):
        return name
    words = re.sub(_FILLERS, " ", re.sub(r"^mt-t(?=[a-z]$)", "trn", spelling.lower().replace("_", " ")))
    key = _key(words)
    name = _table(organelle).get(key) or trna_name(words, organelle, codons) or _rrna(key, organelle)
    name = (
        name or _ribosomal_protein(key) or (_mitochondrial if organelle == MITOCHONDRION else _plastid)(key)
    )
    if name is None and (gloss := re.fullmatch(r"([^()]+)\(([^()]+)\)", spelling.strip())):
        # As in "cytochrome b (CYTB)". If only one half is known, the other may mark a copy or a piece.
        first, second = (standard_name(half, organelle, codons) for half in gloss.groups())
        return first if first == second else None
    return name


def _key(text: str) -> str:
    # Primes tell the subunits of RNA polymerase apart.
    return re.sub(r"[^a-z0-9']", "", text.lower())


@cache
def _table(organelle: str) -> dict[str, str]:
    text = Path(__file__).with_name("organelle_genes.tsv").read_text("utf-8")
    rows = (line.split("\t") for line in text.splitlines() if not line.startswith("#"))
    return {_key(spelling): row[1] for row in rows if row[0] == organelle for spelling in row[1:]}


def _rrna(key: str, organelle: str) -> str | None:
    match = re.fullmatch(rf"{_RIBOSOMAL}*{_SIZE}s?(?:{_RIBOSOMAL}|small|large)*", key)
    # A lone S or L is a tRNA.
    return _RRNAS[organelle].get(match[1]) if match and len(key) > 1 and key not in ("ls", "ss") else None


def _ribosomal_protein(key: str) -> str | None:
    match = re.fullmatch(r"(?:rp|(?:[35]0s)?ribosomal(?:subunit)?protein)([sl]\d\d?)", key)
    return f"rp{match[1]}" if match else None


def _mitochondrial(key: str) -> str | None:
    for pattern, stem, numbers in _MITOCHONDRIAL_PATTERNS:
        if (match := re.fullmatch(pattern, key)) and (
            number := _ROMAN.get(match[1], match[1])
        ) in numbers.split():
            return stem + number
    return None


def _plastid(key: str) -> str | None:
    if match := re.fullmatch(r"(psa|psb|pet|atp|ndh|rpo|chl|rbc|cys)([a-z][12]?)", key):
        return match[1] + match[2].upper()
    if match := re.fullmatch(r"(?:hypothetical)?(?:protein)?(?:ycf|rf)(\d\d?)(?:protein)?", key):
        return _table(PLASTID).get(f"ycf{match[1]}", f"ycf{match[1]}")
    if match := re.fullmatch(r"photosystemii(?:reactioncenter)?(?:protein|subunit)([hijklmntz])", key):
        return "psb" + match[1].upper()
    if match := re.fullmatch(rf"nadh(?:dehydrogenase|plastoquinoneoxidoreductase){_SUBUNIT}([a-k])", key):
        return "ndh" + match[1].upper()
    if match := re.fullmatch(
        rf"(?:nd|ndh|nadh(?:dehydrogenase|plastoquinoneoxidoreductase)){_SUBUNIT}([1-7]|4l)", key
    ):
        return "ndh" + "ABCDEFGH"[["1", "2", "3", "4", "4l", "5", "6", "7"].index(match[1])]
    return None
