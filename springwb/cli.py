"""The `springwb` command. Exit status: 0 fine, 1 a fault in the design, 2 bad input."""

from __future__ import annotations

import argparse
import io
import json
import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

from springwb import __version__
from springwb.calc.die import user_tables
from springwb.calc.die.balance import balance_of, loads_of
from springwb.calc.families import analyse, find_designs, in_state
from springwb.calc.family import STATES
from springwb.calc.fields import to_mapping
from springwb.calc.findings import SpecError, has_error
from springwb.exchange import die_table, text_report
from springwb.exchange.freecad_process import FreeCADFailed, run_job
from springwb.exchange.spec_file import read_spec_file

T = TypeVar("T")
_CAD_SUFFIXES = (".step", ".stp", ".fcstd")


@dataclass(frozen=True)
class _Outcome:
    """What a command has to say about one spring, or about all."""

    data: dict[str, Any]
    text: str
    fine: bool


def main(argv: Sequence[str] | None = None) -> int:
    arguments = _parser().parse_args(argv)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        outcomes = arguments.run(arguments)
    except (SpecError, FreeCADFailed) as error:
        print(f"springwb: {error}", file=sys.stderr)
        return 2
    listed = outcomes if isinstance(outcomes, list) else [outcomes]
    if arguments.json:
        data = [outcome.data for outcome in listed]
        print(json.dumps(data if isinstance(outcomes, list) else data[0], indent=2))
    else:
        print("\n\n".join(outcome.text for outcome in listed))
    return 0 if all(outcome.fine for outcome in listed) else 1


def _on_specs(run: Callable[..., Any], arguments: argparse.Namespace) -> Any:
    """A list gives a list, unless the command judges it as a whole."""
    content = read_spec_file(arguments.file)
    outcomes = run(content if isinstance(content, list) else [content], arguments)
    return outcomes[0] if isinstance(outcomes, list) and not isinstance(content, list) else outcomes


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="springwb", description="Size, check and build springs.")
    parser.add_argument("--version", action="version", version=__version__)
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    def command(name: str, run: Callable[..., Any], text: str) -> argparse.ArgumentParser:
        sub = plain_command(name, partial(_on_specs, run), text)
        sub.add_argument("file", type=Path, metavar="FILE", help="YAML or JSON: a spring or a list")
        return sub

    def plain_command(name: str, run: Callable[..., Any], text: str) -> argparse.ArgumentParser:
        sub = commands.add_parser(name, help=text, description=text)
        sub.add_argument("--json", action="store_true", help="print JSON, in mm, N and MPa")
        sub.set_defaults(run=run)
        return sub

    command("check", _check, "analyse given springs")
    command("size", _size, "find ranked designs for requirements")
    build = command("build", _build, "write the springs to a .step or .FCStd file")
    build.add_argument("-o", "--output", type=Path, required=True, metavar="OUT")
    build.add_argument("--state", choices=STATES, help="draw this state, whatever the spec says")
    fit = command("fit", _fit, "check clearance to other parts over the whole travel")
    fit.add_argument("--parts", type=Path, required=True, metavar="STEP_OR_FCSTD")
    fit.add_argument(
        "--together", action="store_true", help="also check a list's springs against each other"
    )
    balance = command("balance", _balance, "find the centre of force of a list of springs")
    balance.add_argument(
        "--centre", nargs="+", type=float, metavar="MM", help="where it should be: X Y [Z]"
    )
    load = plain_command("import", _import, "import a supplier's die spring table")
    load.add_argument("file", type=Path, metavar="CSV")
    load.add_argument("--supplier", metavar="NAME", help="in place of the file's column or name")
    load.add_argument("--dry-run", action="store_true", help="only read and check it")
    tables = plain_command("tables", _tables, "list the imported die spring tables")
    either = tables.add_mutually_exclusive_group()
    either.add_argument("--remove", metavar="SUPPLIER", help="remove that supplier's table")
    either.add_argument("--template", action="store_true", help="print a CSV file to fill in")
    return parser


