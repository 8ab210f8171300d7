"""Texts in the user's language, from a Qt Linguist file that needs no compiling.

A text with figures in it is matched against the file's patterns, such as "The index is %1".
"""

from __future__ import annotations

import re
from collections.abc import Mapping
from functools import cache, lru_cache
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import FreeCAD as App
import FreeCADGui as Gui

from springwb.calc.tables import user_folder
from springwb.resources import resource

_HOLE = re.compile(r"%(\d+)")
_BETWEEN = re.compile(r"((?<=[.:]) (?=[A-Z])|\n)")


def tr(text: str) -> str:
    return _translated(text, path) if text and (path := _file_for(_language())) else text


def _language() -> str:
    return str(Gui.supportedLocales().get(Gui.getLocale(), "en"))


@cache
def _file_for(language: str) -> Path | None:
    """The user's own comes first."""
    name = f"Springs_{language}.ts"
    return next((p for p in (user_folder() / name, resource("tables", name)) if p.is_file()), None)


@lru_cache(maxsize=4096)
def _translated(text: str, path: Path) -> str:
    if text in (known := _texts(path)):
        return known[text]
    for pattern, translation in _patterns(path):
        if match := pattern.fullmatch(text):
            parts = {str(n): _translated(part, path) for n, part in enumerate(match.groups(), 1)}
            return _filled(translation, parts)
    pieces = _BETWEEN.split(text) if text.strip() else [text]
    return text if len(pieces) == 1 else "".join(_translated(piece, path) for piece in pieces)


def _filled(translation: str, parts: Mapping[str, str]) -> str:
    return _HOLE.sub(lambda hole: parts.get(hole[1], ""), translation)


@cache
def _texts(path: Path) -> Mapping[str, str]:
    """A translation that would drop a figure is not used."""
    try:
        messages = ElementTree.parse(path).iter("message")
    except (OSError, ElementTree.ParseError) as error:
        console: Any = App.Console
        console.PrintWarning(f"Springs: {path} cannot be read: {error}\n")
        return {}
    pairs = ((one.findtext("source", ""), one.findtext("translation", "")) for one in messages)
    return {a: b for a, b in pairs if b and set(_HOLE.findall(a)) == set(_HOLE.findall(b))}


@cache
def _patterns(path: Path) -> list[tuple[re.Pattern[str], str]]:
    """The most telling first."""
    sources = sorted(filter(_HOLE.search, _texts(path)), key=len, reverse=True)
    return [
        (re.compile("(.*?)".join(map(re.escape, _HOLE.split(source)[::2]))), _texts(path)[source])
        for source in sources
        if _HOLE.sub("", source)
    ]
