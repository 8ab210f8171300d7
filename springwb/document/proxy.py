"""What the workbench's saved objects share."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from springwb.calc.findings import Finding


class Stateless:
    """A proxy that saves nothing: a file saved without the addon would lose it."""

    def dumps(self) -> None:
        return None

    def loads(self, state: object) -> None:
        return None

    __getstate__ = dumps
    __setstate__ = loads


def finding_lines(findings: Iterable[Finding]) -> list[str]:
    return [f"{finding.severity}: {finding.message}" for finding in findings]


def follow_label(obj: Any, size_label: str) -> None:
    """Keeps the label true to the size, until the user writes one of their own."""
    earlier, numbered = obj.AutomaticLabel
    # A copy has its label with a number added.
    automatic = obj.Label == numbered or obj.Label.rstrip("0123456789") == earlier
    if automatic and size_label != earlier:
        obj.Label = size_label
        obj.AutomaticLabel = [size_label, obj.Label]
