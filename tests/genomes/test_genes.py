import itertools

from support.isolation import same_on_both_builds

from loglist.genomes._errors import Place
from loglist.genomes._formats.tokens import _simple_parts, _token_parts


@same_on_both_builds
def test_the_shortcut_for_simple_lines_reads_as_the_tokenizer_does():
    taken = 0
    for length in range(7):
        for characters in itertools.product("a10+- |", repeat=length):
            line = "".join(characters)
            if (parts := _simple_parts(line)) is not None:
                assert parts == list(_token_parts(line, Place("file"))), line
                taken += 1
    assert taken > 1000
