"""Registers the workbench. Everything heavy waits until it is opened or a spring loads."""

from typing import Any

import FreeCADGui as Gui

from springwb import hooks
from springwb.resources import resource


class SpringsWorkbench(Gui.Workbench):
    MenuText = "Springs"
    ToolTip = "Size, model, check and export springs"
    Icon = str(resource("icons", "workbench.svg"))

    def Initialize(self) -> None:
        from springwb.gui.commands import register_commands

        names = register_commands()
        self.appendToolbar("Springs", names)
        self.appendMenu("S&prings", names)  # type: ignore[no-untyped-call]

    def GetClassName(self) -> str:
        return "Gui::PythonWorkbench"


def register() -> None:
    hooks.spring_ready.append(_dress)
    Gui.addWorkbench(SpringsWorkbench())


def _dress(spring: Any) -> None:
    from springwb.gui.view_provider import dress

    dress(spring)
