"""A name that released programs import. One scene serves all families."""

from springwb.fit.clearance import Scene

StripScene = Scene
