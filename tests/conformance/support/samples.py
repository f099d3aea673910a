"""Values for the parameters of any tool."""

import shutil
from pathlib import Path

from support.converter import parameters_of
from support.expectation import is_threads, typed_output
from support.target_inputs import Data, cwl_id

MAIN_PARTS = {"splib": "library.splib", "imzml": "imzml"}


def is_program(parameter: dict) -> bool:
    return "is_executable" in parameter["tags"]


def sample_values(model: dict, fields: dict, scratch: Path, everything: bool) -> dict:
    """Values that differ from the defaults: for every parameter, or only for those that must be given."""
    parameters, values = parameters_of(model), {}
    for index, (key, parameter) in enumerate(parameters.items()):
        is_needed = parameter["required"] and not parameter["default"] and parameter["kind"] != "output"
        is_given = "fixed" in parameter or is_threads(parameter) or typed_output(parameter, parameters)
        if is_given or not (is_needed or (everything and not is_program(parameter))):
            continue
        if parameter["kind"] == "input":
            items = sample_files(parameter, index, fields, scratch)
        elif parameter["kind"] == "output":
            typed = parameters.get(f"{key}_type")
            formats = typed["choices"] if typed and typed_output(typed, parameters) else parameter["formats"]
            items = [f"result{index}_{n}" + "".join(f".{format}" for format in formats[:1]) for n in (1, 2)]
        else:
            items = sample_items(parameter, index)
        values[key] = (
            items if parameter["list"] or (parameter["kind"] == "input" and parameter["shape"] != "file") else items[0]
        )
    return values


def sample_files(parameter: dict, index: int, fields: dict, scratch: Path) -> list[Data]:
    is_file = parameter["shape"] == "file"
    extension = (parameter["formats"] or ["txt"])[0]
    files = []
    for n in (1, 2):
        path = scratch / f"dataset_{index}_{n}.dat"
        path.write_text(f"content {index} {n}")
        name = f"input{index}_{n}.{extension}" if is_file else f"input{index}.part{n}"
        datatype = fields[cwl_id(parameter)].extensions[0]
        files.append(Data(path, name, datatype, composite_parts(path, datatype)))
    return files


def composite_parts(path: Path, datatype: str) -> Path | None:
    """A composite dataset holds the tool's file among its extra files."""
    if datatype not in MAIN_PARTS:
        return None
    folder = path.with_suffix("")
    folder.mkdir()
    shutil.copyfile(path, folder / MAIN_PARTS[datatype])
    return folder


def sample_items(parameter: dict, index: int) -> list:
    default = parameter["default"]
    if parameter["kind"] == "boolean":
        return [default != ["true"]]
    if parameter["kind"] == "choice":
        choices = [choice for choice in parameter["choices"] if choice]
        return ([choice for choice in choices if choice not in default] or choices)[-2:]
    if parameter["kind"] == "text":
        return [f"text {index} 'a' \"b\" $c", f"second{index}"]
    number = int if parameter["integer"] else float
    low, high = (number(parameter[side]) if side in parameter else None for side in ("min", "max"))
    candidates = [number(index + 100.25), number(index + 101.5), low, high, low and low + 1]
    within = [n for n in candidates if n is not None and (low is None or n >= low) and (high is None or n <= high)]
    return (([n for n in within if [n] != [number(text) for text in default]] or within) * 2)[:2]
