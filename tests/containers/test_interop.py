"""Code that was written for list."""

import bisect
import copy
import heapq
import inspect
import itertools
import json
import multiprocessing
import pprint
import random
import sys
import weakref
from collections.abc import MutableSequence
from datetime import date
from typing import Annotated, Any

import numpy
import pandas
import pydantic
import pytest
from support.isolation import compiled_only

from loglist import LinkCutForest, LogList, LogSequence


def test_bisect(backend):
    xs = LogList([1, 3, 5], backend=backend)
    bisect.insort(xs, 4)
    assert xs == [1, 3, 4, 5]
    assert bisect.bisect_left(xs, 4) == 2


def test_random(backend):
    xs, plain = LogList(range(50), backend=backend), list(range(50))
    for each in (xs, plain):
        random.Random(1).shuffle(each)
    assert xs == plain
    assert random.Random(1).sample(xs, 5) == random.Random(1).sample(plain, 5)


def test_itertools_and_builtins(backend):
    xs = LogList([1, 2, 3], backend=backend)
    assert list(itertools.chain(itertools.pairwise(xs), reversed(xs))) == [(1, 2), (2, 3), 3, 2, 1]
    assert bytes(xs) == b"\1\2\3"
    assert pprint.pformat({"xs": xs}) == "{'xs': [1, 2, 3]}"


def test_numpy_and_pandas(backend):
    xs = LogList([4, 1, 3], backend=backend)
    assert numpy.array(xs).tolist() == pandas.Series(xs).tolist() == [4, 1, 3]
    assert numpy.array(LogList([xs, xs])).shape == (2, 3)
    assert (numpy.sum(xs), numpy.min(xs), numpy.max(xs, axis=0), numpy.argmin(xs)) == (8, 1, 4, 1)
    assert (
        numpy.concatenate([xs, xs]).tolist() == numpy.concatenate(LogList([xs, xs])).tolist() == [4, 1, 3] * 2
    )
    xs.weights["w"] = [1, 2, 3]
    assert numpy.sum(xs.weights["w"]) == 6
    assert numpy.array(xs.weights["w"]).tolist() == [1, 2, 3]


def test_copy_and_weakref(backend):
    xs = LogList([[1]], backend=backend)
    xs.weights["w"] = [2]
    shallow, deep = copy.copy(xs), copy.deepcopy(xs)
    assert shallow[0] is xs[0] is not deep[0]
    for twin in (shallow, deep):
        assert (twin, twin.backend, twin.weights) == (xs, backend, {"w": [2]})
    assert weakref.ref(xs)() is xs


@compiled_only
def test_getsizeof_counts_the_tree(backend):
    import tracemalloc

    values = [None] * 50_000
    tracemalloc.start()
    xs = LogList(values, backend=backend)
    traced = tracemalloc.get_traced_memory()[0]
    tracemalloc.stop()
    assert sys.getsizeof(xs) == pytest.approx(traced, rel=0.05)


def test_multiprocessing(backend):
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        result = pool.apply(copy.copy, (LogList([1, 2], backend=backend),))
    assert (type(result), result, result.backend) == (LogList, [1, 2], backend)


def test_json_and_heapq_fail_loudly(backend):
    xs = LogList([2, 1], backend=backend)
    for demand in (json.dumps, heapq.heapify):
        with pytest.raises(TypeError, match="LogList"):
            demand(xs)
    assert json.dumps({"xs": xs}, default=list) == '{"xs": [2, 1]}'


def test_match_and_abstract_classes(backend):
    xs = LogList([1, 2, 3], backend=backend)
    match xs:
        case [first, *rest]:
            assert (first, rest) == (1, [2, 3])
        case _:
            pytest.fail("not matched as a sequence")
    assert isinstance(xs, MutableSequence)
    assert isinstance(xs, LogSequence)
    assert not isinstance(xs, list)
    assert LogList[int]([1]) == [1]


def test_a_built_in_list_on_the_left(backend):
    xs = LogList([1], backend=backend)
    plain = alias = [0]
    assert (plain + xs, (plain + xs).backend) == ([0, 1], backend)
    plain += xs
    assert plain is alias
    assert alias == [0, 1]


