"""Reads the files in tables/."""

from functools import cache
from typing import Any

import yaml

from springwb.resources import resource


@cache
def table(name: str) -> Any:
    text = resource("tables", f"{name}.yaml").read_text(encoding="utf-8")
    return yaml.load(text, Loader=getattr(yaml, "CSafeLoader", yaml.SafeLoader))
