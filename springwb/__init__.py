"""Springs for FreeCAD. `springwb.calc` works anywhere; the functions here need FreeCAD.

FreeCAD imports this package at start-up, so it imports nothing heavy itself.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

__version__ = "0.1.0"


def make(document: Any, spec: Mapping[str, Any]) -> Any:
    """Adds the spring that `spec` describes to a FreeCAD document and returns it."""
    from springwb.document.spring import make_spring

    return make_spring(document, spec)


def seat(spring: Any, *picks: tuple[Any, str]) -> None:
    """Makes `spring` follow seats such as `(housing, "Face7")`. With none, it is released."""
    from springwb.document.spring import seat_spring

    seat_spring(spring, picks)


def place(spring: Any, *picks: tuple[Any, str], **options: Any) -> Any:
    """Stands a die spring in pockets, and returns its set.

    The picks are the plate's face, the facing plate's, and any holes, vertices or `(sketch, "")`.
    """
    from springwb.document.placing import place_spring

    return place_spring(spring, picks, options)


def make_check(document: Any, springs: Sequence[Any] = (), parts: Sequence[Any] = ()) -> Any:
    """Adds a clearance check, and recomputes. No springs means all; no parts, all visible ones."""
    from springwb.document.anchors import anchor_at
    from springwb.document.clearance_check import add_check

    check = add_check(document, [anchor_at(obj) for obj in springs], [anchor_at(p) for p in parts])
    document.recompute()
    return check
