"""Starts pytest inside FreeCAD. Use scripts/test."""

import sys

import pytest

# FreeCAD's streams have no file descriptors to capture or to send tracebacks to.
sys.exit(pytest.main(["-q", "--capture=sys", "-p", "no:faulthandler", *sys.argv[1:]]))
