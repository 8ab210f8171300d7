"""Helpers for the tests of extension, torsion, shaped and disc springs, and their kin."""

import math
import random

from springwb.calc import SpecError
from springwb.calc.disc.mechanics import standard
from springwb.calc.extension.spec import HOOKS
from springwb.calc.families import FAMILIES, analyse
from springwb.calc.torsion.spec import LEGS


def _spec(kind, sizes, changes):
    return {key: v for key, v in ({"type": kind} | sizes | changes).items() if v is not None}


def extension(**changes):
    """Free, it is 22 mm of body and two loops of 14 mm."""
    return _spec("extension", {"wire_diameter": 2, "outer_diameter": 18, "body_coils": 10}, changes)


def torsion(**changes):
    sizes = {"wire_diameter": 2, "outer_diameter": 22, "body_coils": 6.25, "working_angle": 90}
    return _spec("torsion", sizes, changes)


def cone(**changes):
    sizes = {"form": "conical", "wire_diameter": 2, "outer_diameter": 32, "total_coils": 8}
    return _spec("shaped", sizes | {"small_outer_diameter": 14, "free_length": 45}, changes)


def rectangular(width=3, height=2, **changes):
    sizes = {"wire_width": width, "wire_height": height, "outer_diameter": 20 + width}
    return _spec("shaped", sizes | {"total_coils": 8, "free_length": 55}, changes)


def discs(**changes):
    return _spec("disc", {"code": "B40", "in_series": 6}, changes)


def counterbalance(**changes):
    sizes = {"wire_diameter": "0.135 in", "outer_diameter": 28.575, "body_coils": 120}
    door = {"door_weight": 100, "travel": 500, "drum_diameter": 50, "inner_length": "37.5 in"}
    return _spec("counterbalance", sizes | door, changes)


def tape(**changes):
    return _spec("cross_curved", {"strip_length": 220}, changes)


def random_spring(kind, seed):
    """A third are free, a third at the far end of their travel, and the rest between."""
    rng = random.Random(f"{kind}{seed}")
    share = [0, 1, rng.random()][seed % 3]
    while True:
        try:
            spec, start, end = _MAKERS[kind](rng)
            at = start + share * (end - start)
            return analyse(spec | (FAMILIES[kind].posed(at) if FAMILIES[kind].pose else {}))
        except SpecError:
            continue


def _spread(rng, low, high):
    return low * (high / low) ** rng.random()


def _coil(rng, coils):
    wire = _spread(rng, 0.15, 12)
    return wire, {
        "wire_diameter": wire,
        "outer_diameter": wire * (1 + _spread(rng, 3.6, 20)),
        "body_coils": round(_spread(rng, 2, coils), rng.choice([0, 1, 2])),
        "hand": rng.choice(["right", "left"]),
    }


def _extension(rng):
    wire, sizes = _coil(rng, 25)
    spec = extension(**sizes, ends=rng.choice(list(HOOKS))) | {
        "moving_end": rng.choice(["same"] * 5 + list(HOOKS)),
        "hook_gap": rng.choice([None, None, wire * _spread(rng, 0.25, 8)]),
        "bend_radius": rng.choice([None, None, wire * _spread(rng, 0.75, 5)]),
    }
    results = analyse(spec).results
    most = results.body_coils * results.mean_diameter * 0.6
    return spec, results.free_length, results.free_length + most


def _torsion(rng):
    wire, sizes = _coil(rng, 20)
    spec = torsion(**sizes, working_angle=None, coil_gap=rng.choice([0, 0, wire * rng.random()]))
    for leg in ("leg_1", "leg_2"):
        spec |= {leg: rng.choice(LEGS), f"{leg}_length": wire * _spread(rng, 2, 60)}
    return spec, 0, analyse(spec).results.end_angle


def _shaped(rng):
    wire, form = (
        _spread(rng, 0.2, 10),
        rng.choice(["cylindrical", "conical", "barrel", "hourglass"]),
    )
    small, coils = wire * _spread(rng, 3.6, 10), round(_spread(rng, 4, 10), rng.choice([0, 1, 2]))
    outer = small * (1 if form == "cylindrical" else _spread(rng, 1.1, 4))
    spec = {
        "type": "shaped",
        "form": form,
        "outer_diameter": outer,
        "total_coils": coils,
        "free_length": coils * (wire + small * rng.uniform(0.05, 0.7)),
        "pitch_ratio": rng.choice([1, _spread(rng, 0.4, 2.5)]),
        "ends": rng.choice(["closed", "closed_ground"]),
        "hand": rng.choice(["right", "left"]),
    }
    if form != "cylindrical":
        spec |= {"wire_diameter": wire, "small_outer_diameter": small}
    elif rng.random() < 0.8:
        spec |= {"wire_width": wire, "wire_height": wire * rng.choice([1, _spread(rng, 0.25, 4)])}
    else:
        spec["wire_diameter"] = wire
    return spec, spec["free_length"], analyse(spec).results.solid_length


def _disc(rng):
    outer = _spread(rng, 6, 400)
    thickness = outer / _spread(rng, 15, 60)
    sizes = {"outer_diameter": outer, "inner_diameter": outer / rng.uniform(1.3, 3.5)}
    sizes |= {"thickness": thickness, "free_height": thickness * rng.uniform(1.1, 3)}
    spec = {"type": "disc", "in_series": rng.randint(1, 6), "in_parallel": rng.randint(1, 3)}
    spec |= rng.choice([sizes, {"code": rng.choice(list(standard()))}])
    results = analyse(spec := spec | {"guide": rng.choice(["rod", "sleeve"])}).results
    return spec, results.free_length, results.solid_length


def _counterbalance(rng):
    spec = counterbalance(
        wire_diameter=rng.choice(["0.12 in", "0.135 in"]),
        outer_diameter=rng.uniform(22, 60),
        body_coils=round(_spread(rng, 10, 60), 1),
        springs=rng.choice([1, 2]),
        travel=(travel := _spread(rng, 50, 600)),
        drum_diameter=_spread(rng, 20, 150),
        hand=rng.choice(["right", "left"]),
    )
    return spec, 0, travel


def _tape(rng):
    thickness = _spread(rng, 0.05, 1)
    coil = thickness * _spread(rng, 30, 400)
    sizes = {"thickness": thickness, "coil_diameter": coil, "width": coil * rng.uniform(0.2, 2)}
    length = math.pi * coil * _spread(rng, 0.3, 8)
    return tape(**sizes, strip_length=length, drawn_at=rng.choice(["free", "working"])), 0, 0


_MAKERS = {
    "extension": _extension,
    "torsion": _torsion,
    "shaped": _shaped,
    "disc": _disc,
    "counterbalance": _counterbalance,
    "cross_curved": _tape,
}
