import re

import FreeCAD as App
import Import
import Part
import pytest

from springwb.calc import SpecError
from springwb.calc.families import analyse
from springwb.exchange.step import StepPart, placed_solid, write_step
from support import bare, extent


def part(name, z=0, **changes):
    place = App.Placement(App.Vector(0, 0, z), App.Rotation())
    solid = placed_solid(analyse(bare(total_coils=5, **changes)), place)
    return StepPart(name, solid, (1.0, 0.5, 0.0))


def imported(doc, path):
    Import.insert(str(path), doc.Name, merge=False)
    return {obj.Label: obj for obj in doc.Objects if obj.isDerivedFrom("Part::Feature")}


def test_names_places_and_colours(doc, tmp_path):
    path, names = tmp_path / "two.step", ["Feder Ø22 ばね", "it's \\ #1=X(');"]
    write_step(path, [part(names[0]), part(names[1], z=100, length=40)])
    objects, text = imported(doc, path), path.read_text(encoding="ascii")
    assert set(objects) == set(names)
    assert extent(objects[names[1]].Shape)[:2] == pytest.approx((100, 140))
    assert text.count("COLOUR_RGB('',1.000000,0.500000,0.000000)") == 2
    defined = re.findall(r"^#(\d+) = ", text, re.MULTILINE)
    assert len(defined) == len(set(defined))


def test_the_users_export_preferences_do_not_leak_in(tmp_path):
    Part.setStaticValue("write.step.unit", "INCH")
    Part.setStaticValue("write.step.schema", "AP203")
    write_step(tmp_path / "a.step", [part("a")])
    text = (tmp_path / "a.step").read_text()
    assert "automotive_design" in text
    assert "INCH" not in text
    assert extent(Part.read(str(tmp_path / "a.step")))[1] == pytest.approx(60)


def test_a_failed_export_keeps_the_old_file(tmp_path):
    path = tmp_path / "a.step"
    path.write_text("earlier")
    with pytest.raises(RuntimeError, match="one AP214 solid"):
        write_step(path, [part("a"), StepPart("flat", Part.makePlane(1, 1))])
    assert path.read_text() == "earlier"
    assert list(tmp_path.iterdir()) == [path]
    with pytest.raises(SpecError, match="cannot be written"):
        write_step(path / "below a file.step", [part("a")])
