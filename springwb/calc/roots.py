"""Finding the value at which something starts to hold."""

from collections.abc import Callable


def least_where(holds: Callable[[float], bool], low: float, high: float, steps: int = 40) -> float:
    """By bisection, for what holds from some value on; `high` if it holds nowhere below."""
    for _ in range(steps):
        middle = (low + high) / 2
        low, high = (low, middle) if holds(middle) else (middle, high)
    return high
