"""Compares what Galaxy makes of an XML tool and of its translation."""

import re
import shlex
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import yaml
from galaxy.exceptions import MessageException
from galaxy.tools import Tool

from support.galaxy_xml import forms
from support.galaxy_xml.rendering import Renderer, Rendering, output_path, shortcuts

SCRIPTS = ".tool"
WORD = re.compile(r"""(?:'[^']*'|"(?:\\.|[^"\\])*"|\\.|\S)+|\n""", re.S)
# What a user tool may do first, so that the job starts as the XML tool's would.
PREPARATIONS = re.compile(
    r"(job_dir=\$PWD; )?(mkdir -p \.job; )?(touch [\w./ ]+; )?(chmod \+x( \.tool/[\w./+-]+)+; )?(set \+e; )?"
)
JOB_DIR = re.compile(r"""('"\$job_dir"'|"\$job_dir"|\$\{job_dir\})/""")


@dataclass
class Translation:
    xml: Path
    user_tool: Path
    warnings: set[str]


def words(command: str, files: list[str]) -> list[str]:
    """The words as they are written. Only the quotes around a whole path of the job may go."""
    found = WORD.findall(command.rstrip())
    quoted = [re.fullmatch(r"([^'\"]*)'([\w./-]+)'", word) for word in found]
    return [
        match[1] + match[2] if match and match[2] in files else word for word, match in zip(found, quoted, strict=True)
    ]


def discovered_path(discovery: dict, datatype: str) -> str:
    """The one path that a pattern finds with this datatype."""
    name = re.sub(r"\(\?P<designation>(\w+)\)", r"\1", discovery["pattern"]).replace("(?P<ext>.+)", datatype)
    name = name.replace("\\.", ".").removesuffix("$")
    return f"{discovery['directory']}/{name}" if "directory" in discovery else name


