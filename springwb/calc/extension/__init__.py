"""Close-wound extension springs of round wire, with their hooks."""

from springwb.calc.extension.analysis import analyse, pose_between
from springwb.calc.extension.sizing import requirements_in, size
from springwb.calc.extension.spec import TYPE, Requirements, Results, Spec
from springwb.calc.family import Family

EXTENSION = Family(
    type=TYPE,
    title="Extension spring",
    spec=Spec,
    requirements=Requirements,
    results=Results,
    analyse=analyse,
    size=size,
    columns={
        "wire_diameter": "Wire",
        "outer_diameter": "OD",
        "free_length": "Free",
        "body_coils": "Coils",
        "initial_tension": "Tension",
        "mass": "Mass",
        "safety": "Safety",
    },
    headline=(
        "material",
        "rate",
        "initial_tension",
        "preload_force",
        "working_force",
        "free_length",
        "safety",
    ),
    starter={"preload_force": 20, "working_force": 60, "stroke": 25},
    requirements_in=requirements_in,
    pose_between=pose_between,
    hangs=True,
)
