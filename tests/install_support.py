"""Installs the product outside the checkout, and does the main job with it there."""

import json
import os
import shutil
import subprocess

from support import NEEDS, REPO

_MAIN_JOB = """
import json, os
import FreeCAD as App, Part, springwb, springwb.calc
from springwb.resources import resource
doc = App.newDocument()
spring = springwb.make(doc, springwb.calc.size(NEEDS)["designs"][0]["spec"])
doc.addObject("Part::Box").Placement.Base.x = 30
verdict = springwb.make_check(doc).Verdict
springwb.export_step([spring], "out.step")
springwb.export_sheets([spring], "out.html")
doc.saveAs("out.FCStd")
App.closeDocument(doc.Name)
proxy = type(App.openDocument("out.FCStd").Spring.Proxy).__name__
found = [verdict, proxy, Part.read("out.step").isValid(), resource("icons", "die.svg").is_file()]
with open("answer.json", "w") as file:
    json.dump([os.path.realpath(springwb.__file__), *found], file)
"""


def outside(home):
    """The environment of a user whose FreeCAD profile is in `home`."""
    home.mkdir(exist_ok=True)
    kept = {key: value for key, value in os.environ.items() if not key.startswith("PYTHON")}
    return kept | {"FREECAD_USER_HOME": str(home)}


def run(*command, folder, home):
    done = subprocess.run(
        command, cwd=folder, env=outside(home), capture_output=True, text=True, check=False
    )
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def git_url(folder):
    """Of a repository that holds the working tree."""
    left_out = shutil.ignore_patterns(".*", "__pycache__", "out", "pictures", "fixtures")
    shutil.copytree(REPO, folder, ignore=left_out)
    git = ["git", "-c", "user.name=test", "-c", "user.email=test@springwb.invalid"]
    for step in (["init", "-b", "main"], ["add", "."], ["commit", "-m", "All"]):
        subprocess.run([*git, *step], cwd=folder, capture_output=True, check=True)
    return folder.as_uri()


def run_in_freecad(code, folder, home, program="freecadcmd"):
    (folder / "job.py").write_text(code)
    output = run("timeout", "120", program, str(folder / "job.py"), folder=folder, home=home)
    assert (folder / "answer.json").exists(), output
    answer = json.loads((folder / "answer.json").read_text())
    (folder / "answer.json").unlink()
    return answer


def does_the_main_job(folder, home):
    origin, *found = run_in_freecad(f"NEEDS = {NEEDS!r}{_MAIN_JOB}", folder, home)
    assert origin.startswith(str(home))
    return found == ["clear", "Spring", True, True]
