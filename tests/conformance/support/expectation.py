"""What a tool should be told for some values, compared with what the recording program was told."""

import re
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree

from support.converter import parameters_of
from support.target_inputs import as_list

THREADS = re.compile(r"(num[-_]?)?(threads|cores)|thread-count", re.IGNORECASE)
OMITS_DEFAULTS = {"seqan", "sharg"}
FILE_OPTIONS = {"openms": "-ini", "ball": "-par"}


@dataclass
class Word:
    """An argument that is expected: exact text, an equal number, an input, or the path of an output."""

    kind: str
    value: object

    def matches(self, got: dict) -> bool:
        word = got["word"]
        if self.kind == "real":
            return bool(re.fullmatch(r"[-+.\deE]+", word)) and float(word) == float(self.value)
        if self.kind == "file":
            return Path(word).name == self.value.name and got["content"] == self.value.path.read_text()
        if self.kind == "files":
            return got["neighbours"] == sorted(data.path.read_text() for data in self.value)
        if self.kind == "output":
            return (
                got["content"] is None and not word.startswith(("-", "/", "..")) and word.lower().endswith(self.value)
            )
        return word.lower() == self.value.lower() if self.kind == "format" else word == self.value


def extension_of(name: str, formats: list[str]) -> str:
    return max(
        (f".{format}".lower() for format in formats if name.lower().endswith(f".{format}".lower())), key=len, default=""
    )


class Expectation:
    """The call that a person would type for these values."""

    def __init__(self, ctd: Path, model: dict, values: dict, cores: int) -> None:
        self.model, self.values, self.cores = model, values, cores
        self.parameters = parameters_of(model)
        self.identifiers = {
            word
            for element in ElementTree.parse(ctd).iter()
            for name in ("optionIdentifier", "CLISwitch")
            for word in element.get(name, "").split()
        } | set(re.findall(r'CLISwitch="([^"]*)"', ctd.read_text()))

    def output_words(self, parameter: dict) -> list[Word]:
        outputs = [p for p in self.parameters.values() if p["kind"] == "output" and "fixed" not in p]
        formats = parameter["formats"] if parameter["shape"] == "file" else []
        if parameter["key"] in self.values:
            return [Word("output", extension_of(name, formats)) for name in as_list(self.values[parameter["key"]])]
        if not (parameter["required"] or parameter["default"]):
            is_alone = not any(p["required"] or p["default"] or p["key"] in self.values for p in outputs)
            grouped = {
                key for element in self.model["cli"] if len(element["parameters"]) > 1 for key in element["parameters"]
            }
            candidates = [p for p in outputs if not p["advanced"] and p["key"] not in grouped]
            named = [
                p for p in candidates if re.fullmatch(r"out(put)?([-_]?(file|path|prefix))?", p["key"], re.IGNORECASE)
            ]
            if not is_alone or [parameter] != (named or candidates)[:1]:
                return []
        lists = [p for p in self.parameters.values() if p["kind"] == "input" and p["list"] and p["shape"] == "file"]
        is_paired = parameter["list"] and lists and not parameter["default"]
        count = (
            max(len(self.values.get(p["key"], [])) for p in lists) if is_paired else max(1, len(parameter["default"]))
        )
        return [Word("output", "")] * count

    def words(self, parameter: dict) -> list[Word]:
        key, kind, dialect = parameter["key"], parameter["kind"], self.model["dialect"]
        if "fixed" in parameter:
            return [
                Word("text", part["text"].replace("${GALAXY_SLOTS:-1}", str(self.cores))) for part in parameter["fixed"]
            ]
        if is_threads(parameter):
            capped = min(self.cores, int(parameter.get("max", self.cores)))
            return [Word("text", str(max(capped, int(parameter.get("min", 1)))))]
        if kind == "output":
            return self.output_words(parameter)
        if output := typed_output(parameter, self.parameters):
            written = self.output_words(output)
            if not written and not parameter["required"]:
                return []
            return [
                Word("format", written[0].value[1:])
                if written and written[0].value
                else Word("any", parameter["choices"])
            ]
        if kind == "input" and key in self.values:
            given = as_list(self.values[key])
            return [Word("file", data) for data in given] if parameter["shape"] == "file" else [Word("files", given)]
        is_own_default = dialect in OMITS_DEFAULTS or (kind == "input" and dialect == "openms")
        unset = [] if is_own_default and (kind == "input" or not parameter["required"]) else parameter["default"]
        texts = [
            str(item).lower() if isinstance(item, bool) else str(item) for item in as_list(self.values.get(key, unset))
        ]
        return [Word("real" if kind == "number" and not parameter["integer"] else "text", text) for text in texts]

    def command_line(self, in_file: dict) -> list[Word]:
        expected = [Word("text", word) for word in self.model["executable"]["subcommand"]]
        dialect = self.model["dialect"]
        for element in self.model["cli"]:
            option = element.get("option")
            parameters = [self.parameters[key] for key in element["parameters"] if key not in in_file]
            words = [word for parameter in parameters for word in self.words(parameter)]
            lead = [Word("text", option)] if option else []
            if option and parameters:
                assert option in self.identifiers | {f"-{parameters[0]['key']}", f"--{parameters[0]['key']}"}
            if not element["parameters"]:
                expected += lead
            elif option and len(parameters) == 1 and parameters[0].get("flag"):
                expected += lead if words and words[0].value == "true" else []
            elif (
                words
                and option
                and (option.endswith("=") or (dialect == "ctdopts" and str(words[0].value).startswith("-")))
            ):
                expected += [Word("text", f"{option.rstrip('=')}={word.value}") for word in words]
            elif element["repeat"]:
                expected += [part for word in words for part in (*lead, word)]
            elif words or (
                dialect == "openms"
                and parameters
                and parameters[0]["list"]
                and self.values.get(parameters[0]["key"]) == []
                and parameters[0]["default"]
            ):
                expected += lead + words
        return expected

    def check(self, recorded: list[dict]) -> None:
        in_file = {}
        if option := FILE_OPTIONS.get(self.model["dialect"]):
            assert recorded[0]["word"] == option
            in_file = read_parameter_file(recorded[1]["content"], self.model["calling"]["parameterFile"]["nodes"])
            recorded = recorded[2:]
            flags = [key for key, p in self.parameters.items() if p.get("flag")]
            assert set(flags) <= set(in_file), "only the parameter file suits every bool"
        for key, texts in in_file.items():
            compare(self.words(self.parameters[key]), [{"word": text} for text in texts], key)
        if self.model["dialect"] in OMITS_DEFAULTS and any(got["word"] == "--" for got in recorded):
            separator = [got["word"] for got in recorded].index("--")
            assert any(got["word"].startswith("-") for got in recorded[separator + 1 :])
            recorded = recorded[:separator] + recorded[separator + 1 :]
        compare(self.command_line(in_file), recorded, "the command line")


