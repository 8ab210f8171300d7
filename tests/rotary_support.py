"""Helpers for the tests of the rotary springs."""

import math
import random

import FreeCAD as App
import numpy as np
import Part

from springwb.calc import SpecError
from springwb.calc.families import FAMILIES, analyse
from springwb.calc.power.calibration import stock
from springwb.calc.strip.guides import cells
from springwb.fit.clearance import Scene
from springwb.fit.report import Obstacle
from springwb.geometry.families import geometry_of

INCH = 25.4
INCH_POUND = 4.4482216152605 * INCH


def motor(number="V5D46", **changes):
    return {"type": "constant_torque", "part_number": number} | changes


def power(number="SPS20F65VS", **changes):
    return {"type": "power", "part_number": number} | changes


def made_power(**changes):
    sizes = {"thickness": 0.3, "width": 10, "strip_length": 2000}
    return {"type": "power", "arbor_diameter": 7, "case_diameter": 40} | sizes | changes


def spiral(**changes):
    sizes = {"thickness": 0.5, "width": 10, "arbor_diameter": 8, "outer_diameter": 40, "coils": 5}
    return {"type": "spiral"} | sizes | changes


def reel(number="SV6G96", **changes):
    sizes = {"drum_diameter": 30, "drum_width": 8, "working_extension": 1500}
    return {"type": "reel", "part_number": number} | sizes | changes


def rotary_report(spec, standing, moving=()):
    """Among shapes that are labelled by their order."""
    spring = analyse(spec)
    shapes = enumerate([*standing, *moving])
    obstacles = [Obstacle(str(n), shape, n >= len(standing)) for n, shape in shapes]
    swept = geometry_of(spring).envelope(spring)
    scene = Scene(swept, App.Placement(), obstacles, spring.spec.required_clearance)
    return scene.report("Spring")


def at_share(spec, share):
    """Drawn that far between run down and fully wound."""
    return analyse(spec | FAMILIES[spec["type"]].posed(share * analyse(spec).model.most))


def random_spec(kind, seed, turns=8):
    """Of up to about that many turns."""
    rng = random.Random(f"{kind}{seed}")
    while True:
        spec = _MAKERS[kind](rng, turns) | {"winds": rng.choice(["clockwise", "anticlockwise"])}
        try:
            analyse(spec)
        except SpecError:
            continue
        return spec


def _motor(rng, turns):
    cell = rng.choice(cells(rng.choice("VWXYZ")))
    sizes = {"guide": cell.guide, "thickness": cell.thickness, "width": cell.width}
    spec = motor(None, **sizes) | {
        "strip_length": cell.output_spool * (10.5 + 3.5 * turns * rng.random()),
        "storage_spools": rng.choice([1, 1, 2, 3, 4]),
        "storage": rng.choice(["spool", "cavity"]),
        "gradient": rng.choice([0, 0, -20, -50]),
        "output_spool": rng.choice([None, None, 1.6 * cell.output_spool]),
    }
    try:
        least = analyse(spec).results.min_spool_spacing
    except SpecError:
        return spec
    return spec | {"spool_spacing": rng.choice([None, least, least * 1.03, least * 2])}


def _power(rng, turns):
    thickness = 10 ** rng.uniform(-1.2, 0.2)
    arbor = thickness * rng.uniform(8, 40)
    case = arbor + thickness * rng.uniform(20, 25 + 6 * turns)
    return {
        "type": "power",
        "style": rng.choice(["conventional", "prestressed"]),
        "thickness": thickness,
        "width": thickness * rng.uniform(10, 100),
        "strip_length": rng.uniform(0.15, 0.85) * math.pi * (case**2 - arbor**2) / 4 / thickness,
        "arbor_diameter": arbor,
        "case_diameter": case,
        "case": rng.choice(["case", "ring"]),
        "turning": rng.choice(["arbor", "case"]),
        "inner_end": rng.choice(["tab", "tab", "flat", "plain"]),
        "outer_end": rng.choice(["hook", "hook", "tab", "plain"]),
    }


def _spiral(rng, turns):
    thickness, coils = 10 ** rng.uniform(-1.2, 0.5), rng.uniform(2, 2 + turns)
    arbor = thickness * rng.uniform(6, 30)
    return {
        "type": "spiral",
        "thickness": thickness,
        "width": thickness * rng.uniform(3, 30),
        "arbor_diameter": arbor,
        "outer_diameter": arbor + 2 * coils * thickness * rng.uniform(1.3, 8),
        "coils": coils,
        "turning": rng.choice(["arbor", "outer_end"]),
        "inner_end": rng.choice(["tab", "flat", "plain"]),
        "outer_end": rng.choice(["tab", "hook", "straight"]),
    }


def _reel(rng, turns):
    numbers = [f"V6G{round(16 + 4 * turns * rng.random())}", rng.choice(list(stock())[:2])]
    cable = rng.uniform(0.5, 4)
    return reel(rng.choice(numbers), working_extension=None) | {
        "storage_spools": rng.choice([1, 1, 2, 3, 4]),
        "cable_diameter": cable,
        "drum_diameter": rng.uniform(12, 110),
        "drum_width": rng.choice([None, cable, cable * rng.uniform(1, 6)]),
    }


_MAKERS = {"constant_torque": _motor, "power": _power, "spiral": _spiral, "reel": _reel}


def points_along(path, step):
    """Of a centre line, with their headings and the lengths before them."""
    points, headings, lengths, before = [], [], [], 0
    for (point, heading), (length, turn) in zip(path.poses(), path.moves, strict=False):
        shares = np.linspace(0, 1, max(math.ceil(length / step), 8 * bool(turn), 1) + 1)[:-1]
        turns = np.exp(1j * turn * shares)
        chords = (turns - 1) / (1j * turn) if turn else shares
        points += list(point + heading * length * chords)
        headings += list(heading * turns)
        lengths += list(before + length * shares)
        before += length
    return np.array(points), np.array(headings), np.array(lengths)


def least_gap(paths, thickness):
    """Between the strips' faces, from points on them to every arc and straight."""
    least = math.inf
    for own in paths:
        points, _, lengths = points_along(own, own.length / 1500)
        for other in paths:
            before = 0
            for pose, (length, turn) in zip(other.poses(), other.moves, strict=False):
                local = (points - pose.point) / pose.heading
                along, gaps = local.real, abs(local.imag)
                if turn:
                    radius = length / turn
                    around = (local - 1j * radius) / (-1j * radius)
                    along = (np.angle(around) * np.sign(turn)) % math.tau * abs(radius)
                    gaps = abs(abs(around) - 1) * abs(radius)
                beside = (along >= 0) & (along <= length)
                apart = (abs(before + along - lengths) > 4 * thickness) | (other is not own)
                least = min(least, gaps[beside & apart].min(initial=math.inf))
                before += length
    return least - thickness


def tube(inner, outer, bottom, top):
    """By diameters."""
    at = App.Vector(0, 0, bottom)
    solid, hole = (Part.makeCylinder(d / 2, top - bottom, at) for d in (outer, inner))
    return solid.cut(hole)
