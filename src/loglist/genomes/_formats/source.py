"""An open file as text: unpacked, decoded, held within the limits, and read only once."""

import io
import os
import re
import zlib
from collections.abc import Iterator
from contextlib import suppress
from itertools import chain, tee
from typing import IO, Any

from loglist.genomes._errors import GenomeError, Place
from loglist.genomes._formats.text import MOST_TITLES, cleaned, decoded, is_table_row
from loglist.genomes._limits import MAX_ANNOTATION_BYTES, MAX_ANNOTATION_LINE, MAX_FILE_BYTES, MAX_LINES

_CHUNK = 2**20
_HEAD = 2**16
_GZIP_MARK = b"\x1f\x8b"
# No gzip file unpacks to more than this many times its size.
_BEST_GZIP_RATIO = 1032
# How much of a gzipped pipe is held in memory, so that its unpacked size can be measured before parsing.
_LOOKAHEAD = 64 * 2**20


class Source:
    """Recognise the format from ``head``, the start of the text. Then read the file with one call."""

    def __init__(self, file: IO[bytes] | IO[str], encoding: str | None = None) -> None:
        label = getattr(file, "name", None)
        self.place = Place(label if isinstance(label, str) else "<input>")
        self._file: IO[Any] = file
        self._start = file.tell() if _is_seekable(file) else None
        self._size = 0
        # A reader sets this where a line over the limit can only be a sequence, which it does not need.
        self.skips_long_lines = False
        chunks = self._read()
        first = next(chunks, "")
        self._packed = first[:2] == _GZIP_MARK
        chunks = chain([first], chunks)
        self._lookahead: Iterator[bytes] | None = None
        if self._packed and self._start is None:
            chunks, self._lookahead = tee(chunks)
        chunks = self._measured(_unpacked(chunks, self.place) if self._packed else chunks)
        texts = chunks if isinstance(first, str) else decoded(chunks, encoding, self.place)
        start = next(texts, "")
        self.head = cleaned(start[:_HEAD])
        self._head_is_cut = len(start) > _HEAD or self._size >= _CHUNK
        self._texts: Iterator[str] = chain([start], texts)

    def at(self, line: int) -> Place:
        return Place(self.place.file, line)

    def first_lines(self) -> list[tuple[int, str]]:
        """The numbered lines among which a header is looked for."""
        return list(enumerate(self.head.split("\n", MOST_TITLES)[:MOST_TITLES], 1))

    def sample(self, count: int) -> list[str]:
        """Up to ``count`` of the first lines that are neither blank nor comments."""
        lines = self.head.split("\n", 5 * count)
        # The last piece may be part of a line, or the rest of many.
        if len(lines) > 1 and (len(lines) > 5 * count or self._head_is_cut):
            lines.pop()
        return list(filter(is_table_row, lines))[:count]

    def text(self) -> str:
        """All of a gene-order file."""
        self._lookahead = None
        pieces = []
        for piece in self._texts:
            if self._size > MAX_FILE_BYTES:
                raise self._too_large(f"{MAX_FILE_BYTES // 2**20} MiB for gene orders")
            pieces.append(piece)
        text = "".join(pieces)
        del pieces
        text = cleaned(text)
        if text.count("\n") > MAX_LINES:
            raise self.place.error(f"the file has more than the limit of {MAX_LINES:,} lines")
        return text

    def lines(self) -> Iterator[tuple[int, str]]:
        """The lines of an annotation file that are not empty, with their numbers, as they are read."""
        self._check_size_ahead()
        number, rest = 1, ""
        for piece in self._texts:
            if self._size > MAX_ANNOTATION_BYTES:
                raise self._too_large_to_stream()
            # A final carriage return may have its line feed in the next piece.
            cut = max(piece.rfind("\n"), piece.rfind("\r", 0, -1)) + 1
            if not cut:
                rest += piece
                if len(rest) > MAX_ANNOTATION_LINE and self.skips_long_lines:
                    rest = ""
                elif len(rest) > MAX_ANNOTATION_LINE:
                    raise self.at(number).error(
                        f"the line is longer than the limit of {MAX_ANNOTATION_LINE // 2**20} MiB"
                    )
                continue
            block, rest = cleaned(rest + piece[:cut]), piece[cut:]
            if not block.isspace():
                yield from _numbered(block, number)
            number += block.count("\n")
        yield from _numbered(cleaned(rest), number)

    def table_rows(self, after: int = 0) -> Iterator[tuple[Place, str]]:
        """As ``lines``, without comments, empty rows and the first ``after`` lines."""
        for number, line in self.lines():
            if number > after and is_table_row(line):
                yield self.at(number), line

    def _read(self) -> Iterator[Any]:
        try:
            while chunk := self._file.read(_CHUNK):
                # An unbuffered pipe may return too little to recognise the format.
                while len(chunk) < _HEAD and (more := self._file.read(_CHUNK)):
                    chunk += more
                yield chunk
                if len(chunk) < _HEAD:
                    # The input has ended. On a terminal, another read would wait for a second Ctrl-D.
                    return
        except UnicodeDecodeError as error:
            raise self.place.error(
                f"the text is not valid {error.encoding}; open the file in binary mode"
            ) from None

    def _measured(self, chunks: Iterator[Any]) -> Iterator[Any]:
        for chunk in chunks:
            self._size += len(chunk)
            yield chunk

    def _check_size_ahead(self) -> None:
        """Measuring is far quicker than parsing, so a file that is too large is refused before parsing."""
        size = 0
        if self._lookahead is not None:
            start, self._lookahead = _first_bytes(self._lookahead, _LOOKAHEAD), None
            size = self._unpacked_size(start)
        elif self._start is not None:
            resume = self._file.tell()
            size = self._file.seek(0, os.SEEK_END) - self._start
            if self._packed and size * _BEST_GZIP_RATIO > MAX_ANNOTATION_BYTES:
                self._file.seek(self._start)
                size = self._unpacked_size(self._read())
            self._file.seek(resume)
        if size > MAX_ANNOTATION_BYTES:
            raise self._too_large_to_stream()

    def _unpacked_size(self, chunks: Iterator[bytes]) -> int:
        """Stops counting just past the limit, or at damaged data, which the parsing will report."""
        size = 0
        with suppress(GenomeError):
            for chunk in _unpacked(chunks, self.place, counts_lines=False):
                size += len(chunk)
                if size > MAX_ANNOTATION_BYTES:
                    break
        return size

    def _too_large_to_stream(self) -> GenomeError:
        return self._too_large(f"{MAX_ANNOTATION_BYTES // 2**30} GiB for annotations; split it into several")

    def _too_large(self, limit: str) -> GenomeError:
        return self.place.error(f"the {'unpacked ' * self._packed}file is larger than the limit of {limit}")


