"""How a gene is written."""

import re
from decimal import Decimal

from loglist.genomes._errors import Place, quoted
from loglist.genomes._limits import MAX_NAME_LENGTH

# Spreadsheets and NumPy write 12 as 12.0 or 1.2e+01. But 12.000 may be twelve thousand.
_WHOLE_NUMBER = re.compile(r"[0-9]+(?:\.(?!000$)0*)?|[0-9]+(?:\.[0-9]+)?[eE]\+[0-9]{1,2}")
_SIGN_LAST = re.compile(r"[0-9]+[-+]|\([0-9]+\)")
# What a gene-order file would take for a separator, a mark, a comment or a bracket around the line.
_UNWRITABLE = re.compile(r'[\s,;"|$@#>()]|^[\[{]|^//|\*$')
_PAIRED_BRACKETS = re.compile(r"(?<=.)\(([^()]*)\)")
_ASCII_FORMS = {
    **dict.fromkeys([*range(0x2010, 0x2016), 0x2212, 0xFE63], "-"),
    **{code: chr(code - 0xFEE0) for code in [0xFF0B, 0xFF0D, *range(0xFF10, 0xFF1A)]},
}


def unsigned(gene: str) -> str:
    return gene.removeprefix("-")


def opposite(gene: str) -> str:
    return gene[1:] if gene[0] == "-" else "-" + gene


def is_integer(gene: str) -> bool:
    """Whether a gene is a number. The gene must have passed through ``spelled``."""
    return gene.isascii() and unsigned(gene).isdigit()


def reads_as_integer(word: str) -> bool:
    """Whether a word of the input is a number, however it is written."""
    return _WHOLE_NUMBER.fullmatch(word.translate(_ASCII_FORMS).lstrip("+-")) is not None


def check_length(word: str, place: Place) -> None:
    if len(word) > MAX_NAME_LENGTH:
        raise place.error(f"{quoted(word)} is too long for a gene: the limit is {MAX_NAME_LENGTH} characters")


def spelled(word: str, place: Place) -> str:
    """A gene in the form in which it is stored: an ASCII minus or no sign, and a number in plain digits."""
    check_length(word, place)
    if not word.isascii():
        word = word.translate(_ASCII_FORMS)
    sign, name = ("-" if word[0] == "-" else "", word[1:]) if word.startswith(("+", "-")) else ("", word)
    if name.isalnum() and name[0] != "0":
        return sign + name
    if _WHOLE_NUMBER.fullmatch(name):
        number = Decimal(name)
        return sign + (str(int(number)) if number == int(number) else name)
    if not name and place.line:
        raise place.error(
            f"{quoted(word)} is not a gene: write each sign directly before its gene or, if this is a column "
            "of strands, add a header such as 'gene start end strand'"
        )
    if not name or name[0] in "+-" or _SIGN_LAST.fullmatch(name):
        raise place.error(f"{quoted(word)} is not a gene: write one sign, directly before the gene")
    if name.split() != [name]:
        raise place.error(f"{quoted(word)} is not a gene: it holds a space")
    return sign + name


def without_brackets(gene: str) -> str:
    return _PAIRED_BRACKETS.sub(r"_\1", gene)


def is_writable(gene: str) -> bool:
    """Whether a gene-order file can hold the gene."""
    return not _UNWRITABLE.search(without_brackets(gene))


def as_gene(text: str, place: Place) -> str:
    """Free text, such as a product's description, as one unsigned gene that a file can hold."""
    word = "_".join(text.split()).translate(_ASCII_FORMS).lstrip("+-")
    if not is_writable(word):
        word = re.sub("_+", "_", _UNWRITABLE.sub("_", word)).strip("_")
    if not word:
        raise place.error(f"{quoted(text)} is not a gene's name")
    return spelled(word, place)
