"""Reads a user's YAML or JSON file, which holds one mapping or a list of them."""

from __future__ import annotations

import json
from pathlib import Path
from typing import Any

import yaml

from springwb.calc.fields import spelling_of
from springwb.calc.findings import SpecError
from springwb.calc.text_file import marked_encoding, read_up_to

LARGEST_FILE = 500_000  # bytes
_DEEPEST = 8
_MOST_VALUES = 100_000  # with aliases expanded


def read_yaml(path: Path) -> Any:
    """The file's mapping or list of mappings, with every value still as its text.

    YAML's own typing would read 010 as eight, 1:30 as ninety and a label No as false.
    """
    try:
        return _parse(_decode(read_up_to(path, LARGEST_FILE)))
    except OSError as error:
        raise SpecError(str(path), f"cannot be read: {error.strerror}") from None
    except ValueError as error:
        raise SpecError(str(path), str(error)) from None


def line_of(path: Path, number: int, key: str) -> int | None:
    """The last that gives `key`, in the mapping of that `number` from zero."""
    try:
        node = _compose(_decode(read_up_to(path, LARGEST_FILE)))
    except (OSError, ValueError, yaml.YAMLError):
        return None
    node = node.value[number] if isinstance(node, yaml.SequenceNode) else node
    names = (name for name, _ in node.value) if isinstance(node, yaml.MappingNode) else ()
    wanted = spelling_of(key.partition(".")[0])
    lines = (name.start_mark.line + 1 for name in names if spelling_of(name.value) == wanted)
    return max(lines, default=None)


def _compose(text: str) -> Any:
    return _Composer(text.expandtabs(2).replace("\u00a0", " ")).get_single_node()


def _decode(data: bytes) -> str:
    encoding = marked_encoding(data)
    if encoding == "utf-8-sig" and b"\0" in data:
        raise ValueError("is not text, or is UTF-16 without a mark; save it as UTF-8")
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data[: error.start].count(b"\n") + 1
        raise ValueError(f"line {line} is not in UTF-8; save the file as UTF-8") from None


def _parse(text: str) -> Any:
    try:
        # JSON goes first: YAML refuses its tabs and misreads its escaped surrogates.
        return json.loads(text, object_pairs_hook=_unique, parse_int=str)
    except (ValueError, RecursionError):
        # YAML finds a repeated key too, and knows its line.
        pass
    try:
        node = _compose(text)
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else 1
        problem = ", ".join(filter(None, [error.context, error.problem]))
        raise ValueError(f"line {line} is not valid YAML: {problem}") from None
    except yaml.YAMLError as error:
        raise ValueError(f"is not valid YAML: {str(error).splitlines()[0]}") from None
    return None if node is None else _Unpacker().value(node, 0)


def _unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    mapping: dict[str, Any] = {}
    for key, value in pairs:
        if key in mapping:
            raise ValueError(f"{key[:80]} is given twice")
        mapping[key] = value
    return mapping


def _require_depth(depth: int) -> None:
    if depth > _DEEPEST:
        raise ValueError(f"is nested too deeply; allowed: up to {_DEEPEST} levels")


class _Composer(yaml.SafeLoader):
    depth = 0

    def compose_node(self, parent: Any, index: Any) -> Any:
        self.depth += 1
        _require_depth(self.depth)
        node = super().compose_node(parent, index)
        self.depth -= 1
        return node


class _Unpacker:
    count = 0

    def value(self, node: yaml.Node, depth: int) -> Any:
        self.count += 1
        _require_depth(depth)
        if self.count > _MOST_VALUES:
            raise ValueError(f"holds too many values; allowed: up to {_MOST_VALUES}")
        if isinstance(node, yaml.SequenceNode):
            return [self.value(item, depth + 1) for item in node.value]
        if isinstance(node, yaml.MappingNode):
            return self._mapping(node, depth + 1)
        return None if node.tag == "tag:yaml.org,2002:null" else node.value

    def _mapping(self, node: yaml.MappingNode, depth: int) -> dict[str, Any]:
        own: dict[str, Any] = {}
        for key, value in node.value:
            line = key.start_mark.line + 1
            if not isinstance(key, yaml.ScalarNode):
                raise ValueError(f"line {line}: a key must be a plain word")
            if key.value in own:
                raise ValueError(f"line {line}: {key.value[:80]} is given twice")
            own[key.value] = self.value(value, depth)
        merged = own.pop("<<", [])
        for base in merged if isinstance(merged, list) else [merged]:
            if not isinstance(base, dict):
                raise ValueError(f"line {node.start_mark.line + 1}: << must name a spring")
            own = base | own
        return own
