"""Writes the constant force and constant torque tables from Vulcan Spring's Design Guide PS 23.

Usage: python3 scripts/extract_strip_tables.py GUIDE.txt
The inch tables go to tables/, and the metric ones to tests/fixtures/ as a check on them.
"""

import json
import re
import sys
from collections.abc import Iterator
from fractions import Fraction
from itertools import takewhile
from pathlib import Path
from typing import Any

REPO = Path(__file__).resolve().parents[1]
# As printed, whether a table's title stands above or below it.
INCH_TABLES = {0: "H", 1: "J", 2: "K", 3: "L", 4: "M", 5: "N", 12: "B", 14: "T"}
METRIC_TABLES = {6: "H", 7: "J", 8: "K", 9: "L", 10: "M", 11: "N", 13: "B", 15: "T"}
CORRECTIONS = {("N", 0.008, "R"): 1.05}
HEAD = """\
# Constant force springs of type 301 stainless steel, in inches and pounds. Written by
# scripts/extract_strip_tables.py. A guide's row is: thickness, inside diameter, force by width.
# Guide N prints 1.10 for .008 by R; all its other cells give 1.05.

source: VULCAN
steel: {density: 7880, source: UPMET}
"""
MOTOR_HEAD = """\
# Constant torque springs of type 301 stainless steel, in inches and inch pounds. Written by
# scripts/extract_strip_tables.py. A guide's row is: thickness, inside diameter, storage spool,
# output spool, torque by width.

source: VULCAN
guides:"""


def tables_in(lines: list[str]) -> Iterator[dict[str, Any]]:
    for start in (n for n, line in enumerate(lines) if line.startswith("b \u2192")):
        heads = lines[start].split("\t")[2:]
        sizes = lines[start + 1].split("\t")[2:] if lines[start + 1][0] == "\t" else None
        letters = [head.split()[0] for head in heads]
        sizes = sizes or [head.partition(" ")[2] for head in heads]
        rows = []
        for line in lines[start + 2 + (lines[start + 1][0] == "\t") :]:
            if not line.strip():
                break
            thickness, diameter, *cells = line.split("\t")
            pairs = zip(letters, cells, strict=False)
            forces = {letter: float(cell) for letter, cell in pairs if re.match(r"[\d.]", cell)}
            rows.append([float(thickness), float(diameter), forces, "REFERENCE ONLY" in cells])
        widths = [float(sum(map(Fraction, size.split()))) for size in sizes]
        yield {"widths": dict(zip(letters, widths, strict=True)), "rows": rows}


def motor_tables_in(lines: list[str]) -> Iterator[list[list[Any]]]:
    for start in (n for n, line in enumerate(lines) if line.startswith("t\tID\tDs\tDo")):
        letters, rows = lines[start - 2].split("\t")[4:], []
        for line in takewhile(str.strip, lines[start + 1 :]):
            cells = line.split("\t")
            pairs = zip(letters, cells[4:], strict=False)
            # Metric guide W has a stray .000.
            torques = {letter: float(cell) for letter, cell in pairs if cell.strip(" .0")}
            rows += [[*map(float, cells[:4]), torques]] if torques else []
        yield rows


def title_lines(name: str, text: str) -> Iterator[str]:
    life = re.search(rf"GUIDE {name}\s+SPRING LIFE(?: =)?\s+([\d,]+) CYCLES", text)[1]
    yield f"  {name}:\n    cycles: {life.replace(',', '')}"


def motor_lines(tables: list[list[list[Any]]], text: str) -> Iterator[str]:
    yield MOTOR_HEAD
    for name, rows in zip("VWXYZ", tables, strict=True):
        yield from title_lines(name, text)
        yield "    rows:"
        for *sizes, torques in rows:
            cells = ", ".join(f"{letter}: {torque:g}" for letter, torque in torques.items())
            yield f"      - [{', '.join(f'{size:g}' for size in sizes)}, {{{cells}}}]"
    yield "\n# Torque, thickness, width, length, turns, inside diameter, storage spool,"
    yield "# output spool, distance of the spools' axes.\nstock:"
    for number, rest in re.findall(r"^(SV\w+)\t(.*)", text, re.MULTILINE):
        figures = (f"{float(figure):g}" for figure in re.findall(r"[\d.]+", rest)[:-1])
        yield f"  {number}: [{', '.join(figures)}]"


def guide_lines(name: str, table: dict[str, Any], text: str) -> Iterator[str]:
    yield from title_lines(name, text)
    yield f"    reference_only: {[row[0] for row in table['rows'] if row[3]]}\n    rows:"
    for thickness, diameter, forces, _ in table["rows"]:
        cells = (f"{b}: {CORRECTIONS.get((name, thickness, b), f):g}" for b, f in forces.items())
        yield f"      - [{thickness:g}, {diameter:g}, {{{', '.join(cells)}}}]"


def stock_lines(lines: list[str]) -> Iterator[str]:
    yield "\n# Thickness, width, length, force, inside and outside diameter, holes, their diameter."
    yield "stock:"
    for line in lines:
        if re.match(r"S[HL]\d+[A-Z]\d+\t", line):
            number, _, rest = line.partition("\t")
            figures = (f"{float(figure):g}" for figure in re.findall(r"[\d.]+", rest))
            yield f"  {number}: [{', '.join(figures)}]"


text = Path(sys.argv[1]).read_text(encoding="utf-8")
lines = text.splitlines()
tables = list(tables_in(lines[: lines.index("CONTORQUE\u00ae SPRING DESIGN")]))
widths = {b: size for n in INCH_TABLES for b, size in tables[n]["widths"].items()}
listed = ", ".join(f"{letter}: {size:g}" for letter, size in sorted(widths.items()))
out = [f"{HEAD}widths: {{{listed}}}\n\nguides:"]
for number, name in INCH_TABLES.items():
    out += guide_lines(name, tables[number], text)
(REPO / "tables/constant_force.yaml").write_text("\n".join([*out, *stock_lines(lines)]) + "\n")
metric = [f'"{name}": {json.dumps(tables[number])}' for number, name in METRIC_TABLES.items()]
(REPO / "tests/fixtures/vulcan-metric-figures.json").write_text("{" + ",\n".join(metric) + "}\n")
motors = list(motor_tables_in(lines))
(REPO / "tables/constant_torque.yaml").write_text("\n".join(motor_lines(motors[:5], text)) + "\n")
metric = [f'"{name}": {json.dumps(rows)}' for name, rows in zip("VWXYZ", motors[5:], strict=True)]
(REPO / "tests/fixtures/vulcan-metric-torques.json").write_text("{" + ",\n".join(metric) + "}\n")
