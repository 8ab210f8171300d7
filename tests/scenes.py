"""Seeded scenes whose answers follow from how they are built, with no kernel and no envelope."""

import math
import random
from dataclasses import dataclass

import FreeCAD as App
import numpy as np
import Part

from springwb import calc
from support import box, cylinder

V = App.Vector


@dataclass
class Spring:
    """A random spring, drawn somewhere in its travel and seen from one of its seats."""

    spec: dict
    results: dict
    moving: bool

    def __post_init__(self):
        results = self.results
        self.inner, self.outer = results["inner_diameter"] / 2, results["outer_diameter"] / 2
        self.widest = (results["solid_outer_diameter"] + results["diameter_tolerance"]) / 2
        self.narrowest = self.inner - results["diameter_tolerance"] / 2
        self.longest = self.spec["preload_length"]
        self.bottom = self.spec["length"] - self.longest if self.moving else 0
        self.top = self.bottom + self.longest

    def gap_to(self, radius, heights, outside=True):
        """From a stretch of heights at one radius to the leaning spring, at every length."""
        lengths = np.linspace(self.spec["working_length"], self.longest, 300)[:, None]
        z = np.linspace(*heights, 50) - (self.spec["length"] - lengths if self.moving else 0)
        r = radius - self.widest if outside else self.narrowest - radius
        lean = self.results["squareness"]
        along = np.clip((r * lean + z * lengths) / (lean**2 + lengths**2), 0, 1)
        gaps = np.hypot(r - along * lean, z - along * lengths)
        return np.where((r < along * lean) & (z <= lengths), 0, gaps).min()

    def on_diameter(self, gap, outside=True):
        return gap - (self.widest - self.outer if outside else self.inner - self.narrowest)


@dataclass
class Scene:
    kind: str
    spring: Spring
    shape: Part.Shape
    placement: App.Placement
    gap: float
    worst: float

    @property
    def verdict(self):
        if self.gap < -0.001:
            return "interference"
        return "tight" if self.worst < self.spring.spec["required_clearance"] else "clear"


def random_spring(rng):
    wire = rng.uniform(1.2, 6)
    mean = rng.uniform(max(6 * wire, 22), max(10 * wire, 30))
    free = rng.uniform(2.4, 3.6) * mean
    coils = round(free / wire * rng.uniform(0.25, 0.35), 1)
    preload, working = free * rng.uniform(0.8, 0.95), free * rng.uniform(0.5, 0.7)
    spec = {
        "type": "compression",
        "wire_diameter": wire,
        "mean_diameter": mean,
        "free_length": free,
        "total_coils": coils,
        "preload_length": preload,
        "working_length": working,
        "length": rng.uniform(working, preload),
        "tolerance_grade": rng.choice("112"),
        "required_clearance": rng.choice([0.05, 0.1, 0.3]),
    }
    return Spring(spec, calc.check(spec)["results"], moving=rng.random() < 0.3)


def height_in(spring, rng, margin):
    """More often low than high: there the lean leaves room for a clear."""
    return spring.bottom + margin + rng.random() ** 2 * (spring.longest - 2 * margin - 1)


def seat(spring):
    heights = (spring.top, spring.top + 6) if spring.moving else (-6, 0)
    return box((-70, 70), (-70, 70), heights)


def guide(spring, gap, outside, heights):
    near = spring.on_diameter(gap, outside)
    radius = spring.outer + gap if outside else spring.inner - gap
    growth = spring.widest - spring.outer + spring.inner - spring.narrowest
    if gap <= spring.results["squareness"] + spring.spec["required_clearance"] + growth:
        return near
    return spring.gap_to(radius, heights, outside)


def from_its_seat(spring, rng):
    reach = spring.longest * rng.uniform(0.1, 0.95)
    return (spring.top - reach, spring.top) if spring.moving else (0, reach)


def pocket(spring, gap, rng):
    heights = from_its_seat(spring, rng)
    wall = box((-70, 70), (-70, 70), heights).cut(cylinder(2 * (spring.outer + gap), *heights))
    return seat(spring).fuse(wall), guide(spring, gap, True, heights)


def sleeve(spring, gap, rng):
    heights, bore = (spring.bottom - 20, spring.top + 20), 2 * (spring.outer + gap)
    shape = cylinder(bore + rng.choice([0.1, 2, 30]), *heights).cut(cylinder(bore, *heights))
    return shape, guide(spring, gap, True, (spring.bottom, spring.top))


