"""The `springwb` command. Exit status: 0 fine, 1 a fault in the design, 2 bad input."""

from __future__ import annotations

import argparse
import io
import json
import sys
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar

from springwb import __version__
from springwb.calc.families import analyse, find_designs, in_state
from springwb.calc.family import STATES
from springwb.calc.findings import SpecError, has_error
from springwb.exchange import text_report
from springwb.exchange.freecad_process import FreeCADFailed, run_job
from springwb.exchange.spec_file import read_spec_file

T = TypeVar("T")
_CAD_SUFFIXES = (".step", ".stp", ".fcstd")


@dataclass(frozen=True)
class _Outcome:
    """What a command has to say about one spring."""

    data: dict[str, Any]
    text: str
    fine: bool


def main(argv: Sequence[str] | None = None) -> int:
    arguments = _parser().parse_args(argv)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        content = read_spec_file(arguments.file)
        outcomes = arguments.run(content if isinstance(content, list) else [content], arguments)
    except (SpecError, FreeCADFailed) as error:
        print(f"springwb: {error}", file=sys.stderr)
        return 2
    if arguments.json:
        data = [outcome.data for outcome in outcomes]
        print(json.dumps(data if isinstance(content, list) else data[0], indent=2))
    else:
        print("\n\n".join(outcome.text for outcome in outcomes))
    return 0 if all(outcome.fine for outcome in outcomes) else 1


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="springwb", description="Size, check and build springs.")
    parser.add_argument("--version", action="version", version=__version__)
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    def command(
        name: str, run: Callable[..., list[_Outcome]], text: str
    ) -> argparse.ArgumentParser:
        sub = commands.add_parser(name, help=text, description=text)
        sub.add_argument("file", type=Path, metavar="FILE", help="YAML or JSON: a spring or a list")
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


def _cad_path(flag: str, path: Path) -> str:
    if path.suffix.lower() not in _CAD_SUFFIXES:
        raise SpecError(flag, f"{path.name} is of an unknown kind; allowed: .step, .stp, .FCStd")
    return str(path.absolute())
