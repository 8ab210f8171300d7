"""Compression springs of square or rectangular wire, or of a changing diameter or pitch."""

from springwb.calc.compression.installed import pose_between, requirements_in
from springwb.calc.family import Family
from springwb.calc.shaped.analysis import analyse
from springwb.calc.shaped.sizing import size
from springwb.calc.shaped.spec import TYPE, Requirements, Results, Spec

SHAPED = Family(
    type=TYPE,
    title="Shaped compression spring",
    spec=Spec,
    requirements=Requirements,
    results=Results,
    analyse=analyse,
    size=size,
    columns={
        "outer_diameter": "OD",
        "free_length": "Free",
        "solid_length": "Solid",
        "total_coils": "Coils",
        "wire_diameter": "Wire",
        "safety": "Safety",
        "wire_width": "Width",
        "wire_height": "Height",
    },
    headline=(
        "material",
        "rate",
        "working_rate",
        "preload_force",
        "working_force",
        "solid_length",
        "safety",
    ),
    starter={"preload_force": 15, "working_force": 60, "stroke": 20},
    requirements_in=requirements_in,
    pose_between=pose_between,
)
