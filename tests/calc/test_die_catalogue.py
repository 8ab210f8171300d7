import pytest
from hypothesis import given
from hypothesis import strategies as st

from die_support import ESTIMATED, die, figures
from springwb import calc
from springwb.calc.die.catalogue import on_offer, published
from springwb.calc.die.coil import coil_of
from springwb.calc.die.row import read_row
from springwb.calc.fields import to_mapping
from support import severities


@pytest.mark.parametrize(
    ("written", "code"),
    [
        *((text, "R32-076") for text in ("R 32 - 076", "r32x76", " R32_76 ", "R32076", "R32 76")),
        *((text, "R13-025") for text in ("R13-025", "R12.5x25", "r 12,5 \u00d7 25 mm")),
        ("TO 25 \u2013 152", "A25-152"),
        ("tv6.3-25", "TV6-025"),
        ("TB8-038", "TB8-038"),
        ("SZ8030 32 x 115", "R32-115"),
    ],
)
def test_codes_read_as_people_write_them(written, code):
    assert calc.check(die(written))["inputs"]["code"] == code


@pytest.mark.parametrize(
    ("code", "message"),
    [
        ("X32-076", "such as R32-076"),
        ("R33-076", "no hole 33; allowed: 10, 12.5"),
        ("TG16-051", "no hole 16; allowed: 6.3, 8.3"),
        ("R32-077", "allowed: 32, 38, 44"),
        ("R63-025", "allowed: 64, 76"),
        ("T32-076", "import the supplier's table"),
        ("THE10-025", "import the supplier's table"),
        ("L10-025", "series THE"),
        ("", "is empty"),
    ],
)
def test_a_code_that_does_not_exist_is_refused(code, message):
    with pytest.raises(calc.SpecError, match=message) as refusal:
        calc.check(die(code))
    assert refusal.value.field == "code"


@given(st.text(max_size=30) | st.from_regex(r"[A-Z]{1,3}\d{1,3}[-x ]\d{1,5}", fullmatch=True))
def test_any_code_gives_a_spring_or_names_the_field(code):
    try:
        assert calc.check(die(code))["results"]["rate"] > 0
    except calc.SpecError as error:
        assert error.field == "code"


@pytest.mark.parametrize(
    ("code", "rate", "source"),
    [
        ("R10-025", 23.0, "Special Springs"),
        ("R13-051", 19.6, "Special Springs"),
        ("R50-064", 413.0, "Special Springs"),
        ("B32-254", 21.4, "Berger"),
        ("B40-160", 47.5, "Steinel SZ8020 40 x 160"),
        ("G63-076", 842.0, "Steinel SZ8040 63 x 076"),
    ],
)
def test_published_rows_come_first_under_their_makers_name(code, rate, source):
    found = figures(code)
    assert (found["rate"], found["source"], found["estimated"]) == (rate, source, False)


def test_makers_are_never_merged():
    own, steinel = figures("R50-064"), figures("R50-064", supplier="steinel")
    assert (own["wire_derived"], own["solid_length"]) == (True, 41.6)
    assert (steinel["wire_width"], steinel["wire_height"]) == (11.3, 7.4)
    assert (steinel["solid_length_estimated"], own["solid_length_estimated"]) == (True, False)
    assert figures("B32-254", supplier="Steinel")["rate"] == 22.2
    with pytest.raises(calc.SpecError, match="not in the table of Berger"):
        figures(supplier="Berger")
    with pytest.raises(calc.SpecError, match="allowed: Special Springs, Berger, Steinel"):
        figures(supplier="Nobody")


def test_steinels_own_series_say_so():
    assert severities(die("A25-152"))["own_series"] == "warning"
    assert "own_series" not in severities(die("G40-064"))


@pytest.mark.parametrize(
    ("code", "load", "share", "colour"),
    [
        ("R20-064", 1400, 0.30, "red"),
        ("VL25-051", 680, 0.50, "light green"),
        ("V16-038", 300, 0.40, "green"),
        ("B25-089", 1260, 0.375, "blue"),
        ("G13-025", 340, 0.25, "yellow"),
        ("A63-102", 18200, 0.15, "grey"),
        ("TG6-025", 120, 0.30, "yellow"),
    ],
)
def test_other_sizes_are_estimated_from_the_load_table(code, load, share, colour):
    free = int(code[-3:])
    checked = calc.check(die(code, working_length=free * (1 - share)))
    found = checked["results"]
    assert found["working_force"] == pytest.approx(load, rel=1e-3)
    assert (found["estimated"], found["source"], found["colour"]) == (True, ESTIMATED, colour)
    spread = max(0.01 * free, 0.75) / (share * free)
    assert found["working_force_min"] == pytest.approx(0.8 * load * (1 - spread), rel=1e-3)
    assert found["working_force_max"] == pytest.approx(1.2 * load * (1 + spread), rel=1e-3)
    assert any(ESTIMATED in finding["message"] for finding in checked["findings"])


def test_the_estimate_is_within_its_tolerance_of_the_published_rates():
    rows = [listing.row for listing in published()]
    misses = [abs(r.rate / r.of_series.rate(r.hole_diameter, r.free_length) - 1) for r in rows]
    assert len(misses) == 250
    assert max(misses) < 0.205


def test_the_published_rows_pass_the_checks_of_an_import():
    rows = [listing.row for listing in published()]
    assert rows and [read_row(to_mapping(row)).rate for row in rows] == [row.rate for row in rows]


def sheet_rate(coil):
    """The stainless maker's formulas, for chrome silicon and two dead coils."""
    short, long = sorted((coil.width, coil.height))
    cube = (coil.solid_length / coil.height - 2) * coil.mean_diameter**3 / 79290
    if coil.round_wire:
        return short**4 / (8 * cube)
    if long <= 2 * short:
        return long**3 * short**3 / (2.79 * cube * (long**2 + short**2))
    return short**3 * (long - 0.63 * short) / (2.35 * cube)


def test_every_coil_fits_its_hole_and_rod_and_a_derived_one_gives_its_rate():
    offered = on_offer()
    assert len(offered) > 1000
    for row in (listing.row for listing in offered):
        coil = coil_of(row)
        assert row.rod_diameter < coil.inner_diameter
        assert coil.outer_diameter(coil.solid_length) < row.hole_diameter
        assert coil.solid_length < row.free_length - row.deflection_d
        assert coil.round_wire == row.series.startswith("T")
        if coil.wire_derived:
            assert sheet_rate(coil) == pytest.approx(row.rate, rel=0.02)


@pytest.mark.parametrize(("code", "height"), [("R32-076", 5.3), ("R50-089", 7.4), ("V40-076", 4.0)])
def test_a_derived_wire_is_near_the_one_that_steinel_publishes_for_its_neighbours(code, height):
    assert figures(code)["wire_height"] == pytest.approx(height, rel=0.05)
    assert severities(die(code))["drawn_for_fit"] == "info"


@pytest.mark.parametrize("length", [64, 76, 89, 102, 115, 127, 139])
def test_an_estimated_solid_length_errs_on_the_long_side(length):
    true, estimated = (figures(f"R50-{length}", supplier=s) for s in ("Special Springs", "Steinel"))
    assert true["solid_length"] <= estimated["solid_length"] < 1.1 * true["solid_length"]
