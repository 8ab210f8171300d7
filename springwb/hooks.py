"""Lets the GUI act on what happens in documents, though they never import it."""

from collections.abc import Callable
from typing import Any

# Called with each object that is new or reopened.
spring_ready: list[Callable[[Any], None]] = []
check_ready: list[Callable[[Any], None]] = []
part_ready: list[Callable[[Any], None]] = []  # a rod, a set or its pockets
# Called when a part has moved or changed, perhaps with no recompute to follow.
model_changed: list[Callable[[], None]] = []
