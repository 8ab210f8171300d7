import json

import pytest

from springwb import calc
from springwb.exchange.spec_file import read_spec_file
from support import REPO, spec

TEXT = (REPO / "examples/compression.yaml").read_text()
BOMB = "a: &a [1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1,1]\n" + "".join(
    f"{new}: &{new} [{','.join([f'*{old}'] * 20)}]\n"
    for old, new in zip("abcde", "bcdef", strict=True)
)


def read(tmp_path, content):
    path = tmp_path / "spring.yaml"
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    return read_spec_file(path)


@pytest.mark.parametrize(
    "content",
    [
        TEXT.encode("utf-8-sig"),
        TEXT.encode("utf-16"),
        TEXT.replace("\n", "\r\n"),
        TEXT.replace(": ", ":\t"),
        TEXT.replace(" ", "\u00a0"),
        TEXT.upper(),
        TEXT.replace("coils: 10", "coils: 010"),
        TEXT.replace("60 mm", "6e1"),
        TEXT + "cycles:\n",
        json.dumps(spec(length=52), indent="\t"),
    ],
    ids=[
        "bom",
        "utf-16",
        "crlf",
        "tabs",
        "nbsp",
        "capitals",
        "leading zero",
        "exponent",
        "blank",
        "json",
    ],
)
def test_files_as_people_save_them(tmp_path, content):
    assert calc.check(read(tmp_path, content)) == calc.check(spec(length=52))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "holds no spring"),
        (TEXT + "length: 40\n", "line 12: length is given twice"),
        ('{"a": 1, "a": 2}', "a is given twice"),
        ("type: [compression\n", "line 2 is not valid YAML"),
        ("\nlabel: Größe".encode("latin-1"), "line 2 is not in UTF-8"),
        ("#" * 600_000, "too large"),
        ("[" * 50_000, "nested too deeply"),
        ("a: &a [*a]", "nested too deeply"),
        (BOMB, "too many values"),
        (json.dumps([{}] * 501), "up to 500"),
    ],
    ids=lambda value: str(value)[:12],
)
def test_files_that_are_refused(tmp_path, content, message):
    with pytest.raises(calc.SpecError, match=message):
        read(tmp_path, content)


def test_a_list_may_build_on_its_first_spring(tmp_path):
    springs = read(tmp_path, "- &a {label: No, free_length: 60}\n- {<<: *a, free_length: 50}")
    assert springs[1] == {"label": "No", "free_length": "50"}


def test_numbers_in_json_may_be_names(tmp_path):
    checked = calc.check(read(tmp_path, json.dumps(spec(label=12, material=302, guided=1))))
    assert [checked["inputs"][key] for key in ("label", "material")] == ["12", "stainless_302"]
