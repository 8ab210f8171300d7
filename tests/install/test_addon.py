import FreeCAD as App
import pytest

from install_support import does_the_main_job, git_url, run, run_in_freecad
from springwb.calc import SpecError
from springwb.exchange import install

_BY_THE_MANAGER = """
import json
import FreeCAD as App
# 1.1 clones only what is named here, and fetches a ZIP of any other.
App.ParamGet("User parameter:BaseApp/Preferences/Addons").SetString("force_git_in_repos", "Springs")
from Addon import Addon
from addonmanager_installer import AddonInstaller, InstallationMethod
installer = AddonInstaller(Addon("Springs", URL, branch="main"), allow_list=["none"])
with open("answer.json", "w") as file:
    json.dump(installer.run(InstallationMethod.GIT), file)
"""


def test_from_a_git_url(tmp_path):
    url, places = git_url(tmp_path / "repository"), {"folder": tmp_path, "home": tmp_path / "home"}
    if App.Version()[0] == "0":
        # Its manager runs only in its dialog, and clones just so.
        run("git", "clone", url, "home/Mod/Springs", **places)
    else:
        assert run_in_freecad(f"URL = {url!r}{_BY_THE_MANAGER}", **places) is True
    (clone,) = (tmp_path / "home").glob("**/Mod/Springs")
    assert (clone / ".git").is_dir() and does_the_main_job(**places)
    with pytest.raises(SpecError, match="was installed in another way"):
        install.install(clone.parent)