def rod(spring, gap, rng):
    shape = cylinder(2 * (spring.inner - gap), spring.bottom - 30, spring.top + 30)
    shape = shape.toNurbs() if rng.random() < 0.3 else shape
    return shape, guide(spring, gap, False, (spring.bottom, spring.top))


def spigot(spring, gap, rng):
    heights = from_its_seat(spring, rng)
    shape = seat(spring).fuse(cylinder(2 * (spring.inner - gap), *heights))
    return shape, guide(spring, gap, False, heights)


def pin_alongside(spring, gap, rng):
    radius, low = rng.uniform(0.5, 4), height_in(spring, rng, 2)
    shape = cylinder(2 * radius, low, low + 2.5, x=spring.outer + gap + radius)
    return shape, spring.gap_to(spring.outer + gap, (low, low + 2.5))


def pin_across(spring, gap, rng):
    radius = rng.uniform(0.5, 3)
    x, z = spring.outer + gap + radius, height_in(spring, rng, radius + 1)
    shape = Part.makeCylinder(radius, 90, V(x, -rng.uniform(5, 85), z), V(0, 1, 0))
    return shape, spring.gap_to(x, (z, z)) - radius


def pin_askew(spring, gap, rng):
    """Its distance to the leaning spring is that of its axis, point by point."""
    radius, tilt = rng.uniform(0.5, 2), rng.uniform(0.1, 1)
    centre = V(spring.outer + gap + radius, 0, height_in(spring, rng, 10))
    way = V(0, math.cos(tilt), math.sin(tilt))
    axis = [centre + way * step for step in np.linspace(-8, 8, 81)]
    worst = min(spring.gap_to(math.hypot(p.x, p.y), (p.z, p.z)) for p in axis) - radius
    return Part.makeCylinder(radius, 30, centre - way * 15, way), worst


def rib_on_the_seat(spring, gap, rng):
    reach, half = rng.uniform(1, 12), rng.uniform(0.1, 3)
    heights = (spring.top - reach, spring.top) if spring.moving else (0, reach)
    rib = box((spring.outer + gap, 70), (-half, half), heights)
    return seat(spring).fuse(rib), spring.gap_to(spring.outer + gap, heights)


def thin_rib(spring, gap, rng):
    low = height_in(spring, rng, 1)
    heights = (low, low + rng.choice([0.01, 0.5]))
    shape = box((spring.outer + gap, 90), (-40, 55), heights)
    return shape, spring.gap_to(spring.outer + gap, heights)


def sphere_outside(spring, gap, rng):
    radius = rng.choice([0.6, 3, 12])
    x, z = spring.outer + gap + radius, height_in(spring, rng, 1)
    return turned_sphere(radius, V(x, 0, z), rng), spring.gap_to(x, (z, z)) - radius


def sphere_inside(spring, gap, rng):
    radius = rng.uniform(0.6, 2)
    x, z = spring.inner - gap - radius, height_in(spring, rng, 3)
    return turned_sphere(radius, V(x, 0, z), rng), spring.gap_to(x, (z, z), False) - radius


def turned_sphere(radius, centre, rng):
    ball = Part.makeSphere(radius)
    ball.Placement = App.Placement(centre, random_rotation(rng))
    return Part.makeCompound([ball])


def random_rotation(rng):
    return App.Rotation(*(rng.uniform(-180, 180) for _ in range(3)))


KINDS = [pocket, sleeve, rod, spigot, pin_alongside, pin_across, pin_askew]
KINDS += [rib_on_the_seat, thin_rib, sphere_outside, sphere_inside]


def scene(seed):
    rng = random.Random(seed)
    spring, kind, gap = random_spring(rng), KINDS[seed % len(KINDS)], rng.uniform(-0.5, 2)
    shape, worst = kind(spring, gap, rng)
    placement = App.Placement(V(*(rng.uniform(-500, 500) for _ in range(3))), random_rotation(rng))
    shape = Part.makeCompound([shape])
    shape.Placement = placement.multiply(App.Placement(V(), V(0, 0, 1), rng.uniform(0, 360)))
    return Scene(kind.__name__, spring, shape, placement, gap, max(worst, 0))
