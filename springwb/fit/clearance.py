"""Judges parts against a spring's envelope. This code knows no family.

Guides are found first, since they decide how far the spring can sway towards the rest.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import cached_property

import FreeCAD as App
import numpy as np

from springwb.calc.units import LENGTH
from springwb.fit import margins
from springwb.fit.guides import Candidate, Guide, find_guides
from springwb.fit.neighbour import Neighbour, guide_reach, unmeasured
from springwb.fit.report import CONTACT, KERNEL_ERRORS, FitReport, Obstacle, PartFit, Undetermined
from springwb.fit.sway import prevent_buckling, sway_within
from springwb.geometry.envelope import Envelope, Sway, Sweep

__all__ = ["CONTACT", "Scene", "judge_parts"]
_NO_CANDIDATE = Candidate(np.empty((0, 3, 3)), np.empty(0), 0)
_BUCKLES = "The spring buckles within its travel, and too little of it is guided."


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

    @cached_property
    def sway(self) -> Sway:
        """Another spring sways itself, so it limits nothing."""
        pairs = zip(self.obstacles, self._guides, strict=True)
        firm = [guide for part, own in pairs if part.swayed is None for guide in own]
        return sway_within(firm, self.envelope)

    @property
    def rests_on_a_moving_part(self) -> bool:
        with suppress(*KERNEL_ERRORS):
            return any(near.part.moving and near.rests for near in self._neighbours)
        return False

    def report(self, spring: str) -> FitReport:
        envelope, sway = self.envelope, self.sway
        fits = list(map(self._judge, self._neighbours, self._guides))
        all_guides = [guide for own in self._guides for guide in own]
        buckles = envelope.stable_spans and not prevent_buckling(all_guides, envelope)
        if not (envelope.seated or self.rests_on_a_moving_part):
            pairs = zip(fits, self._neighbours, strict=True)
            fits = [self._doubt_pose(fit, near.part) for fit, near in pairs]
        basis = f"{envelope.basis} {_sway_text(sway, envelope)}".strip()
        is_carried = any(fit.rests and not fit.moving for fit in fits)
        found = list(self._margins(fits, is_carried))
        basis += " No part carries its fixed end." * bool(envelope.tooling and not is_carried)
        return FitReport(
            spring,
            tuple(sorted(fits, key=lambda fit: fit.rank)),
            self.required,
            basis,
            doubt=_BUCKLES if buckles and not envelope.guided else "",
            sway=(sway.fixed_end, sway.moving_end),
            travel=envelope.travel,
            margins=tuple(sorted(found, key=lambda fit: fit.rank)),
        )

    def _margins(self, fits: list[PartFit], is_carried: bool) -> Iterator[PartFit]:
        tooling, travel = self.envelope.tooling, self.envelope.travel
        if tooling is None or travel is None:
            return
        yield margins.closure(tooling, travel)
        for near, guides, fit in zip(self._neighbours, self._guides, fits, strict=True):
            part, is_bore = near.part, any(guide.outside for guide in guides)
            if part.doubt or part.swayed is not None or fit.verdict == "interference":
                continue
            self._tick()
            try:
                if tooling.rod:
                    yield from margins.around_rod(near, tooling.rod, travel, self.required)
                if is_bore or fit.rests:
                    yield from margins.around_pocket(near, tooling, is_bore, is_carried)
            except (Undetermined, *KERNEL_ERRORS) as error:
                named = replace(part, label=f"Margins in {part.label}")
                yield unmeasured(named, "undetermined", str(error))

    @cached_property
    def _guides(self) -> list[list[Guide]]:
        """By part. Those that stand and those that move are found apart."""
        found: dict[Neighbour, list[Guide]] = {}
        for sweep in (self.envelope.fixed, self.envelope.moving):
            group = [near for near in self._neighbours if near.sweep is sweep]
            found |= dict(zip(group, self._guides_among(group, sweep), strict=True))
        return [found[near] for near in self._neighbours]

    def _guides_among(self, group: list[Neighbour], sweep: Sweep) -> list[list[Guide]]:
        candidates = []
        for near in group:
            self._tick()
            candidates.append(_NO_CANDIDATE)
            # A part that fails here fails again when it is judged, and is reported then.
            with suppress(*KERNEL_ERRORS):
                # Springs that stand around this one sway too, and are no guide for it.
                if not near.part.doubt and (near.part.swayed is None or near.is_nested):
                    candidates[-1] = near.as_candidate()
        allowance = max((near.part.allowance for near in group), default=0)
        reach = guide_reach(sweep, self.envelope.lean, self.required) + allowance
        return find_guides(sweep, candidates, reach)

    def _beside(self, part: Obstacle, sweep: Sweep) -> Neighbour:
        return Neighbour(part, self.placement, sweep, self.envelope.most_sway, self.required)

    def _judge(self, near: Neighbour, guides: list[Guide]) -> PartFit:
        self._tick()
        try:
            return near.judge(self.sway, guides)
        except Undetermined as reason:
            return unmeasured(near.part, "undetermined", str(reason))
        except KERNEL_ERRORS as error:
            return unmeasured(near.part, "undetermined", f"The kernel failed: {error}")

    def _doubt_pose(self, fit: PartFit, part: Obstacle) -> PartFit:
        """With nothing on the moving seat, a moving part may be modelled at another length."""
        if not fit.moving or fit.verdict != "clear":
            return fit
        near = self._beside(part, self.envelope.any_pose)
        anywhere = self._judge(near, self._guides_among([near], near.sweep)[0])
        if anywhere.verdict == "clear":
            return replace(anywhere, rests=False, note="", state=fit.state, length=fit.length)
        note = (
            "No moving part rests on the spring, so its place in the stroke is unknown. "
            "Draw the spring at the length where it meets its moving seat."
        )
        return unmeasured(part, "undetermined", note)


def _sway_text(sway: Sway, envelope: Envelope) -> str:
    at_foot, at_top = LENGTH.text(sway.fixed_end), LENGTH.text(sway.moving_end)
    if sway.fixed_end:
        return f"Its guides let its fixed end stand {at_foot} off the axis, and the other {at_top}."
    if sway.moving_end:
        return f"No guide limits its lean of up to {at_top}; its fixed end is taken as held."
    return "It is marked as guided, so it is taken to stay on its axis." * envelope.guided
