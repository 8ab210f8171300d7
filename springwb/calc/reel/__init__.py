"""Reels: a cable drum on a constant torque or power spring."""

from springwb.calc.family import Family
from springwb.calc.reel.analysis import analyse
from springwb.calc.reel.sizing import size
from springwb.calc.reel.spec import TYPE, Requirements, Results, Spec
from springwb.calc.rotary.duty import pose_within
from springwb.calc.units import LENGTH

REEL = Family(
    type=TYPE,
    title="Reel",
    spec=Spec,
    requirements=Requirements,
    results=Results,
    analyse=analyse,
    size=size,
    columns={
        "part_number": "Part",
        "estimated": "Estimate",
        "force": "Force in",
        "working_force": "Force out",
        "drum_diameter": "Drum",
        "housing_length": "Length",
        "housing_height": "Height",
        "drive": "Drive",
    },
    headline=(
        "part_number",
        "source",
        "force",
        "working_force",
        "travel",
        "turns_used",
        "layers",
        "life_cycles",
    ),
    starter={"force": 4, "stroke": 1200},
    pose_between=pose_within(LENGTH),
    hardware_keys=("part_number", "thickness", "storage_spools", "hardware"),
    pose="extension",
    pose_force="drawn_force",
    rotary=True,
)
