import ast
import os
import subprocess
from xml.etree import ElementTree

import FreeCAD as App
import Part
import pytest

import springwb
from support import REPO

LAYERS = {"calc": 0, "geometry": 1, "fit": 2, "document": 3, "exchange": 4, "gui": 5, "cli": 5}
OUTSIDE = {"FreeCAD": 1, "Part": 1, "MeshPart": 1, "Import": 4, "FreeCADGui": 5, "PySide": 5}
OUTSIDE |= {"pivy": 5}


def imports(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            assert node.level == 0
            yield from (f"{node.module}.{alias.name}" for alias in node.names)


@pytest.mark.parametrize("layer", LAYERS)
def test_imports_run_one_way(layer):
    files = [*(REPO / "springwb" / layer).rglob("*.py"), *(REPO / "springwb").glob(f"{layer}.py")]
    assert files
    for path in files:
        for name in imports(path):
            top, second, *_ = [*name.split("."), ""]
            rank = LAYERS.get(second, 0) if top == "springwb" else OUTSIDE.get(top, 0)
            assert rank <= LAYERS[layer], f"{path} imports {name}"
            assert layer == "gui" or not (top.startswith("PySide") or second == "gui")


def test_the_release_is_the_one_asked_for():
    assert ".".join(App.Version()[:3]).startswith(os.environ.get("EXPECT_FREECAD", ""))
    assert tuple(map(int, App.Version()[:2])) >= (0, 20)


def test_freecad_reads_the_package_metadata():
    metadata = App.Metadata(str(REPO / "package.xml"))
    assert metadata.Name == "Springs"
    assert (REPO / metadata.Icon).is_file()
    version = ElementTree.parse(REPO / "package.xml").find("{*}version").text
    assert version == springwb.__version__


def test_the_key_reference_is_current():
    command = ["/usr/bin/python3", REPO / "scripts/write_reference.py", "--print"]
    fresh = subprocess.run(command, capture_output=True, check=True).stdout.decode()
    assert fresh == (REPO / "docs/reference.md").read_text(encoding="utf-8")


def test_the_demo_does_the_whole_job(tmp_path):
    headless = {key: value for key, value in os.environ.items() if "DISPLAY" not in key}
    environment = headless | {"SPRINGWB_OUT": str(tmp_path), "SPRINGWB_CACHE": str(tmp_path)}
    demo = subprocess.run([REPO / "scripts/demo"], env=environment, capture_output=True, check=True)
    assert b" mm: clear" in demo.stdout
    assert Part.read(str(tmp_path / "plunger_spring.step")).isValid()
    assert (tmp_path / "plunger.FCStd").stat().st_size > 10_000
