"""Writes springs to STEP: AP214, millimetres, one named and coloured product each.

The kernel writes each solid, and this module joins them and adds names and colours.
FreeCAD's own exporter needs the GUI for colours on 0.20, and follows the user's
preferences for schema, unit and placement.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from datetime import datetime, timezone
from pathlib import Path

import FreeCAD as App
import Part

from springwb import __version__
from springwb.calc.family import Analysis
from springwb.exchange.atomic import replacing
from springwb.geometry.families import geometry_of, triple
from springwb.geometry.pieces import STEEL, Colour, Piece

__all__ = ["STEEL", "Colour", "StepPart", "placed_parts", "placed_solid", "write_step"]
StepPart = Piece
_REFERENCE = re.compile(r"#(\d+)")
_PRODUCT_NAMES = re.compile(r"\bPRODUCT\(\s*'[^']*',\s*'[^']*',\s*'[^']*'")
# The representation, its first item (the part's origin) and its context.
_SHAPE = re.compile(
    r"^(#\d+) = ADVANCED_BREP_SHAPE_REPRESENTATION\([^#]*(#\d+)[^;]*?(#\d+)\s*\)\s*;", re.MULTILINE
)


def placed_solid(spring: Analysis, placement: App.Placement) -> Part.Shape:
    solid = geometry_of(spring).solid(spring)
    solid.Placement = placement
    return solid


def placed_parts(
    spring: Analysis,
    placements: Sequence[App.Placement],
    name: str = "",
    colour: Colour | None = None,
    hardware: bool = True,
) -> list[StepPart]:
    """Each spring of a stack and its hardware, at each of `placements`. They share their solids."""
    geometry = geometry_of(spring)
    name, colour = spring.marked(name or spring.label), colour or geometry.colour(spring) or STEEL
    pieces = [Piece(name, one, colour, spring.description) for one in geometry.solid(spring).Solids]
    pieces += geometry.hardware(spring) if hardware else []
    return [piece.at(placement) for placement in placements for piece in pieces]


def _equal_parts(parts: Sequence[StepPart]) -> list[list[StepPart]]:
    groups: list[list[StepPart]] = []
    for part in parts:
        alike = (g for g in groups if replace(g[0], solid=part.solid) == part)
        if group := next((g for g in alike if g[0].solid.isPartner(part.solid)), None):
            group.append(part)
        else:
            groups.append([part])
    return groups


def write_step(path: Path, parts: Sequence[StepPart]) -> None:
    """Several parts become one assembly, named after the file. Equal ones are written once."""
    with replacing(path) as scratch, _export_settings():
        data, kernel_file = _Data(), scratch.with_name("kernel.tmp")
        uses = []
        for group in _equal_parts(parts):
            shared, unmoved = len(group) > 1, App.Placement()
            solid = group[0].at(unmoved).solid
            if shared:
                solid.Placement = unmoved
            solid.exportStep(str(kernel_file))
            product = data.add_part(kernel_file.read_text(encoding="latin-1"), group[0])
            uses += [(product, part.solid.Placement if shared else unmoved) for part in group]
        if len(uses) > 1:
            data.add_assembly(path.stem, uses)
        footer = "ENDSEC;\nEND-ISO-10303-21;\n"
        scratch.write_text("".join([_header(path.name), *data.chunks, footer]), encoding="ascii")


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


@dataclass(frozen=True)
class _Product:
    """A part's name as a literal, and references to its entities."""

    name: str
    application: str
    definition: str
    shape: str
    origin: str
    context: str


