import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from springwb.fit import facets
from springwb.geometry.envelope import Tube
from springwb.geometry.ring import ring_between

TRIANGLES = st.lists(st.integers(-200, 200), min_size=9, max_size=9)


def samples(triangle, count):
    a, b = (grid.ravel() for grid in np.meshgrid(*[np.linspace(0, 1, count)] * 2))
    return np.column_stack([a, (1 - a) * b, (1 - a) * (1 - b)]) @ triangle


@given(TRIANGLES)
def test_the_triangle_gap_agrees_with_dense_sampling(tenths):
    triangle, tube = np.reshape(tenths, (3, 3)) / 10, Tube(5, 7, -5.05, 5.05)
    points = samples(triangle, 500)
    points = points[np.abs(points[:, 2]) <= 5.05]
    gap = facets.radial_gap(triangle[None], tube)
    if not len(points):
        assert gap == math.inf
        return
    radii = np.hypot(points[:, 0], points[:, 1])
    sampled = max(radii.min() - 7, 5 - radii.max())
    assert sampled - 0.3 <= gap <= sampled + 1e-9


@given(TRIANGLES, st.floats(0, 9))
def test_the_search_misses_no_point_of_a_triangle(tenths, lean):
    triangle = np.reshape(tenths, (3, 3)) / 10
    ring = ring_between([-6, 2, 6], [5, 5 - lean, 5 - lean], [7, 7 + lean, 7 + lean])
    found, where = facets.nearest(triangle[None], ring, (-0.5, 100), 0.005)
    sampled = ring.signed_distance(samples(triangle, 100))[0].min()
    assert found == pytest.approx(ring.signed_distance(where)[0])
    assert sampled - 0.5 <= found <= max(sampled + 0.005, -0.5)


@given(st.floats(0, 20), st.floats(-20, 20))
def test_the_signed_distance_to_a_tube(radius, height):
    beyond = (abs(radius - 6) - 1, abs(height) - 5)
    expected = math.hypot(*np.maximum(beyond, 0)) + min(max(beyond), 0)
    point = np.array([0.6 * radius, -0.8 * radius, height])
    assert Tube(5, 7, -5, 5).ring().signed_distance(point)[0] == pytest.approx(expected, abs=1e-8)
