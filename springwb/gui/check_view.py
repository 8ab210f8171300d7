"""How a clearance check shows. Documents store this module's name and the class name."""

from __future__ import annotations

from typing import Any

from pivy import coin

from springwb.gui.display import VERDICT_COLOURS
from springwb.gui.view_provider import PanelView
from springwb.resources import resource

_MODE = "Verdict"


class ClearanceCheckView(PanelView):
    menu_text = "Check now"

    def attach(self, view: Any) -> None:
        super().attach(view)
        # An object with no display mode is greyed out in the tree, verdict and all.
        view.addDisplayMode(coin.SoGroup(), _MODE)

    def getDisplayModes(self, view: Any) -> list[str]:
        return [_MODE]

    def getDefaultDisplayMode(self) -> str:
        return _MODE

    def getIcon(self) -> str:
        check = self._view.Object
        if not getattr(check, "UpToDate", False):
            return str(resource("icons", "verdict_out_of_date.svg"))
        known = check.Verdict in VERDICT_COLOURS
        return str(resource("icons", f"verdict_{check.Verdict}.svg" if known else "clearance.svg"))

    def updateData(self, check: Any, name: str) -> None:
        if name in ("Verdict", "UpToDate"):
            check.ViewObject.signalChangeIcon()

    def doubleClicked(self, view: Any) -> bool:
        from springwb.gui.commands import edit_check

        edit_check(view.Object)
        return True


def dress(check: Any) -> None:
    if check.ViewObject is not None and not check.ViewObject.Proxy:
        check.ViewObject.Proxy = ClearanceCheckView()
