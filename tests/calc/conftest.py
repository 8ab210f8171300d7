import pytest

from springwb import calc


@pytest.fixture
def sized():
    """`calc.size` for a property test, which fails unless a fifth of its examples get designs.

    A loop over the designs would otherwise pass when sizing finds none.
    """
    found = []

    def size(needs):
        sizing = calc.size(needs)
        found.append(bool(sizing["designs"]))
        return sizing

    yield size
    assert 5 * sum(found) >= len(found) > 0, f"{sum(found)} of {len(found)} examples got designs"
