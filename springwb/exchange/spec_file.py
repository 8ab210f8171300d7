"""Reads spec files: YAML or JSON, holding one spring or a list."""

from __future__ import annotations

import json
from pathlib import Path
from typing import Any

import yaml

from springwb.calc.findings import SpecError
from springwb.exchange.text_file import marked_encoding, read_up_to

LARGEST_FILE = 500_000  # bytes
MOST_SPRINGS = 500
_DEEPEST = 8
_MOST_VALUES = 100_000  # with aliases expanded


def read_spec_file(path: Path) -> Any:
    """The file's mapping or list of mappings, with every value still as its text.

    YAML's own typing would read 010 as eight, 1:30 as ninety and a label No as false.
    """
    try:
        content = _parse(_decode(read_up_to(path, LARGEST_FILE)))
    except OSError as error:
        raise SpecError(str(path), f"cannot be read: {error.strerror}") from None
    except ValueError as error:
        raise SpecError(str(path), str(error)) from None
    if not content:
        raise SpecError(str(path), "holds no spring")
    if isinstance(content, list) and len(content) > MOST_SPRINGS:
        raise SpecError(str(path), f"lists {len(content)} springs; allowed: up to {MOST_SPRINGS}")
    return content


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
    except (json.JSONDecodeError, RecursionError):
        pass
    try:
        node = _Composer(text.expandtabs(2).replace("\u00a0", " ")).get_single_node()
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
