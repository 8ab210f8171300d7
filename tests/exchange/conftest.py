import json
import os
import subprocess

import pytest

from support import REPO


@pytest.fixture
def springwb_command(tmp_path):
    """The command line, run by a plain Python that has no FreeCAD in it."""

    def command(*arguments, **environment):
        return subprocess.run(
            ["/usr/bin/python3", "-m", "springwb", *arguments],
            cwd=tmp_path,
            env=os.environ | {"PYTHONPATH": str(REPO)} | environment,
            capture_output=True,
            encoding="utf-8",
            check=False,
        )

    return command


@pytest.fixture
def run(tmp_path, springwb_command):
    def run(command, content, *arguments, **environment):
        (tmp_path / "in.json").write_text(json.dumps(content))
        return springwb_command(command, "in.json", *arguments, **environment)

    return run
