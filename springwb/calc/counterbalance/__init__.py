"""Door counterbalances: long torsion springs in a tube with cable drums."""

from springwb.calc.counterbalance.analysis import analyse
from springwb.calc.counterbalance.sizing import size
from springwb.calc.counterbalance.spec import TYPE, Requirements, Results, Spec
from springwb.calc.family import Family
from springwb.calc.rotary.duty import pose_within
from springwb.calc.units import LENGTH

COUNTERBALANCE = Family(
    type=TYPE,
    title="Door counterbalance",
    spec=Spec,
    requirements=Requirements,
    results=Results,
    analyse=analyse,
    size=size,
    columns={
        "springs": "Springs",
        "wire_diameter": "Wire",
        "drum_diameter": "Drum",
        "inner_length": "Length",
        "body_coils": "Coils",
        "safety": "Safety",
    },
    headline=("shut_force", "open_force", "open_wind", "shut_wind", "safety", "tube_length"),
    starter={"door_weight": 200, "travel": 1500},
    pose_between=pose_within(LENGTH),
    hardware_keys=("hardware",),
    pose="extension",
    pose_force="drawn_force",
    rotary=True,
)
