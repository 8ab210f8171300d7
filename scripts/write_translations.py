"""Writes or updates a file for Qt Linguist with all that the GUI says.

Usage: python3 scripts/write_translations.py tables/Springs_de.ts
"""

import ast
import re
import sys
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree

REPO = Path(__file__).resolve().parents[1]
sys.path.insert(0, str(REPO))

from springwb.calc.die.pockets import SetResults, SetSpec  # noqa: E402
from springwb.calc.families import FAMILIES  # noqa: E402
from springwb.calc.fields import Choice, fields_of  # noqa: E402
from springwb.calc.finder import Wish  # noqa: E402

SPOKEN = re.compile(r"^[A-Z][a-z]+[:.]*$|[A-Za-z]{2,}[,:]? [a-z%]|%\d [a-z]{2,}")
CODE = re.compile(r"[<>{}\\=]|^[A-Z_]+\(|::")


def declared() -> Iterator[str]:
    own = (one for f in FAMILIES.values() for one in (f.spec, f.requirements, f.results))
    for declaration in (*own, Wish, SetSpec, SetResults):
        for field in fields_of(declaration).values():
            yield from (field.title, field.help, field.group)
            if isinstance(field, Choice):
                yield from (option.title for option in field.options.values())
    for family in FAMILIES.values():
        yield from (family.title, *family.columns.values())


def written(node: ast.AST) -> Iterator[str]:
    """Each hole of an f-string becomes %1, %2 and so on. Docstrings are left out."""
    if isinstance(node, ast.JoinedStr):
        holes = iter(range(1, 99))
        parts = (p.value if isinstance(p, ast.Constant) else f"%{next(holes)}" for p in node.values)
        yield "".join(map(str, parts))
        children = [part for part in node.values if not isinstance(part, ast.Constant)]
    else:
        yield from [node.value] if isinstance(getattr(node, "value", None), str) else []
        is_docstring = isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant)
        children = [] if is_docstring else list(ast.iter_child_nodes(node))
    for child in children:
        yield from written(child)


def texts() -> list[str]:
    files = [
        f
        for layer in ("calc", "fit", "geometry", "document", "gui")
        for f in (REPO / "springwb" / layer).rglob("*.py")
    ]
    found = (text for file in files for text in written(ast.parse(file.read_text("utf-8"))))
    lines = (line.strip() for text in found for line in text.split("\n"))
    spoken = (line for line in lines if SPOKEN.search(line) and not CODE.search(line))
    return sorted({*declared(), *spoken, "clear", "tight", "interference", "undetermined"})


def write(path: Path) -> None:
    """Translations that the file has already are kept."""
    earlier = ElementTree.parse(path).iter("message") if path.exists() else ()
    known = {one.findtext("source"): one.findtext("translation") for one in earlier}
    root = ElementTree.Element("TS", version="2.1", language=path.stem.partition("_")[2])
    context = ElementTree.SubElement(root, "context")
    ElementTree.SubElement(context, "name").text = "Springs"
    for text in texts():
        message = ElementTree.SubElement(context, "message")
        ElementTree.SubElement(message, "source").text = text
        state = {} if known.get(text) else {"type": "unfinished"}
        ElementTree.SubElement(message, "translation", state).text = known.get(text)
    ElementTree.indent(root)
    ElementTree.ElementTree(root).write(path, encoding="utf-8", xml_declaration=True)


if __name__ == "__main__":
    write(Path(sys.argv[1]))