def file_stem(path: str) -> str:
    """The file's name without its extension, or "" for a stream. The version in NC_012920.1 stays."""
    name = "" if path.startswith("<") else os.path.basename(path)
    return re.sub(r"(?i)(?<=.)(?:\.[a-z][a-z0-9]*)?(?:\.b?gz)?$", "", name, count=1)


def _is_seekable(file: object) -> bool:
    """A ``GzipFile`` is seekable too, but it would unpack everything to find its end."""
    return isinstance(file, io.BufferedReader | io.BytesIO) and file.seekable()


def _first_bytes(chunks: Iterator[bytes], count: int) -> Iterator[bytes]:
    while count > 0 and (chunk := next(chunks, b"")):
        yield chunk
        count -= len(chunk)


def _numbered(block: str, first: int) -> Iterator[tuple[int, str]]:
    return (pair for pair in enumerate(block.split("\n"), first) if pair[1])


def _unpacked(chunks: Iterator[bytes], place: Place, *, counts_lines: bool = True) -> Iterator[bytes]:
    """Yields full chunks, even if the file has many small gzip members, as bgzip's files do."""
    import gzip

    lines = 0
    try:
        with gzip.GzipFile(fileobj=io.BufferedReader(_Rejoined(chunks))) as file:
            while chunk := file.read(_CHUNK):
                yield chunk
                lines += chunk.count(b"\n") if counts_lines else 0
    except (EOFError, gzip.BadGzipFile, zlib.error) as error:
        fault = "cut short" if isinstance(error, EOFError) else "damaged"
        where = f" after line {lines:,}" if lines else ""
        raise place.error(f"the gzip data is {fault}{where}; copy or download the file again") from None


class _Rejoined(io.RawIOBase):
    """Makes a file of chunks that were already read, because a pipe cannot go back to its start."""

    def __init__(self, chunks: Iterator[bytes]) -> None:
        self._chunks = chunks
        self._chunk = io.BytesIO()

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        if count := self._chunk.readinto(buffer):
            return count
        self._chunk = io.BytesIO(next(self._chunks, b""))
        return self._chunk.readinto(buffer)
