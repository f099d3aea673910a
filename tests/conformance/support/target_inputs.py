"""Turns values, given by CTD path, into each target's inputs by the naming rules of the manual."""

import re
import shlex
import shutil
import tempfile
from dataclasses import dataclass
from pathlib import Path

from galaxy.tool_util.parameters import input_models_for_tool_source
from galaxy.tool_util.parser import get_tool_source

from support.converter import parameters_of


@dataclass(frozen=True)
class Data:
    """A file, and the name and Galaxy datatype under which a user has it."""

    path: Path
    name: str
    datatype: str
    # The folder that holds the parts of a composite dataset.
    extra_files: Path | None = None


def identifier(name: str) -> str:
    return re.sub(r"\W", "_", name, flags=re.ASCII)


def cwl_id(parameter: dict) -> str:
    return identifier("__".join([*parameter["path"][:-1], parameter["name"]]))


def galaxy_output(parameter: dict) -> str:
    return identifier("_".join([*parameter["path"][:-1], parameter["name"]]))


def as_list(value: object) -> list:
    return value if isinstance(value, list) else [value]


def galaxy_fields(wrapper: Path) -> dict:
    """Galaxy's models of a wrapper's fields, by their names joined with |."""

    def visit(parameters: list, prefix: str) -> dict:
        found = {}
        for parameter in parameters:
            if parameter.type == "section":
                found.update(visit(parameter.parameters, f"{prefix}{parameter.name}|"))
            elif parameter.type == "conditional":
                members = [
                    parameter.test_parameter,
                    *(member for when in parameter.whens for member in when.parameters),
                ]
                found.update(visit(members, f"{prefix}{parameter.name}|"))
            else:
                found[prefix + parameter.name] = parameter
        return found

    source = get_tool_source(str(wrapper), enable_beta_formats=True)
    return visit(input_models_for_tool_source(source).parameters, "")


def field_value(field: object, value: object) -> object:
    if field.type == "data" or field.type == "boolean":
        return value
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, list) and field.type == "text":
        return " ".join(shlex.quote(str(item)) for item in value)
    return value


def galaxy_inputs(wrapper: Path, model: dict, values: dict) -> dict:
    fields, parameters = galaxy_fields(wrapper), parameters_of(model)

    def find(parameter: dict, suffix: str = "") -> str | None:
        leaf = re.sub(r"^(?=\d)", "_", identifier(parameter["name"])) + suffix
        if any(key.startswith(f"{parameter['key']}:") for key in parameters):
            leaf += "_2"
        name = "|".join(
            [*(re.sub(r"^(?=_|\d+$)", "section", identifier(node)) for node in parameter["path"][:-1]), leaf]
        )
        return next((group + name for group in ("", "adv_opts|", "adv_opts_cond|") if group + name in fields), None)

    inputs, flags = {}, []
    for key, value in values.items():
        parameter = parameters[key]
        if parameter["kind"] != "output":
            name = find(parameter)
            assert name, f"{key} is not among {list(fields)}"
            inputs[name] = field_value(fields[name], value)
            continue
        if not parameter["required"]:
            offered = [option.value for option in fields["OPTIONAL_OUTPUTS"].options]
            flags.append(
                next(
                    f
                    for f in (f"{galaxy_output(parameter)}_FLAG", f"{identifier(parameter['name'])}_FLAG")
                    if f in offered
                )
            )
        if (name := find(parameter, "_type")) and fields[name].type == "select":
            fitting = [
                o.value for o in fields[name].options if as_list(value)[0].lower().endswith(f".{o.value.lower()}")
            ]
            if fitting:
                inputs[name] = max(fitting, key=len)
        if name := find(parameter, "_count"):
            inputs[name] = len(value)
    if flags:
        inputs["OPTIONAL_OUTPUTS"] = flags
    if any(name.startswith("adv_opts_cond|") for name in inputs):
        inputs["adv_opts_cond|adv_opts_selector"] = "advanced"
    return inputs


def by_id(model: dict, values: dict) -> dict:
    parameters = parameters_of(model)
    suffixes = {key: "_filename" if parameters[key]["kind"] == "output" else "" for key in values}
    return {cwl_id(parameters[key]) + suffixes[key]: value for key, value in values.items()}


def yaml_inputs(wrapper: Path, model: dict, values: dict) -> dict:
    fields = galaxy_fields(wrapper)
    return {name: field_value(fields[name], value) for name, value in by_id(model, values).items()}


def cwl_job(model: dict, values: dict, scratch: Path) -> dict:
    def folder_of(files: list[Data], name: str) -> Path:
        folder = Path(tempfile.mkdtemp(dir=scratch), name)
        folder.mkdir()
        for data in files:
            shutil.copy(data.path, folder / data.name)
        return folder

    def reference(value: object) -> object:
        if isinstance(value, list):
            return [reference(item) for item in value]
        if isinstance(value, Data):
            return {"class": "File", "location": (folder_of([value], "file") / value.name).as_uri()}
        return value

    job = {}
    for key, parameter in parameters_of(model).items():
        if key in values and parameter["kind"] == "input" and parameter["shape"] == "folder":
            name = ".".join(["folder", *parameter["formats"][:1]])
            job[key] = {"class": "Directory", "location": folder_of(values[key], name).as_uri()}
        elif key in values:
            is_retyped = parameter["kind"] == "text" and isinstance(values[key], bool)
            job[key] = str(values[key]).lower() if is_retyped else reference(values[key])
    return by_id(model, job)
