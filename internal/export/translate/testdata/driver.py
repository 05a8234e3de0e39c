"""Calls the modules of modules.txt on the lines of stdin."""

import copy
import sys
import typing
from collections.abc import Callable, Iterator


def load(text: str) -> Callable[..., object]:
    name, _, code = text.partition("\n")
    module: dict[str, Callable[..., object]] = {}
    exec(code, module)  # noqa: S102 - the code is the export under test
    return module[name]


def read(kind: type, words: Iterator[str]) -> object:
    word = next(words)
    if kind is str:
        return "".join(chr(int(next(words))) for _ in range(int(word)))
    if typing.get_origin(kind) is list:
        return [read(typing.get_args(kind)[0], words) for _ in range(int(word))]
    return word == "1" if kind is bool else kind(word)


def show(value: object, kind: type) -> str:
    assert type(value) is (typing.get_origin(kind) or kind), f"{value!r} is no {kind}"
    if isinstance(value, tuple):
        return " ".join(map(show, value, typing.get_args(kind)))
    if isinstance(value, list):
        return " ".join([str(len(value))] + [show(x, typing.get_args(kind)[0]) for x in value])
    if isinstance(value, str):
        return " ".join(map(str, [len(value), *map(ord, value)]))
    return repr(int(value) if isinstance(value, bool) else value)


def call(function: Callable[..., object], words: Iterator[str]) -> str:
    kinds = dict(function.__annotations__)
    result = kinds.pop("return")
    inputs = [read(kind, words) for kind in kinds.values()]
    before = copy.deepcopy(inputs)
    output = function(*inputs)
    assert repr(inputs) == repr(before), "it changes its inputs"
    lists = [id(x) for x in [*inputs, *(output if isinstance(output, tuple) else [output])] if isinstance(x, list)]
    assert len(set(lists)) == len(lists), "two lists are the same one"
    return show(output, result)


with open("modules.txt", encoding="utf-8") as file:
    functions = [load(text) for text in file.read().split("\0")]
for line in sys.stdin:
    words = iter(line.split())
    try:
        print(call(functions[int(next(words))], words))
    except Exception as error:  # noqa: BLE001 - any error stands for a halt
        print(repr(error))
