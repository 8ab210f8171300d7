import pytest

from springwb import calc
from support import NEEDS, severities, spec
from wire_support import cone, extension, torsion

FILE = """
- name: Alloy X
  like: stainless_302
  source: Mill sheet 7
  shear_modulus: 70 GPa
  tensile_strength: {1 mm: 2000, "2,5 mm": 1800}
  allowed_shear: 40 %
"""


@pytest.fixture
def file(user_tables):
    user_tables.mkdir()
    (user_tables / "materials.yaml").write_text(FILE)
    return user_tables / "materials.yaml"


def test_its_figures_are_used_and_borrowed_ones_are_marked(file):
    checked = calc.check(spec(material="alloy x"))
    results, texts = checked["results"], [finding["message"] for finding in checked["findings"]]
    assert (results["rate"], results["allowable_stress"]) == pytest.approx((2.1875, 720))
    assert results["estimated"] and "The figures of Alloy X are your own (Mill sheet 7)." in texts
    assert "tensile_strength_missing" in severities(spec(material="Alloy X", wire_diameter=3))


@pytest.mark.parametrize("make", [spec, extension, torsion, cone])
def test_a_spec_carries_them(file, make):
    before = calc.check(make(material="Alloy X"))
    carried = {"type": before["type"]} | before["inputs"]
    file.write_text(FILE.replace("70 GPa", "50 GPa"))
    assert calc.check(carried)["results"] == before["results"]
    assert "size it again" in str(calc.check(carried)["findings"])
    file.unlink()
    assert calc.check(carried)["results"] == before["results"]
    assert "material_figures" not in calc.check(carried | {"material": "music_wire"})["inputs"]


def test_sizing_takes_them_from_the_file(file):
    designs = calc.size(NEEDS | {"material": "Alloy X"})["designs"]
    file.unlink()
    assert calc.check(designs[0]["spec"])["results"] == designs[0]["results"]
    assert max(design["spec"]["wire_diameter"] for design in designs) <= 2.5


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("70 GPa", "7 MPa", "line 5: shear_modulus: .*allowed: 500 MPa"),
        ("Alloy X", "Music wire", "line 2: name: 'Music wire' is taken"),
        ("1800", "lots", "line 6: tensile_strength: "),
        ("  like: stainless_302\n", "", "wire 1: like: is missing"),
        ("source", "name", "line 4: name is given twice"),
    ],
)
def test_a_fault_names_its_line_and_spares_the_other_wires(file, old, new, message):
    file.write_text(FILE.replace(old, new))
    with pytest.raises(calc.SpecError, match=f"materials.yaml: {message}"):
        calc.check(spec(material="Alloy X"))
    assert calc.check(spec())["results"]["rate"] > 0
