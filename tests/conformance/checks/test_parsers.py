"""Real programs on BALL and CTDopts receive what was entered, and what the direct call gives them."""

from functools import cache

import pytest

from support import installed
from support.converter import TARGETS, parameters_of
from support.parsers import Wrapped, build_ball, build_ctdopts
from support.target_inputs import Data, as_list

REQUIRED = {"o": "report.txt", "i": "a.txt", "needed": 3}
INPUTS = {"i", "extra", "more", "index"}
COMMON = {
    "i": "b.txt",
    "needed": 0,
    "extra": "b.txt",
    "more": ["b.txt", "a.txt"],
    "side": "side.txt",
    "count": -7,
    "ratio": -2.5e-09,
    "label": 'it\'s <a> & "b" $c é',
    "note": "true",
    "mode": "two words",
    "sizes": [-1, 2],
    "cuts": [-0.25, 3.5],
    "words": ["a b", "c"],
}
CHANGES = {
    "ball": {
        **COMMON,
        "bit": 0,
        "steps": [4],
        "o_id": "7",
        "o_dir": "there",
        "plain": 1,
        "preset": 0,
        "secret": 1,
        "grid:wrap": 0,
        "grid:name": "ball",
    },
    "ctdopts": {
        **COMMON,
        "index": ["index.1", "index.2"],
        "stem": "stem",
        "seed": 2**40,
        "limit": 9.5,
        "owner": "me",
        "truth": True,
        "on": True,
        "keep": False,
        "undeclared": False,
        "switches": ["-c"],
        "colours": ["green", "blue"],
        "grid:wrap": True,
        "grid:cell:name": "ball",
    },
}
# A list of outputs has one for each file of a list of inputs.
PARTS = {"more": COMMON["more"], "parts": ["one.txt", "two.txt"]}
BALL_FLAGS = {"plain", "preset", "secret"}
RUNS = [
    pytest.param(program, values, id=f"{program}-{name}")
    for program, changes in CHANGES.items()
    for name, values in [
        ("defaults", {}),
        *((key, {key: value}) for key, value in changes.items()),
        ("parts", PARTS),
        ("everything", changes | PARTS),
    ]
]


@pytest.fixture(scope="module")
def wrapped(tmp_path_factory, evaluator, cwltool):
    @cache
    def build(program):
        folder = tmp_path_factory.mktemp(program)
        ctd = build_ball(folder) if program == "ball" else build_ctdopts(folder, program)
        options = ["--option-dashes", "1"] if program.endswith("_one_dash") else []
        return Wrapped(ctd, folder, folder, (evaluator, cwltool), *options)

    return build


@pytest.fixture
def folder(tmp_path):
    for name in ("a.txt", "b.txt", "index.1", "index.2"):
        (tmp_path / name).write_text(f"content of {name}")
    return tmp_path


def execute(tool, target, values, folder):
    def entered(key, value):
        if isinstance(value, list):
            return [entered(key, item) for item in value]
        return Data(folder / value, value, "txt") if key in INPUTS else value

    return tool.execute(target, {key: entered(key, value) for key, value in (REQUIRED | values).items()}, folder)


def report(tool, target, values, folder):
    (file,) = execute(tool, target, values, folder).of("o")
    return file.content.decode()


def test_galaxy_learns_the_version_of_a_ball_program(wrapped, folder):
    tool = wrapped("ball")
    assert execute(tool, "galaxy", {}, folder).green().version == tool.model["version"]


def ball_words(values):
    """A form starts with "preset" on, so the person who means the same types it."""
    for key, value in ({"preset": 1} | values).items():
        yield from [f"-{key}"] * value if key in BALL_FLAGS else [f"-{key}", *map(str, as_list(value))]


def ctdopts_words(values):
    for key, value in values.items():
        items = [str(item).lower() if isinstance(item, bool) else str(item) for item in as_list(value)]
        items = ["index"] if key == "index" else items
        is_joined = len(items) == 1 and items[0].startswith("-")
        yield from [f"--{key}={items[0]}"] if is_joined else [f"--{key}", *items]


def direct_report(program, tool, values, folder):
    words = (ball_words if program == "ball" else ctdopts_words)(REQUIRED | values)
    installed.run([str(tool.program), *words], folder)
    return (folder / REQUIRED["o"]).read_text()


@pytest.mark.parametrize(("program", "values"), RUNS)
@pytest.mark.thinned
def test_the_parser_receives_what_the_direct_call_gives_it(program, values, wrapped, folder, pytestconfig):
    tool = wrapped(program)
    unchanged = direct_report(program, tool, {}, folder)
    expected = direct_report(program, tool, values, folder)
    assert (expected == unchanged) == (not values)
    # Unless all is asked for, the targets take turns at the parameters that are changed alone.
    is_sampled = len(values) == 1 and not pytestconfig.getoption("full")
    for target in [TARGETS[list(CHANGES[program]).index(*values) % len(TARGETS)]] if is_sampled else TARGETS:
        assert report(tool, target, values, folder) == expected, target


@pytest.mark.parametrize("program", CHANGES)
def test_every_parameter_is_changed(program, wrapped):
    # BALL's command line cannot carry the other choice of "span", so there is no direct call for it.
    assert set(parameters_of(wrapped(program).model)) - {"o", "span"} == set(CHANGES[program] | PARTS)


@pytest.mark.parametrize(
    ("program", "values"),
    [
        ("ball", {"label": "-x", "note": " a __gt__ b ", "span": "-5:5", "words": ["-a", "--"]}),
        ("ctdopts", {"label": "--count", "mode": "-x", "words": ["-a"], "cuts": [-1e-09], "switches": []}),
        ("ctdopts", {"words": [], "cuts": [], "colours": [], "switches": ["-1", "-.5", "-", ""]}),
        ("ctdopts_one_dash", {"count": 9, "label": "-x", "words": [], "on": True}),
    ],
)
def test_awkward_values_arrive_as_entered(program, values, wrapped, folder):
    entered = {f"{key}=" + "".join(f"<{item}>" for item in as_list(value)) for key, value in values.items()}
    for target in TARGETS:
        assert entered <= set(report(wrapped(program), target, values, folder).splitlines()), target


@pytest.mark.parametrize(
    ("program", "key", "value", "message", "targets"),
    [
        ("ball", "words", [], "uses its default in place of an empty list", TARGETS),
        ("ball", "words", ["a", ""], "drops an empty item", TARGETS),
        # In Galaxy, an empty field is unset.
        ("ball", "label", "", "uses its default in place of empty text", ["cwl"]),
        ("ctdopts", "words", ["b", "-a"], "ends a list at an item that starts with a dash", TARGETS),
        ("ctdopts", "cuts", [1, -1e-09], "ends a list at an item that starts with a dash", TARGETS),
        ("ctdopts", "label", "--", "drops the value --", TARGETS),
    ],
)
def test_what_the_parser_would_drop_fails_the_job(program, key, value, message, targets, wrapped, folder):
    tool = wrapped(program)
    for target in targets:
        failure = execute(tool, target, {key: value}, folder).failure
        assert f"{key}: {tool.model['name']} {message}" in (failure or "the job is green"), target
