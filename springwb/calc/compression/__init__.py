"""Helical compression springs of round wire."""

from springwb.calc.compression.analysis import analyse
from springwb.calc.compression.installed import pose_between, requirements_in
from springwb.calc.compression.results import Results
from springwb.calc.compression.sizing import size
from springwb.calc.compression.spec import TYPE, Requirements, Spec
from springwb.calc.family import Family

COMPRESSION = Family(
    type=TYPE,
    title="Compression spring",
    spec=Spec,
    requirements=Requirements,
    results=Results,
    analyse=analyse,
    size=size,
    columns={
        "wire_diameter": "Wire",
        "outer_diameter": "OD",
        "free_length": "Free",
        "total_coils": "Coils",
        "mass": "Mass",
        "safety": "Safety",
        "material": "Material",
    },
    headline=(
        "material",
        "rate",
        "preload_force",
        "working_force",
        "solid_length",
        "safety",
        "mass",
    ),
    starter={"preload_force": 20, "working_force": 60, "stroke": 15},
    requirements_in=requirements_in,
    pose_between=pose_between,
)