class Comparison:
    def __init__(self, renderer: Renderer, translation: Translation, one_by_one: bool = False) -> None:
        self.renderer, self.translation, self.one_by_one = renderer, translation, one_by_one
        self.document = yaml.load(translation.user_tool.read_text(), yaml.CSafeLoader)
        self.counts = Counter()

    def first_difference(self) -> str | None:
        try:
            return next(self.differences(), None)
        except (AssertionError, ValueError, MessageException) as error:
            return f"Galaxy refuses the user tool: {error}"

    def verdict(self) -> str:
        return "equal" if self.counts["equal"] else "failing in every case, as the XML does"

    def differences(self) -> Iterator[str]:
        with shortcuts():
            user_tool = self.renderer.user_tool(self.document)
            try:
                tool = self.renderer.evaluator.load(self.translation.xml)
            except Exception as error:
                yield f"Galaxy does not load the XML: {error!r}"
                return
            drop_unscreened_validators(tool.inputs)
            templates = [tool.command, *(str(file.content) for file in tool.config_files)]
            self.used = set(re.findall(r"\$\{?\s*(\w+)", " ".join(templates)))
            tests = {int(test["doc"].split()[1]): test["inputs"] for test in self.document.get("tests", [])}
            cases = [(given, tests.get(number)) for number, given in forms.own_tests(tool).items()]
            cases += [(given, None) for given in forms.variations(tool.inputs, self.one_by_one)]
            seen = set()
            for given, test in cases:
                try:
                    entries = list(forms.entries(tool.inputs, given))
                except ValueError:
                    continue  # A test chooses a case that there is not.
                if repr((entries, test)) not in seen:
                    seen.add(repr((entries, test)))
                    problem = self.case(tool, user_tool, entries, test)
                    yield from [f"{problem}\nwith {given}"] if problem else []

    def case(self, tool: Tool, user_tool: Tool, entries: list[forms.Entry], test: dict | None) -> str | None:
        expected = self.renderer.xml(tool, entries, self.used)
        found = {
            "/api/tools": self.renderer.through_tools_api(user_tool, entries),
            "/api/jobs": self.renderer.through_jobs_api(user_tool, entries),
        }
        if test is not None:
            values = list(forms.translated_test(user_tool.inputs, test))
            found["its own test"] = self.renderer.through_jobs_api(user_tool, values)
        for route, rendering in found.items():
            if problem := self.mismatch(expected, rendering):
                return f"{route}: {problem}"
        self.counts["failing in both" if expected.failure else "equal"] += 1
        if not expected.failure:
            # The scripts are the same in each job.
            user_tool.config_files = user_tool.config_files[: len(tool.config_files)]
        return None

    def mismatch(self, expected: Rendering, found: Rendering) -> str | None:
        warnings = self.translation.warnings
        if expected.failure or found.failure:
            is_excused = expected.failure and expected.failure[0] == "form" and "changed-validation" in warnings
            if is_excused or (expected.failure and found.failure):
                return None
            return f"the XML gives {expected.failure or 'a command'}, the YAML {found.failure or 'a command'}"

        paths = self.paths(expected)

        def mapped(text: str) -> str:
            for old, new in paths.items():
                text = text.replace(old, new)
            return text

        exports = re.match(rf"(export ({WORD.pattern}); ){{{len(expected.environment)}}}|", found.command)[0]
        if shlex.split(exports) != [
            w for name, value in expected.environment.items() for w in ("export", f"{name}={value};")
        ]:
            return f"the command does not start by exporting {expected.environment}"
        command = JOB_DIR.sub("", PREPARATIONS.sub("", found.command.removeprefix(exports), count=1))
        ours, theirs = (words(text, list(paths.values())) for text in (command, mapped(expected.command)))
        if ours != theirs:
            return f"the commands differ\n XML: {' '.join(theirs)}\nYAML: {' '.join(ours)}"
        files = self.document.get("configfiles", [])
        for index, (file, content) in enumerate(zip(files, found.files, strict=False)):
            if index < len(expected.files):
                wanted = mapped(expected.files[index])
            else:
                script = self.translation.xml.parent / Path(file["filename"]).relative_to(SCRIPTS)
                wanted = script.read_text(encoding="utf-8-sig", errors="replace")
            if content != wanted:
                return f"{file['filename']} differs\n XML: {wanted[:3000]!r}\nYAML: {content[:3000]!r}"
        missing = set(re.findall(rf"{re.escape(SCRIPTS)}/[\w./+-]+", command)) - {file["filename"] for file in files}
        if len(files) < len(expected.files) or {path for path in missing if "/./" not in path}:
            return f"files are missing: {missing}"
        for output in self.document["outputs"]:
            name = output["name"]
            is_compared = (
                "from_work_dir" in output and name in expected.datatypes and "changed-datatype" not in warnings
            )
            if is_compared and expected.datatypes[name] != found.datatypes[name]:
                return f"{name} is {expected.datatypes[name]} in the XML, and {found.datatypes[name]} in the YAML"
        return None

    def paths(self, expected: Rendering) -> dict[str, str]:
        """Where the user tool says that it has each file of the XML tool's job."""
        names = [file["filename"] for file in self.document.get("configfiles", [])]
        paths = {str(self.translation.xml.parent): SCRIPTS, **dict(zip(expected.file_paths, names, strict=False))}
        for output in self.document["outputs"]:
            name, discoveries = output["name"], output.get("discover_datasets", [])
            if output["type"] == "collection":
                for discovery in discoveries:
                    if element := re.search(r"<designation>(\w+)\)", discovery["pattern"]):
                        paths[output_path(f"{name}.{element[1]}")] = discovered_path(discovery, "")
            elif name in expected.datatypes:
                path = output.get("from_work_dir") or discovered_path(discoveries[0], expected.datatypes[name])
                paths[output_path(name)] = path
        return paths


def drop_unscreened_validators(inputs: dict) -> None:
    """They are Python that the converter has not read, and has warned of."""
    for field in inputs.values():
        for group in getattr(field, "cases", [field] if hasattr(field, "inputs") else []):
            drop_unscreened_validators(group.inputs)
        for one in (field, getattr(field, "test_param", None)):
            if hasattr(one, "validators"):
                kept = ("RegexValidator", "InRangeValidator", "LengthValidator", "EmptyTextfieldValidator")
                one.validators = [validator for validator in one.validators if type(validator).__name__ in kept]
