"""How the workbench objects: an error for the impossible, findings for the unwise."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

Severity = Literal["error", "warning", "info"]
_SEVERITIES: tuple[Severity, ...] = ("error", "warning", "info")


class SpecError(ValueError):
    """Input that cannot be used. `field` is the key, or the file, at fault."""

    def __init__(self, field: str, problem: str) -> None:
        super().__init__(field, problem)
        self.field, self.problem = field, problem

    def __str__(self) -> str:
        return f"{self.field}: {self.problem}"


@dataclass(frozen=True)
class Finding:
    """`suggestion` holds input values that are known to remove the finding."""

    code: str
    severity: Severity
    message: str
    suggestion: Mapping[str, Any] = field(default_factory=dict)

    def to_mapping(self) -> dict[str, Any]:
        mapping = {"code": self.code, "severity": self.severity, "message": self.message}
        return mapping | ({"suggestion": dict(self.suggestion)} if self.suggestion else {})


def worst_first(findings: Iterable[Finding]) -> tuple[Finding, ...]:
    return tuple(sorted(findings, key=lambda finding: _SEVERITIES.index(finding.severity)))


def has_error(findings: Iterable[Finding]) -> bool:
    return any(finding.severity == "error" for finding in findings)