def compare(expected: list[Word], recorded: list[dict], what: str) -> None:
    got = [word["word"] for word in recorded]
    for position, (word, actual) in enumerate(zip(expected, recorded, strict=False)):
        is_met = actual["word"] in word.value if word.kind == "any" else word.matches(actual)
        assert is_met, f"{what}: word {position} is {actual}, not {word}, in {got}"
    assert len(expected) == len(recorded), f"{what}: {got} is not {[word.value for word in expected]}"


def read_parameter_file(text: str, nodes: list[str]) -> dict[str, list[str]]:
    def items(node: ElementTree.Element, prefix: str) -> dict:
        found = {}
        for child in node:
            key = prefix + child.get("name")
            if child.tag == "NODE":
                found.update(items(child, f"{key}:"))
            else:
                found[key] = [item.get("value") for item in (child if child.tag == "ITEMLIST" else [child])]
        return found

    node = next(ElementTree.fromstring(text.encode()).iter("PARAMETERS"))
    for name in nodes:
        (node,) = node
        assert node.get("name") == name
    return items(node, "")


def is_threads(parameter: dict) -> bool:
    return parameter["kind"] == "number" and bool(THREADS.fullmatch(parameter["name"]))


def typed_output(parameter: dict, parameters: dict) -> dict | None:
    """The output whose format this parameter names."""
    output = parameters.get(parameter["key"].removesuffix("_type"))
    is_linked = parameter["kind"] == "choice" and output and output["kind"] == "output"
    formats = {format.lower() for format in output["formats"]} if is_linked else set()
    return output if formats & {choice.lower() for choice in parameter.get("choices", [])} else None