def test_arguments_have_their_documented_names(backend):
    xs = LogList([1, 2, 3], backend=backend)
    xs.add(a=1, start=0, stop=3)
    assert xs.search(b=3, above=True) == 1
    xs.rotate(k=1)
    assert xs == [4, 2, 3]
    assert list(inspect.signature(xs.move).parameters) == ["start", "stop", "to"]


def test_a_weight_column_is_a_sequence_that_copies_as_a_list(backend):
    xs = LogList("abc", backend=backend)
    xs.weights["w"] = [5, 7, 7]
    w = xs.weights["w"]
    assert (w.index(7), w.count(7), list(reversed(w))) == (1, 2, [7, 7, 5])
    snapshots = copy.copy(w), copy.deepcopy(xs.weights)
    w[0] = 0
    assert snapshots == ([5, 7, 7], {"w": [5, 7, 7]})
    with pytest.raises(TypeError, match="delete from the list"):
        del w[0]
    with pytest.raises(ValueError, match="size 2 to a slice of weights of size 1"):
        w[:1] = [1, 2]


@pytest.mark.parametrize("cls", [LogList, type("Sublist", (LogList,), {})])
def test_numpy_multiplies_it_as_it_does_a_list(cls):
    two, array = numpy.int64(2), numpy.array([1, 2])
    for call in (
        lambda xs: two * xs,
        lambda xs: xs * two,
        lambda xs: xs * array,
        lambda xs: array * xs,
        lambda xs: two + xs,
        lambda xs: two - xs,
        lambda xs: numpy.multiply(two, xs),
    ):
        assert repr(call(cls([1, 2]))) == repr(call([1, 2]))


def test_pydantic_validates_and_dumps_it_as_a_list():
    ours, theirs = pydantic.TypeAdapter(LogList[int]), pydantic.TypeAdapter(list[int])
    for xs in (
        ours.validate_python(["1", 2]),
        ours.validate_json("[1, 2]"),
        ours.validate_python(LogList([1, 2]), strict=True),
    ):
        assert (type(xs), xs) == (LogList, [1, 2])
    assert (type(ours.dump_python(xs)), ours.dump_json(xs)) == (list, b"[1,2]")
    assert ours.dump_python(xs, exclude={0}) == [2]
    for mode in ("validation", "serialization"):
        assert ours.json_schema(mode=mode) == theirs.json_schema(mode=mode)
    with pytest.raises(pydantic.ValidationError, match="valid integer"):
        ours.validate_python(["a"])
    assert pydantic.TypeAdapter(LogList).validate_python(("a", 1)) == ["a", 1]


class Visit(pydantic.BaseModel, strict=True):
    day: date


def outcome(call, *arguments, **options):
    try:
        return call(*arguments, **options)
    except pydantic.ValidationError as error:
        return [(each["type"], each["loc"]) for each in error.errors()]


@pytest.mark.parametrize(
    "field", [{}, {"strict": True}, {"min_length": 1, "max_length": 2}], ids=["plain", "strict", "length"]
)
@pytest.mark.parametrize("element", [date, bytes, tuple[int, date], Visit, date | None, float, Any], ids=str)
def test_pydantic_reads_json_as_it_does_for_a_list(element, field):
    ours, theirs = (
        pydantic.TypeAdapter(Annotated[cls[element], pydantic.Field(**field)]) for cls in (LogList, list)
    )
    texts = [
        '["2020-01-02"]',
        '[[1, "2020-01-02"]]',
        '[{"day": "2020-01-02"}]',
        '[null, "x"]',
        "[1]",
        "[]",
        "3",
    ]
    for text, strict in itertools.product(texts, [None, True]):
        assert outcome(ours.validate_json, text, strict=strict) == outcome(
            theirs.validate_json, text, strict=strict
        )
    for mode in ("validation", "serialization"):
        assert ours.json_schema(mode=mode) == theirs.json_schema(mode=mode)


