"""One spring of every family."""

from rotary_support import motor, power, reel, spiral
from support import spec
from wire_support import cone, counterbalance, discs, extension, tape, torsion

EVERY_FAMILY = {
    one["type"]: one
    for one in (
        spec(),
        cone(working_length=35),
        {"type": "die", "code": "R25-051", "preload": 4, "stroke": 8, "rod": "through"},
        discs(working_length=12),
        extension(working_length=70),
        torsion(),
        counterbalance(body_coils=30, travel=100),
        {"type": "constant_force", "part_number": "H12K14", "mounting": "spool"},
        {"type": "motor_brush", "part_number": "B5.5C3.75"},
        motor(),
        power(),
        spiral(),
        reel(),
        tape(),
    )
}
