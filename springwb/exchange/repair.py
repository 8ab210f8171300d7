"""Restores the workbench's objects in a document that was saved without the addon."""

from __future__ import annotations

from typing import Any

from springwb.document.clearance_check import ClearanceCheck
from springwb.document.hardware import Copies, Hardware
from springwb.document.pockets import Pockets
from springwb.document.spring import Spring
from springwb.document.spring_set import SpringSet
from springwb.exchange.sheet_page import Sheet

# Each by a property that only its objects have.
_PROXIES: dict[str, Any] = {
    "SetFormat": SpringSet,
    "SpringType": Spring,
    "HardwareFormat": Hardware,
    "SpringCopies": Copies,
    "PocketFormat": Pockets,
    "CheckFormat": ClearanceCheck,
    "SheetFormat": Sheet,
}


def broken_objects(document: Any) -> list[tuple[Any, Any]]:
    """Each with the class of the proxy that it has lost."""
    return [
        (obj, kind)
        for mark, kind in _PROXIES.items()
        for obj in document.Objects
        if {mark, "Proxy"} <= set(obj.PropertiesList) and not isinstance(obj.Proxy, kind)
    ]


def repair(document: Any) -> list[Any]:
    """Returns what it has restored. Parts may have moved meanwhile, so all that is recomputed."""
    broken = broken_objects(document)
    for obj, kind in broken:
        obj.Proxy = kind()
    for obj, _ in broken:
        obj.Proxy.onDocumentRestored(obj)
        obj.touch()
    if broken:
        document.recompute()
    return [obj for obj, _ in broken]
