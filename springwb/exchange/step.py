"""Writes springs to STEP: AP214, millimetres, one named and coloured product each.

The kernel writes each solid, and this module joins them and adds names and colours.
FreeCAD's own exporter needs the GUI for colours on 0.20, and follows the user's
preferences for schema, unit and placement.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import datetime, timezone
from pathlib import Path

import FreeCAD as App
import Part

from springwb import __version__
from springwb.calc.family import Analysis
from springwb.exchange.atomic import replacing
from springwb.geometry.families import geometry_of

Colour = tuple[float, float, float]
STEEL: Colour = (0.42, 0.52, 0.64)
_REFERENCE = re.compile(r"#(\d+)")


@dataclass(frozen=True)
class StepPart:
    name: str
    solid: Part.Shape
    colour: Colour = STEEL


def placed_solid(spring: Analysis, placement: App.Placement) -> Part.Shape:
    solid = geometry_of(spring).solid(spring)
    solid.Placement = placement
    return solid


def write_step(path: Path, parts: Sequence[StepPart]) -> None:
    with replacing(path) as scratch, _export_settings():
        sections, used = [], 0
        for part in parts:
            kernel_file = scratch.with_name("kernel.tmp")
            part.solid.exportStep(str(kernel_file))
            section, used = _product(kernel_file.read_text(encoding="latin-1"), part, used)
            sections.append(section)
        footer = "ENDSEC;\nEND-ISO-10303-21;\n"
        scratch.write_text("".join([_header(path.name), *sections, footer]), encoding="ascii")


@contextmanager
def _export_settings() -> Iterator[None]:
    """The kernel keeps these globally; FreeCAD sets them from the preferences."""
    Part.setStaticValue("write.step.schema", "AP214IS")
    Part.setStaticValue("write.step.unit", "MM")
    Part.setStaticValue("write.step.assembly", 0)
    try:
        yield
    finally:
        preferences = App.ParamGet("User parameter:BaseApp/Preferences/Mod/Part")
        unit = preferences.GetGroup("General").GetInt("Unit", 0)
        schema = preferences.GetGroup("STEP").GetString("Scheme", "AP214IS")
        Part.setStaticValue("write.step.schema", schema)
        Part.setStaticValue("write.step.unit", {1: "M", 2: "INCH"}.get(unit, "MM"))
        Part.setStaticValue("write.step.assembly", 2)


def _header(name: str) -> str:
    now = datetime.now(timezone.utc).isoformat(timespec="seconds")
    return (
        "ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(('Springs'),'2;1');\n"
        f"FILE_NAME({_string(name)},'{now}',(''),(''),'Open CASCADE',"
        f"'FreeCAD Springs workbench {__version__}','');\n"
        "FILE_SCHEMA(('AUTOMOTIVE_DESIGN { 1 0 10303 214 1 1 1 1 }'));\nENDSEC;\nDATA;\n"
    )


def _product(text: str, part: StepPart, used: int) -> tuple[str, int]:
    """One kernel file's entities, numbered after `used`, and the last number now in use."""
    header, _, rest = text.partition("\nDATA;\n")
    data = _REFERENCE.sub(lambda match: f"#{int(match[1]) + used}", rest.partition("ENDSEC;")[0])
    solids = re.findall(r"(#\d+) = MANIFOLD_SOLID_BREP", data)
    context = re.search(r"ADVANCED_BREP_SHAPE_REPRESENTATION\([^;]*?(#\d+)\s*\)\s*;", data)
    in_mm = re.search(r"SI_UNIT\(\s*\.MILLI\.,\s*\.METRE\.\)", data) and "'INCH'" not in data
    if not (context and in_mm and len(solids) == 1 and "AUTOMOTIVE_DESIGN" in header):
        raise RuntimeError(f"The kernel did not write {part.name} as one AP214 solid in mm")
    last = max(map(int, _REFERENCE.findall(data)))
    style = _style(part.colour, solids[0], context[1], last + 1)
    # The name goes in last: it may hold anything that the patterns above look for.
    name = _string(part.name)
    data = re.sub(r"\bPRODUCT\(\s*'[^']*',\s*'[^']*'", lambda _: f"PRODUCT({name},{name}", data)
    return data + "".join(style), last + len(style)


def _style(colour: Colour, solid: str, context: str, first: int) -> list[str]:
    """Each entity refers to the one before it, written as @."""
    entities = [
        f"COLOUR_RGB('',{','.join(f'{channel:.6f}' for channel in colour)})",
        "FILL_AREA_STYLE_COLOUR('',@)",
        "FILL_AREA_STYLE('',(@))",
        "SURFACE_STYLE_FILL_AREA(@)",
        "SURFACE_SIDE_STYLE('',(@))",
        "SURFACE_STYLE_USAGE(.BOTH.,@)",
        "PRESENTATION_STYLE_ASSIGNMENT((@))",
        f"STYLED_ITEM('color',(@),{solid})",
        f"MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',(@),{context})",
    ]
    return [
        f"#{number} = {entity.replace('@', f'#{number - 1}')};\n"
        for number, entity in enumerate(entities, first)
    ]


def _string(text: str) -> str:
    """A string literal of ISO 10303-21."""

    def escaped(match: re.Match[str]) -> str:
        return f"\\X2\\{match[0].encode('utf-16-be', 'replace').hex().upper()}\\X0\\"

    # Some readers lose the string's end after a doubled quote, so quotes are coded too.
    return "'" + re.sub(r"[^ -&(-\[\]-~]+", escaped, text) + "'"
