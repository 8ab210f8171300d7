"""Reads the files in tables/, and says where the user's own are."""

import os
import sys
from functools import cache
from pathlib import Path
from typing import Any

import yaml

from springwb.resources import resource


@cache
def table(name: str) -> Any:
    text = resource("tables", f"{name}.yaml").read_text(encoding="utf-8")
    return yaml.load(text, Loader=getattr(yaml, "CSafeLoader", yaml.SafeLoader))


def user_folder() -> Path:
    """Outside FreeCAD's profile, so that the command line and every release share it."""
    if named := os.environ.get("SPRINGWB_TABLES"):
        return Path(named)
    usual = {"win32": "AppData/Roaming", "darwin": "Library/Application Support"}
    data = os.environ.get("APPDATA" if sys.platform == "win32" else "XDG_DATA_HOME")
    return Path(data or Path.home() / usual.get(sys.platform, ".local/share")) / "springwb/tables"
