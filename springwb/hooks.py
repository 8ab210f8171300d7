"""Lets the GUI dress new and reopened springs, though the documents never import it."""

from collections.abc import Callable
from typing import Any

spring_ready: list[Callable[[Any], None]] = []
