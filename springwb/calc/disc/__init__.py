"""Disc springs and their stacks, after DIN 2092 and DIN 2093."""

from springwb.calc.disc.analysis import analyse, pose_between
from springwb.calc.disc.sizing import requirements_in, size
from springwb.calc.disc.spec import TYPE, Requirements, Results, Spec
from springwb.calc.family import Family

DISC = Family(
    type=TYPE,
    title="Disc spring",
    spec=Spec,
    requirements=Requirements,
    results=Results,
    analyse=analyse,
    size=size,
    columns={
        "code": "Size",
        "in_series": "Series",
        "in_parallel": "Nested",
        "free_length": "Free",
        "preload_force": "Preload",
        "deflection": "Used",
    },
    headline=(
        "code",
        "quantity",
        "preload_force",
        "working_force",
        "loading_force",
        "free_length",
        "guide_diameter",
    ),
    starter={"working_force": 2000, "stroke": 4},
    requirements_in=requirements_in,
    pose_between=pose_between,
    hardware_keys=("guide", "hardware", "in_series", "in_parallel"),
)
