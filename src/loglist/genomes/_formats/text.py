"""From bytes to clean lines: encodings, line ends and invisible characters."""

import codecs
import re
import unicodedata
from collections.abc import Iterator
from contextlib import suppress
from itertools import chain

from loglist.genomes._errors import Place, quoted
from loglist.genomes._genes import check_length
from loglist.genomes._limits import MAX_GENES, MAX_NAME_LENGTH

# How many lines may stand above a table.
MOST_TITLES = 50

# UTF-32 comes first, because its little-endian mark starts with that of UTF-16.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_OTHER_FILES = {
    b"\x1f\x8b": "gzip data inside gzip data; unpack it first",
    b"BZh91AY": "bzip2 data; unpack it first",
    b"(\xb5/\xfd": "zstd data; unpack it first",
    b"\xfd7zXZ": "xz data; unpack it first",
    b"PK\x03\x04": "a workbook or zip archive; save it as CSV or unpack it",
    b"\xd0\xcf\x11\xe0": "an Office document; save it as CSV or plain text",
    b"{\\rtf": "rich text; save it as plain text",
    b"%PDF": "a PDF document",
}
_LINE_ENDS = re.compile("[\x85\u2028\u2029]")
# Every kind of space, and the invisible characters that copied text and joined files often hold.
_SPACES = re.compile(
    "[\xa0\u1680\u2000-\u200b\u200e\u200f\u202a-\u202f\u205f\u2060\u3000\ufeff]",
)
_UNREADABLE = re.compile("[\x00-\x08\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffd]")
_CONTENT_LINE = re.compile(
    r"^(?![ \t]*(?:#(?!N/A|[A-Z/0]+[!?])|//|```))[ \t,;\"]*[^ \t,;\"\n].*", re.MULTILINE
)
_COMMENT = re.compile(r'[ \t"]*(?:#(?!N/A|[A-Z/0]+[!?])|```)')
_LONG_WORD = re.compile(rf"(?<![^ \t,;|$@)])[^ \t,;|$@)]{{{2 * MAX_NAME_LENGTH}}}")
# The margin allows for a genome's name, which may have separators too.
_MOST_SEPARATORS = MAX_GENES + 100
_TOO_MANY_SEPARATORS = re.compile(rf"(?:[^ \t,;|$@)]*+[ \t,;|$@)][ \t]*+){{{_MOST_SEPARATORS + 1}}}+")


def cleaned(text: str) -> str:
    """Text in which lines end with a line feed, and the only spaces are the space and the tab."""
    # Ctrl-Z is the end-of-file mark of old Windows tools.
    text = text.removesuffix("\x1a")
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    if not text.isascii():
        text = unicodedata.normalize("NFC", _SPACES.sub(" ", _LINE_ENDS.sub("\n", text)))
    return text.replace("\v", " ").replace("\f", " ")


def is_table_row(line: str) -> bool:
    """Whether a line is neither blank, nor only separators, nor a comment or a code fence."""
    return bool(line.strip(' \t,;"')) and not _COMMENT.match(line)


def note_title(line: str, place: Place) -> None:
    place.note(f"skipped {quoted(line.strip())} as a title or header")


def content_lines(text: str, file: str) -> Iterator[tuple[Place, str]]:
    """The lines that are neither blank, bare separators, comments nor code fences."""
    number, position = 1, 0
    for match in _CONTENT_LINE.finditer(text):
        number += text.count("\n", position, match.start())
        position = match.start()
        place, line = Place(file, number), match[0]
        if len(line) > MAX_GENES:
            _check_long_line(line, place)
        yield place, line


def _check_long_line(line: str, place: Place) -> None:
    """Refuse a line that would fill the memory if it were split into genes."""
    # Counting is far quicker than matching, and is enough for most lines.
    if sum(map(line.count, " \t,;|$@)")) > _MOST_SEPARATORS and _TOO_MANY_SEPARATORS.match(line):
        raise place.error(f"a genome may have at most {MAX_GENES:,} genes")
    if word := _LONG_WORD.search(line):
        check_length(word[0], place)


def check_readable(line: str, place: Place) -> None:
    """Refuse control characters, and bytes that did not decode. Comments may be in any code page."""
    found = None if line.isascii() and line.isprintable() else _UNREADABLE.search(line)
    if found is None:
        return
    code = ord(found[0])
    if 0xDC80 <= code <= 0xDCFF:
        raise place.error(
            f"the byte 0x{code - 0xDC00:02X} is not UTF-8; save the file as UTF-8, "
            "or name its encoding, as in --encoding cp1252"
        )
    kind = "a character lost in an earlier conversion" if code > 0xFF else "a control character"
    raise place.error(f"U+{code:04X} is {kind}; remove or retype it")


def decoded(chunks: Iterator[bytes], encoding: str | None, place: Place) -> Iterator[str]:
    """The text of each chunk. The first one decides the encoding."""
    first = next(chunks, b"")
    _check_is_text(first, place)
    encoding = _marked_encoding(first) or encoding or _unmarked_utf16(first)
    decoder = _decoder(encoding, place)
    line = 1
    for chunk in chain([first], chunks, [b""]):
        state = decoder.getstate()
        try:
            text = decoder.decode(chunk, final=not chunk)
        except UnicodeError as error:
            decoder.setstate(state)
            decoder.errors = "replace"
            with suppress(UnicodeError):
                line += decoder.decode(chunk).partition("\ufffd")[0].count("\n")
            reason = getattr(error, "reason", error)
            raise Place(place.file, line).error(f"the text is not valid {encoding}: {reason}") from None
        if encoding is not None:
            line += text.count("\n")
        yield text


def _check_is_text(start: bytes, place: Place) -> None:
    for mark, kind in _OTHER_FILES.items():
        if start.startswith(mark):
            raise place.error(f"this is not a text file but {kind}")
    if start[257:263] in (b"ustar\0", b"ustar ") and b"\0" in start[:257]:
        raise place.error("this is not a text file but a tar archive; unpack it first")


def _decoder(encoding: str | None, place: Place) -> codecs.IncrementalDecoder:
    if encoding is None:
        return codecs.getincrementaldecoder("utf-8")("surrogateescape")
    try:
        # str.encode refuses codecs such as base64, which the lookup below would accept.
        "a".encode(encoding)
        return codecs.getincrementaldecoder(encoding)()
    except (LookupError, ValueError):
        raise place.error(f"unknown encoding {encoding!r}") from None


def _marked_encoding(data: bytes) -> str | None:
    return next((name for mark, name in _BYTE_ORDER_MARKS.items() if data.startswith(mark)), None)


def _unmarked_utf16(data: bytes) -> str | None:
    """Mostly ASCII text in UTF-16 has a zero in every other byte."""
    even, odd = data[0:1000:2].count(0), data[1:1000:2].count(0)
    if abs(even - odd) * 4 <= min(len(data), 1000):
        return None
    return "utf-16-be" if even > odd else "utf-16-le"