def test_pydantic_takes_objects_that_a_validator_made_from_json():
    class Tag:
        pass

    def adapter(make):
        annotation = Annotated[LogList[Tag], pydantic.BeforeValidator(lambda count: [make()] * count)]
        return pydantic.TypeAdapter(annotation, config={"arbitrary_types_allowed": True})

    assert [type(each) for each in adapter(Tag).validate_json("2")] == [Tag, Tag]
    assert outcome(adapter(object).validate_json, "1") == [("is_instance_of", (0,))]


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("other", ["ab", b"ab", {"a": "b"}, ("a", "b"), 3, None], ids=repr)
def test_pydantic_dumps_each_member_of_a_union_as_itself(other):
    adapter, alone = pydantic.TypeAdapter(LogList[str] | type(other)), pydantic.TypeAdapter(type(other))
    assert (adapter.dump_json(other), adapter.dump_python(other)) == (alone.dump_json(other), other)
    assert adapter.dump_json(LogList("ab")) == b'["a","b"]'


def test_pydantic_needs_a_list_for_fail_fast_and_under_any():
    with pytest.raises(RuntimeError, match="fail_fast"):
        pydantic.TypeAdapter(Annotated[LogList[int], pydantic.Field(fail_fast=True)])
    convert = pydantic.AfterValidator(LogList), pydantic.PlainSerializer(list)
    adapter = pydantic.TypeAdapter(Annotated[list[int], pydantic.Field(fail_fast=True), *convert])
    assert outcome(adapter.validate_python, ["a", "b"]) == [("int_parsing", (0,))]
    xs = adapter.validate_python(["1"])
    assert (type(xs), adapter.dump_json(xs)) == (LogList, b"[1]")
    with pytest.raises(ValueError, match=r"Unable to serialize unknown type.*LogList"):
        pydantic.TypeAdapter(Any).dump_json(xs)


def test_pandas_needs_a_list_where_the_guide_says_so():
    frame = pandas.DataFrame({"a": [2, 1], "b": [3, 4]})
    assert pandas.isna(LogList([1, None])) is False
    assert "7" not in pandas.Series([LogList([7])]).to_json()
    for call, values in [
        (frame.__getitem__, [True, False]),
        (frame.set_index, ["a"]),
        (frame.sort_values, ["a"]),
        (lambda keys: frame.groupby(keys).sum(), ["a"]),
        (lambda keys: frame.merge(frame, on=keys), ["a"]),
        (pandas.DataFrame, [1, 2]),
    ]:
        assert len(call(values))
        with pytest.raises((AttributeError, KeyError, TypeError)):
            call(LogList(values))


def test_index_has_the_running_pythons_message():
    messages = []
    for xs in ([1], LogList([1])):
        with pytest.raises(ValueError) as caught:
            xs.index("a")
        messages.append(str(caught.value))
    assert messages[0] == messages[1]


def test_a_subclass_cannot_replace_an_internal_by_accident():
    private = [name for name in dir(LogList) if name.startswith("_") and not name.endswith("__")]
    assert [name for name in private if not name.startswith("_loglist_")] == []


def parameters(function):
    return [(each.name, each.kind, each.default) for each in inspect.signature(function).parameters.values()]


@pytest.mark.parametrize(
    ("cls", "model"),
    [
        (LogList, lambda iterable=(), /, *, backend=None: None),
        (LinkCutForest, lambda n=0, *, backend="splay": None),
    ],
)
def test_the_signature_of_a_class_and_of_its_subclasses(cls, model):
    def subclass(**members):
        return type("Subclass", (cls,), members)

    class Meta(type):
        def __call__(cls, own):
            pass

    assert parameters(cls) == parameters(subclass()) == parameters(model)
    with_init = subclass(__init__=lambda self, own: None)
    for each in (
        with_init,
        type("Grandchild", (with_init,), {}),
        subclass(__new__=lambda cls, own: None),
        Meta("Subclass", (cls,), {}),
        subclass(__call__=lambda self, own: None)(),
    ):
        assert parameters(each) == parameters(lambda own: None)
