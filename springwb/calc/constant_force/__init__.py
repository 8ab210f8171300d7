"""Constant and variable force springs, after Vulcan's design guide."""

from springwb.calc.constant_force.analysis import analyse
from springwb.calc.constant_force.results import Results
from springwb.calc.constant_force.sizing import requirements_in, size
from springwb.calc.constant_force.spec import TYPE, Requirements, Spec
from springwb.calc.family import Family
from springwb.calc.strip.shared import pose_between

CONSTANT_FORCE = Family(
    type=TYPE,
    title="Constant force spring",
    spec=Spec,
    requirements=Requirements,
    results=Results,
    analyse=analyse,
    size=size,
    columns={
        "part_number": "Part",
        "quantity": "Number",
        "force": "Force",
        "outer_diameter": "OD",
        "width": "Width",
        "life_cycles": "Life",
        "arrangement": "Arrangement",
        "source": "Source",
    },
    headline=(
        "part_number",
        "source",
        "force",
        "life_cycles",
        "strip_length",
        "natural_diameter",
        "outer_diameter",
        "spool_diameter",
    ),
    starter={"force": 8.5, "stroke": 150},
    requirements_in=requirements_in,
    pose_between=pose_between,
    hardware_keys=("mounting", "arrangement", "springs", "end", "hardware", "shaft_diameter"),
    pose="extension",
    pose_force="drawn_force",
)
