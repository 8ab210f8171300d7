"""Helical torsion springs of round wire, with their legs."""

from springwb.calc.family import Family
from springwb.calc.rotary.duty import own_shaft_in, pose_within
from springwb.calc.torsion.analysis import analyse
from springwb.calc.torsion.sizing import requirements_in, size
from springwb.calc.torsion.spec import TYPE, Requirements, Results, Spec
from springwb.calc.units import ANGLE

TORSION = Family(
    type=TYPE,
    title="Torsion spring",
    spec=Spec,
    requirements=Requirements,
    results=Results,
    analyse=analyse,
    size=size,
    columns={
        "wire_diameter": "Wire",
        "outer_diameter": "OD",
        "body_coils": "Coils",
        "wound_body_length": "Length",
        "mass": "Mass",
        "safety": "Safety",
    },
    headline=(
        "material",
        "rate",
        "torque",
        "safety",
        "wound_inner_diameter",
        "arbor_diameter",
        "wound_body_length",
    ),
    starter={"preload_torque": 150, "torque": 400, "angle": 60},
    requirements_in=requirements_in,
    pose_between=pose_within(ANGLE),
    hardware_keys=("hardware", "shaft_diameter"),
    pose="angle",
    pose_force="drawn_torque",
    rotary=True,
    inputs_in=own_shaft_in,
)
