"""The standard name of a tRNA, from its amino acid and any note of its codons."""

import re

from loglist.genomes._annotation.chromosome import PLASTID

_AMINO_ACIDS = {
    "A": "ala alanine",
    "C": "cys cysteine",
    "D": "asp aspartate asparticacid",
    "E": "glu glutamate glutamicacid",
    "F": "phe phenylalanine",
    "G": "gly glycine",
    "H": "his histidine",
    "I": "ile isoleucine",
    "K": "lys lysine",
    "L": "leu leucine",
    "M": "met methionine",
    "N": "asn asparagine",
    "P": "pro proline",
    "Q": "gln glutamine",
    "R": "arg arginine",
    "S": "ser serine",
    "T": "thr threonine",
    "V": "val valine",
    "W": "trp tryptophan",
    "Y": "tyr tyrosine",
    "fM": "fmet formylmethionine",
}
_LETTERS = {
    word: letter for letter, words in _AMINO_ACIDS.items() for word in [letter.lower(), *words.split()]
}
_ACID = "|".join(sorted(_LETTERS, key=len, reverse=True))
_TRIPLET = "[acgtunry]{3}"
_SPELLING = rf"(?:trna|transferrna|trn)?({_ACID})(?:trna|transferrna)?([12])?({_TRIPLET})?([12])?"
# The codons and the anticodons of the two leucine and the two serine tRNAs of mitochondria.
_ISOACCEPTORS = {
    "L": {"1": ("CU.", ".AG"), "2": ("UU[AGRN]", "[UCY]AA")},
    "S": {"1": ("AG.", ".CU"), "2": ("UC.", ".GA")},
}
# The amino acids for which plastids have one anticodon, so that a record need not say it.
_ONLY_PLASTID_ANTICODON = {
    "A": "UGC",
    "C": "GCA",
    "D": "GUC",
    "E": "UUC",
    "F": "GAA",
    "H": "GUG",
    "K": "UUU",
    "M": "CAU",
    "fM": "CAU",
    "N": "GUU",
    "Q": "UUG",
    "W": "CCA",
    "Y": "GUA",
}


def trna_name(words: str, organelle: str, codons: str) -> str | None:
    """``words`` is in lower case. ``codons`` is free text, such as ``codons recognized: CUN``."""
    match = _parsed(words)
    if match is None:
        return None
    letter, number, triplet = _LETTERS[match[1]], match[2] or match[4] or "", _as_rna(match[3] or "")
    text = codons.lower()
    anticodons = _triplets(rf"(?:anti-?codon|seq)[\W_]*(?:is\W+)?({_TRIPLET})\b", text)
    if organelle == PLASTID:
        found = {*anticodons, triplet} - {""}
        anticodon = found.pop() if len(found) == 1 else None if found else _ONLY_PLASTID_ANTICODON.get(letter)
        return f"trn{letter}-{anticodon}" if anticodon else f"trn{letter}{number}"
    if letter not in _ISOACCEPTORS:
        return f"trn{letter}{number}"
    read = _triplets(rf"(?<!anti)(?<!anti-)codons?[\W_]*(?:recogni[sz]ed|family)?\W*({_TRIPLET})\b", text)
    # A triplet that is not said to be a codon or an anticodon.
    loose = [triplet, *_triplets(rf"(?:\(|note\W+|\b(?:leu|ser|trn[ls])[12]?\W+)({_TRIPLET})\b", text)]
    # UCU is also a codon of trnS2. But it is the usual anticodon of trnS1, and authors mean that.
    anticodons += [each for each in loose if each == "UCU"]
    loose = [each for each in loose if each != "UCU"]
    fitting = {
        choice
        for choice, (codon, anticodon) in _ISOACCEPTORS[letter].items()
        if any(re.fullmatch(codon, each) for each in read + loose)
        or any(re.fullmatch(anticodon, each) for each in anticodons + loose)
    }
    # Authors disagree on which is 1 and which is 2, so the codons count for more than the number.
    # But AGA is a codon of trnS1 and an anticodon of trnS2, and then the number decides.
    numbers = (
        fitting
        if len(fitting) == 1
        else {
            number,
            *re.findall(rf"\b(?:trna?\W*)?(?:{letter}|{_AMINO_ACIDS[letter][:3]})([12])\b", text, re.I),
        }
        - {""}
    )
    return f"trn{letter}{numbers.pop() if len(numbers) == 1 else ''}"


def is_short_form(spelling: str) -> bool:
    """Whether this is a name such as ``F``, ``L2`` or ``Phe``, which means a tRNA only in an organelle."""
    return not re.search("trn|transfer", spelling, re.I) and _parsed(spelling.lower()) is not None


def _parsed(words: str) -> re.Match[str] | None:
    key = re.sub("[^a-z0-9]", "", words)
    # In trnA and trnA-UGC, the A is the amino acid and no part of "tRNA".
    if alanine := re.fullmatch("trn(a)()([acgtun]gc)?()", key):
        return alanine if alanine[3] or words.strip() == "trna" else None
    match = re.fullmatch(_SPELLING, key)
    # Without a separator, a word such as "agat" would be read as alanine (A) and the triplet GAT.
    glued = match and match[3] and not key.startswith("tr") and re.search(f"{match[1]}[12]?{match[3]}", words)
    # T1 or G2 is more likely an ID than a tRNA.
    numbered = match and match[2] and not key.startswith("tr") and _LETTERS[match[1]] not in _ISOACCEPTORS
    return None if glued or numbered else match


def _as_rna(triplet: str) -> str:
    return triplet.upper().replace("T", "U")


def _triplets(pattern: str, text: str) -> list[str]:
    return [_as_rna(triplet) for triplet in re.findall(pattern, text)]
