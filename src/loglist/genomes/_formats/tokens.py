"""One line of a gene-order file: its comment, its genes, and the marks that end chromosomes."""

import re
from collections.abc import Iterator

from loglist.genomes._errors import Place, quoted
from loglist.genomes._formats.builder import GenomeBuilder
from loglist.genomes._genes import is_integer, spelled
from loglist.genomes._limits import MAX_NAME_LENGTH

_Part = tuple[list[str], bool, bool | None]

# What each mark says of the chromosome that it ends: circular, linear, or nothing.
_MARKS = {")": True, "@": True, "*": True, "|": False, "$": None, ";": None}

# Brackets that pair up inside a word belong to the gene, as in trnS(UCN). The counts are bounded so that
# the regular expression's stack is, and a word that reaches the bound is refused as too long.
_TOKEN = re.compile(
    rf'(?:[^ \t,"|$;@()*]|\([^ \t()]{{0,{MAX_NAME_LENGTH}}}\)|\*(?![ \t]*(?:\$|$)))'
    rf"{{1,{MAX_NAME_LENGTH + 1}}}|[|$;@()*]"
)
# If this finds nothing, the line holds only plain integers, and str.split can read it.
_UNUSUAL = re.compile(r"[^-0-9 \t,]|[0-9]-|-(?![0-9])|(?<![0-9])0[0-9]|[0-9]{19}")
# In (+1 -3)(+2 +4), the signs show that the brackets are chromosomes and not a permutation's cycles.
_BRACKETED_CHROMOSOMES = re.compile(r"(?:[ \t]*+\((?:[ \t,]*+[-+\u2212]\w++)++[ \t]*+\)){2,}+[ \t]*")
_SPREADSHEET_ERROR = re.compile(r"#(?:N/A|NAME\?|(?:REF|VALUE|DIV/0|NUM|NULL|SPILL)!)")


def without_comment(text: str, place: Place, start: int = 0) -> str:
    """The text up to the first comment at or after ``start``."""
    cuts = [text.find(mark, start) for mark in ("#", " //", "\t//")]
    cut = min((index for index in cuts if index >= 0), default=len(text))
    check_not_spreadsheet_error(text[cut : cut + 10], place)
    return text[:cut]


def check_not_spreadsheet_error(text: str, place: Place) -> None:
    if failed := _SPREADSHEET_ERROR.match(text):
        raise place.error(f"{failed[0]} is a spreadsheet's error, not a gene; format the cells as text")


def add_line(builder: GenomeBuilder, text: str, place: Place, *, integers_only: bool = False) -> None:
    if _BRACKETED_CHROMOSOMES.fullmatch(text):
        text = text.replace("(", " ").replace(")", " $")
    for genes, ends, circular in _chromosome_parts(unbracketed(text), place):
        if integers_only and not is_integer("".join(genes).replace("-", "")):
            for gene in genes:
                if not is_integer(gene):
                    raise place.error(f"{quoted(gene)} is not an integer")
        builder.add(genes, place)
        if ends:
            builder.end_chromosome(circular)


def unbracketed(text: str) -> str:
    """A line without the brackets that enclose all of it, as in ``[3, 1, 2]``."""
    inner = text.strip(" \t,;")
    if inner[:1] + inner[-1:] in ("[]", "()", "{}") and not re.search(
        rf"\{inner[-1]}[ \t,;]*\{inner[0]}", inner
    ):
        return inner[1:-1]
    return text


def _chromosome_parts(text: str, place: Place) -> Iterator[_Part]:
    """The runs of genes in a line, each with whether a chromosome ends there, and whether as a circle."""
    if simple := _simple_parts(text):
        yield from simple
    elif not _UNUSUAL.search(text):
        yield text.replace(",", " ").split(), False, None
    else:
        yield from _token_parts(text, place)


def _simple_parts(text: str) -> list[_Part] | None:
    """A fast path for the usual line: signed words of letters and digits, and perhaps a final mark."""
    body = text.rstrip(" \t")
    mark = body[-1:] if body.endswith(("|", "$", "@")) else ""
    body = " " + body.removesuffix(mark).replace("\t", " ") + " "
    bare = body.replace(" +", " ").replace(" -", " ")
    if not (bare.isascii() and bare.encode().translate(None, b" ").isalnum()) or any(
        odd in body for odd in ("+ ", "- ", "+-", "+0", "-0", " 0")
    ):
        return None
    genes = body.replace("+", "").split()
    if max(map(len, genes)) >= MAX_NAME_LENGTH:
        return None
    return [(genes, True, _MARKS[mark]), ([], False, None)] if mark else [(genes, False, None)]


def _token_parts(text: str, place: Place) -> Iterator[_Part]:
    genes: list[str] = []
    for match in _TOKEN.finditer(text):
        token = match[0]
        if token in _MARKS:
            yield genes, True, _MARKS[token]
            genes = []
        elif token == "(" or token[0] in "[{":
            raise place.error(
                f"unexpected {token[0]!r}: brackets may only enclose a whole genome on one line, or several "
                "chromosomes in which every gene has a sign, as in (+1 -3)(+2 +4); cycle notation is not read"
            )
        else:
            genes.append(spelled(token, place))
    yield genes, False, None
