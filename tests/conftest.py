import os
import zlib
from itertools import count

import FreeCAD as App
import pytest
from hypothesis import HealthCheck, settings

import springwb
from support import spec

_NUMBERS = count()
_SWEEPS = ("test_sweep", "test_wire_sweep", "test_proof")
settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=150,
    suppress_health_check=[
        HealthCheck.too_slow,
        HealthCheck.filter_too_much,
        HealthCheck.function_scoped_fixture,
    ],
)
settings.load_profile("seeded")


def pytest_collection_modifyitems(items):
    """SPRINGWB_QUARTER, from 0 to 3, cuts the long sweeps down to that quarter of their seeds."""
    if quarter := os.environ.get("SPRINGWB_QUARTER"):
        items[:] = [
            item
            for item in items
            if item.path.stem not in _SWEEPS
            or "seed" not in getattr(item, "fixturenames", ())
            or zlib.crc32(item.name.encode()) % 4 == int(quarter)
        ]


def pytest_terminal_summary(terminalreporter):
    kind = "GUI" if App.GuiUp else "console"
    terminalreporter.write_line(f"FreeCAD {'.'.join(App.Version()[:3])}, {kind}")


@pytest.fixture(autouse=True)
def user_tables(tmp_path_factory, monkeypatch):
    """No test sees the tables that the user, or another test, has imported."""
    folder = tmp_path_factory.getbasetemp() / f"tables-{next(_NUMBERS)}"
    monkeypatch.setenv("SPRINGWB_TABLES", str(folder))
    return folder


@pytest.fixture
def doc():
    document = App.newDocument("Test")
    document.UndoMode = 1
    yield document
    for name in App.listDocuments():
        App.closeDocument(name)


@pytest.fixture
def spring(doc):
    obj = springwb.make(doc, spec())
    doc.recompute()
    return obj
