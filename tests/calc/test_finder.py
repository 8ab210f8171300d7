import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from springwb import calc

SERVING = {
    "push": {"compression", "shaped", "die", "disc", "constant_force"},
    "pull": {"extension", "constant_force", "reel", "counterbalance"},
    "turn": {"torsion", "spiral", "constant_torque", "power"},
}


@pytest.mark.parametrize("action", SERVING)
@settings(max_examples=5)
@given(st.floats(10, 300), st.floats(5, 200), st.sampled_from([None, 30, 80]))
def test_every_offer_does_the_job_in_the_space(action, load, travel, room):
    keys = ("torque", "angle") if action == "turn" else ("force", "travel")
    wish = dict(zip(keys, (load, travel), strict=True)) | {"max_diameter": room}
    offers = calc.find({"action": action} | wish)["offers"]
    assert {offer["type"] for offer in offers} == SERVING[action]
    assert room or "spec" in offers[0]
    for offer in (offer for offer in offers if not offer.get("reason")):
        (start, first), (end, last) = offer["curve"][0], offer["curve"][-1]
        assert (start, end) == pytest.approx((0, travel))
        assert first >= 0.33 * load and last >= 0.985 * load
        assert offer["diameter"] <= (room or 1e9) + 1e-6
        assert calc.check(offer["spec"])["results"] == offer["results"]


def test_a_long_push_in_a_short_space_is_for_a_strip():
    first, *others = calc.find({"action": "push", "force": 10, "travel": 100, "max_length": 60})[
        "offers"
    ]
    assert (first["type"], first["life"]) == ("constant_force", "4000")
    assert all(offer["reason"] for offer in others)


@pytest.mark.parametrize(
    ("wish", "message"),
    [
        ({"action": "turn", "force": 1, "travel": 1}, "force: is not for turn"),
        ({"action": "pull", "force": 1}, "travel: is missing; allowed: 0.01 mm"),
        ({"action": "bend"}, "action: .*allowed: push, pull, turn"),
    ],
)
def test_bad_wishes(wish, message):
    with pytest.raises(calc.SpecError, match=message):
        calc.find(wish)
