"""Springs for FreeCAD. `springwb.calc` works anywhere; `make` needs FreeCAD.

FreeCAD imports this package at start-up, so it imports nothing heavy itself.
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

__version__ = "0.1.0"


def make(document: Any, spec: Mapping[str, Any]) -> Any:
    """Adds the spring that `spec` describes to a FreeCAD document and returns it."""
    from springwb.document.spring import make_spring

    return make_spring(document, spec)