class _Data:
    """The DATA section of a file."""

    def __init__(self) -> None:
        self.chunks: list[str] = []
        self._used = 0

    def add_part(self, kernel_text: str, part: StepPart) -> _Product:
        header, _, rest = kernel_text.partition("\nDATA;\n")
        text = rest.partition("ENDSEC;")[0]
        text = _REFERENCE.sub(lambda match: f"#{int(match[1]) + self._used}", text)
        solids = _references(text, "MANIFOLD_SOLID_BREP")
        shape = _SHAPE.search(text)
        in_mm = re.search(r"SI_UNIT\(\s*\.MILLI\.,\s*\.METRE\.\)", text) and "'INCH'" not in text
        if not (shape and in_mm and len(solids) == 1 and "AUTOMOTIVE_DESIGN" in header):
            raise RuntimeError(f"The kernel did not write {part.name} as one AP214 solid in mm")
        self._used = max(map(int, _REFERENCE.findall(text)))
        (application,) = _references(text, "APPLICATION_CONTEXT")
        (definition,) = _references(text, "PRODUCT_DEFINITION")
        name = _string(part.name)
        # The name goes in last: it may hold anything that the patterns above look for.
        names = f"PRODUCT({name},{name},{_string(part.description)}"
        self.chunks.append(_PRODUCT_NAMES.sub(lambda _: names, text))
        self._add_colour(part.colour, solids[0], shape[3])
        return _Product(name, application, definition, shape[1], shape[2], shape[3])

    def add_assembly(self, title: str, uses: Sequence[tuple[_Product, App.Placement]]) -> None:
        add, name, application = self._add, _string(title), uses[0][0].application
        field = add(f"PRODUCT_CONTEXT('',{application},'mechanical')")
        product = add(f"PRODUCT({name},{name},'',({field}))")
        formation = add(f"PRODUCT_DEFINITION_FORMATION('','',{product})")
        stage = add(f"PRODUCT_DEFINITION_CONTEXT('part definition',{application},'design')")
        assembly = add(f"PRODUCT_DEFINITION('design','',{formation},{stage})")
        places = [self._add_axes(placement) for _, placement in uses]
        context = self._add_context()
        shape = add(f"SHAPE_REPRESENTATION('',({','.join(places)}),{context})")
        form = add(f"PRODUCT_DEFINITION_SHAPE('','',{assembly})")
        add(f"SHAPE_DEFINITION_REPRESENTATION({form},{shape})")
        for number, ((part, _), place) in enumerate(zip(uses, places, strict=True), 1):
            move = add(f"ITEM_DEFINED_TRANSFORMATION('','',{part.origin},{place})")
            relation = add(
                f"(REPRESENTATION_RELATIONSHIP('','',{part.shape},{shape}) "
                f"REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION({move}) "
                "SHAPE_REPRESENTATION_RELATIONSHIP())"
            )
            ends = f"{assembly},{part.definition}"
            use = add(f"NEXT_ASSEMBLY_USAGE_OCCURRENCE('{number}',{part.name},'',{ends},$)")
            form = add(f"PRODUCT_DEFINITION_SHAPE('','',{use})")
            add(f"CONTEXT_DEPENDENT_SHAPE_REPRESENTATION({relation},{form})")

    def _add_axes(self, placement: App.Placement) -> str:
        up, out = (placement.Rotation.multVec(App.Vector(*way)) for way in ((0, 0, 1), (1, 0, 0)))
        items = [
            self._add(f"{kind}('',({','.join(f'{number:.12f}' for number in triple(vector))}))")
            for kind, vector in (
                ("CARTESIAN_POINT", placement.Base),
                ("DIRECTION", up),
                ("DIRECTION", out),
            )
        ]
        return self._add(f"AXIS2_PLACEMENT_3D('',{','.join(items)})")

    def _add_context(self) -> str:
        units = [
            self._add("(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.))"),
            self._add("(NAMED_UNIT(*) PLANE_ANGLE_UNIT() SI_UNIT($,.RADIAN.))"),
            self._add("(NAMED_UNIT(*) SI_UNIT($,.STERADIAN.) SOLID_ANGLE_UNIT())"),
        ]
        return self._add(
            "(GEOMETRIC_REPRESENTATION_CONTEXT(3) "
            f"GLOBAL_UNIT_ASSIGNED_CONTEXT(({','.join(units)})) "
            "REPRESENTATION_CONTEXT('assembly','3D'))"
        )

    def _add_colour(self, colour: Colour, solid: str, context: str) -> None:
        style = self._add(f"COLOUR_RGB('',{','.join(f'{channel:.6f}' for channel in colour)})")
        for wrapper in (
            "FILL_AREA_STYLE_COLOUR('',{})",
            "FILL_AREA_STYLE('',({}))",
            "SURFACE_STYLE_FILL_AREA({})",
            "SURFACE_SIDE_STYLE('',({}))",
            "SURFACE_STYLE_USAGE(.BOTH.,{})",
            "PRESENTATION_STYLE_ASSIGNMENT(({}))",
        ):
            style = self._add(wrapper.format(style))
        item = self._add(f"STYLED_ITEM('color',({style}),{solid})")
        self._add(f"MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',({item}),{context})")

    def _add(self, entity: str) -> str:
        self._used += 1
        self.chunks.append(f"#{self._used} = {entity};\n")
        return f"#{self._used}"


def _references(text: str, entity: str) -> list[str]:
    return re.findall(rf"^(#\d+) = {entity}\(", text, re.MULTILINE)


def _string(text: str) -> str:
    """A string literal of ISO 10303-21."""

    def escaped(match: re.Match[str]) -> str:
        return f"\\X2\\{match[0].encode('utf-16-be', 'replace').hex().upper()}\\X0\\"

    # Some readers lose the string's end after a doubled quote, so quotes are coded too.
    return "'" + re.sub(r"[^ -&(-\[\]-~]+", escaped, text) + "'"
