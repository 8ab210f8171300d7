import json

import pytest

from install_support import does_the_main_job, git_url, run
from support import spec


@pytest.mark.parametrize("way", ["wheel", "git"])
def test_pip_then_springwb_install(tmp_path, way):
    places = {"folder": tmp_path, "home": tmp_path / "home"}
    pip, command = (str(tmp_path / "venv/bin" / name) for name in ("pip", "springwb"))
    run("/usr/bin/python3", "-m", "venv", "--system-site-packages", "venv", **places)
    source = f"git+{git_url(tmp_path / 'repository')}"
    if way == "wheel":
        run(pip, "wheel", "--no-deps", "-w", "dist", "./repository", **places)
        (source,) = (tmp_path / "dist").iterdir()
    run(pip, "install", str(source), **places)
    (tmp_path / "in.json").write_text(json.dumps(spec()))
    assert "written to a.step" in run(command, "build", "in.json", "-o", "a.step", **places)
    for _ in range(2):
        assert "Installed in" in run(command, "install", **places)
    assert does_the_main_job(**places)
    run(command, "install", "--remove", **places)
    assert not list((tmp_path / "home").glob("**/Springs"))
