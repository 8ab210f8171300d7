import FreeCAD as App
import pytest
from hypothesis import HealthCheck, settings

import springwb
from support import spec

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=150,
    suppress_health_check=[HealthCheck.too_slow, HealthCheck.filter_too_much],
)
settings.load_profile("seeded")


def pytest_terminal_summary(terminalreporter):
    kind = "GUI" if App.GuiUp else "console"
    terminalreporter.write_line(f"FreeCAD {'.'.join(App.Version()[:3])}, {kind}")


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
