"""Judges parts against a spring's envelope. This code knows no family.

Guides are found first, since they decide how far the spring can sway towards the rest.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import replace
from functools import cached_property

import FreeCAD as App
import Part

from springwb.calc.units import LENGTH
from springwb.fit.guides import Guide, sway_within
from springwb.fit.neighbour import Neighbour, unmeasured
from springwb.fit.report import CONTACT, FitReport, Obstacle, PartFit, Undetermined
from springwb.geometry.envelope import Envelope, Sway, Sweep

__all__ = ["CONTACT", "Scene", "judge_parts"]
_KERNEL_ERRORS = (Part.OCCError, RuntimeError, ValueError)


def judge_parts(
    envelope: Envelope, placement: App.Placement, obstacles: Iterable[Obstacle], required: float
) -> tuple[PartFit, ...]:
    """The verdict on each part, worst first, for a spring standing at `placement`."""
    return Scene(envelope, placement, obstacles, required).report("").parts


class Scene:
    """A spring among parts. `tick` is called between slow steps, and may raise to stop."""

    def __init__(
        self,
        envelope: Envelope,
        placement: App.Placement,
        obstacles: Iterable[Obstacle],
        required: float,
        tick: Callable[[], None] = lambda: None,
    ) -> None:
        self.envelope, self.placement = envelope, placement
        self.required, self._tick = required, tick
        self.obstacles = list(obstacles)
        self._neighbours = [
            self._beside(part, envelope.moving if part.moving else envelope.fixed)
            for part in self.obstacles
        ]

    @property
    def sway(self) -> Sway:
        return self._guidance[0]

    @property
    def rests_on_a_moving_part(self) -> bool:
        with suppress(*_KERNEL_ERRORS):
            return any(near.part.moving and near.rests for near in self._neighbours)
        return False

    def report(self, spring: str) -> FitReport:
        envelope, (sway, held) = self.envelope, self._guidance
        fits = [self._judge(near) for near in self._neighbours]
        if not (envelope.seated or self.rests_on_a_moving_part):
            pairs = zip(fits, self._neighbours, strict=True)
            fits = [self._doubt_pose(fit, near.part) for fit, near in pairs]
        return FitReport(
            spring,
            tuple(sorted(fits, key=lambda fit: fit.rank)),
            self.required,
            f"{envelope.basis} {_sway_text(sway, envelope)}".strip(),
            doubt="" if held or envelope.guided else envelope.needs_guide,
            sway=(sway.fixed_end, sway.moving_end),
            travel=envelope.travel,
        )

    @cached_property
    def _guidance(self) -> tuple[Sway, bool]:
        guides: list[Guide] = []
        for near in self._neighbours:
            self._tick()
            # A part that fails here fails again when it is judged, and is reported then.
            with suppress(*_KERNEL_ERRORS):
                guides += near.guides if near.part.swayed is None else []
        return sway_within(guides, self.envelope)

    def _beside(self, part: Obstacle, sweep: Sweep) -> Neighbour:
        return Neighbour(part, self.placement, sweep, self.envelope.lean, self.required)

    def _judge(self, near: Neighbour) -> PartFit:
        self._tick()
        try:
            return near.judge(self.sway)
        except Undetermined as reason:
            return unmeasured(near.part, "undetermined", str(reason))
        except _KERNEL_ERRORS as error:
            return unmeasured(near.part, "undetermined", f"The kernel failed: {error}")

    def _doubt_pose(self, fit: PartFit, part: Obstacle) -> PartFit:
        """With nothing on the moving seat, a moving part may be modelled at another length."""
        if not fit.moving or fit.verdict != "clear":
            return fit
        anywhere = self._judge(self._beside(part, self.envelope.any_pose))
        if anywhere.verdict == "clear":
            return replace(anywhere, rests=False, note="", state=fit.state, length=fit.length)
        note = (
            "No moving part rests on the spring, so its place in the stroke is unknown. "
            "Draw the spring at the length where it meets its moving seat."
        )
        return unmeasured(part, "undetermined", note)


def _sway_text(sway: Sway, envelope: Envelope) -> str:
    if not sway.moving_end:
        return (
            "The spring is marked as guided, so it is taken to stay on its axis." * envelope.guided
        )
    amount = LENGTH.text(sway.moving_end)
    if sway.moving_end < envelope.lean:
        return f"Its guides let the spring stand up to {amount} off its axis."
    return f"No guide limits its lean of up to {amount}; its fixed end is taken to stay in place."