def _each(calculate: Callable[[Any], T], specs: list[Any]) -> list[T]:
    results = []
    for number, spec in enumerate(specs, 1):
        try:
            results.append(calculate(spec))
        except SpecError as error:
            where = f" (spring {number} of the list)" if len(specs) > 1 else ""
            raise SpecError(error.field, error.problem + where) from None
    return results


def _check(specs: list[Any], _: argparse.Namespace) -> list[_Outcome]:
    return [
        _Outcome(s.to_mapping(), text_report.analysis_text(s), not has_error(s.findings))
        for s in _each(analyse, specs)
    ]


def _size(specs: list[Any], _: argparse.Namespace) -> list[_Outcome]:
    return [
        _Outcome(sizing.to_mapping(), text_report.sizing_text(sizing), bool(sizing.designs))
        for sizing in _each(find_designs, specs)
    ]


def _build(specs: list[Any], arguments: argparse.Namespace) -> list[_Outcome]:
    springs = _each(lambda spec: in_state(analyse(spec), arguments.state), specs)
    output = _cad_path("--output", arguments.output)
    run_job("build", specs=[spring.spec_mapping() for spring in springs], output=output)
    return [
        _Outcome(
            spring.to_mapping(),
            f"{spring.label} written to {arguments.output}\n"
            f"{text_report.findings_text(spring.findings)}".rstrip(),
            not has_error(spring.findings),
        )
        for spring in springs
    ]


def _fit(specs: list[Any], arguments: argparse.Namespace) -> list[_Outcome]:
    springs = _each(analyse, specs)
    parts_file = _cad_path("--parts", arguments.parts)
    if not arguments.parts.is_file():
        raise SpecError("--parts", f"there is no file {arguments.parts}")
    reports = run_job("fit", specs=specs, parts_file=parts_file, together=arguments.together)
    return [
        _Outcome(
            report | {"findings": [finding.to_mapping() for finding in spring.findings]},
            f"{text_report.fit_text(report)}\n{text_report.findings_text(spring.findings)}".rstrip(),
            report["verdict"] == "clear" and not has_error(spring.findings),
        )
        for spring, report in zip(springs, reports, strict=True)
    ]


def _balance(specs: list[Any], arguments: argparse.Namespace) -> _Outcome:
    balance = balance_of([loads_of(spring) for spring in _each(analyse, specs)], arguments.centre)
    fine = not has_error(balance.findings)
    return _Outcome(balance.to_mapping(), text_report.balance_text(balance), fine)


def _import(arguments: argparse.Namespace) -> _Outcome:
    table = die_table.read_table(arguments.file, arguments.supplier)
    if not arguments.dry_run:
        die_table.install(table)
    done = "Read, and not imported" if arguments.dry_run else "Imported"
    lines = [*(f"{done}. {line}" for line in die_table.summary(table)), *table.notes]
    data = {"rows": [to_mapping(row) for row in table.rows], "notes": list(table.notes)}
    return _Outcome(data, "\n".join(lines), True)


def _tables(arguments: argparse.Namespace) -> _Outcome:
    if arguments.template:
        text = die_table.TEMPLATE.read_text(encoding="utf-8")
        return _Outcome({"template": text}, text.rstrip(), True)
    if arguments.remove:
        die_table.uninstall(arguments.remove)
    tables, folder = die_table.installed(), str(user_tables.folder())
    lines = [f"{supplier}: {count} springs" for supplier, count in tables.items()]
    text = "\n".join([*(lines or ["No table is imported."]), f"They are kept in {folder}"])
    return _Outcome({"tables": tables, "folder": folder}, text, True)


def _cad_path(flag: str, path: Path) -> str:
    if path.suffix.lower() not in _CAD_SUFFIXES:
        raise SpecError(flag, f"{path.name} is of an unknown kind; allowed: .step, .stp, .FCStd")
    return str(path.absolute())
