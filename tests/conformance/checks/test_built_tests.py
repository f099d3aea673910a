"""The tests that `init` and `build --run` make of a suite's own calls pass, and fail on a changed result."""

import functools
import tempfile
from pathlib import Path

import pytest
import yaml

from engines.planemo_lint import planemo
from engines.runners import all_tests, cwltest, galaxy_problems
from support import built_suites
from support.converter import ROOT


def pytest_generate_tests(metafunc):
    folders = [*metafunc.config.getoption("spelt_calls"), *metafunc.config.getoption("calls")]
    sources = [None, *(Path(folder).resolve() for folder in folders)]
    metafunc.parametrize("source", sources, ids=lambda source: source.name if source else "own")


@functools.cache
def built(source: Path | None, config: pytest.Config, scratch: Path) -> built_suites.BuiltSuite:
    folder = Path(tempfile.mkdtemp(prefix="built", dir=scratch))
    return built_suites.suite_of(source, folder, config.getoption("full")) if source else built_suites.own_suite(folder)


@pytest.fixture
def suite(source, pytestconfig, tmp_path_factory):
    return built(source, pytestconfig, tmp_path_factory.getbasetemp())


def add_to_server(setup, request):
    for source in dict.fromkeys(test["source"] for test in setup.selected(__name__)):
        suite = built(source, request.config, request.getfixturevalue("tmp_path_factory").getbasetemp())
        setup.toolbox.wrappers += suite.wrappers("galaxy") + suite.wrappers("yaml")


def weak_calls(suite: built_suites.BuiltSuite, target: str) -> set[int]:
    only_yaml = set() if target == "yaml" else suite.lines_with(r"user tool.*\[weak-test\]")
    return suite.lines_with(r"\[weak-test\]") - only_yaml


def test_cwltest_passes_them_until_a_result_changes(suite, tmp_path, record_property):
    # A call can only be lost to an option that neither the CTD nor the program's help has.
    refused = suite.lines_with(r"has no option .*CTD:add")
    assert suite.lines_with("error: ") == refused, suite.log
    passed = cwltest(suite.folder / "cwl")
    assert len(passed) == suite.count - len(refused)
    assert [name for name in passed if not passed[name]] == []

    tests = yaml.safe_load((suite.folder / "cwl/cwltest.yaml").read_text())
    for program in {test["doc"].split()[0] for test in tests}:
        (tmp_path / program).symlink_to(ROOT / "tests/conformance/programs/spoil")
    blind = [name for name, passes in cwltest(suite.folder / "cwl", tmp_path).items() if passes]
    assert len(blind) <= len(weak_calls(suite, "cwl")), blind
    record_property("tally", f"cwltest: {len(passed)} of {suite.count} calls pass; blind to a change: {blind}")

    checked = suite.run("build", "--check", env={"PATH": ""})
    assert "[stale]" not in checked.stderr
    assert checked.returncode == bool(refused), checked.stderr


@pytest.mark.parametrize("target", ["galaxy", "yaml"])
@pytest.mark.thinned
def test_galaxy_passes_them_until_a_result_changes(target, suite, server, pytestconfig, record_property):
    tests = all_tests(suite.wrappers(target))
    assert len(tests) == suite.count - len(suite.lines_with("error: "))
    if target == "yaml" and not pytestconfig.getoption("full"):
        tests = tests[:1]
    noticing = set()
    problems = galaxy_problems(server, tests, noticing)
    blind = [f"{wrapper.stem}_{index + 1}" for wrapper, index in tests if (wrapper, index) not in noticing]
    passing = len(tests) - len(problems)
    record_property("tally", f"{target}: {passing} of {len(tests)} tests pass; failing or blind to a change: {blind}")
    assert not problems, "\n\n".join(f"{name}: {problem[:1500]}" for name, problem in problems.items())
    assert len(blind) <= len(weak_calls(suite, target)), blind


@pytest.mark.thinned
def test_planemo_has_nothing_to_say_of_the_suite(suite, tmp_path):
    found = planemo("shed_lint", "--tools", suite.folder / "galaxy", scratch=tmp_path)
    assert set(suite.wrappers("galaxy")) < set(found)
    # The CTD of wc was written for these checks, and cites nothing.
    expected = {"wc.xml": ["CitationsMissing"]}
    assert {path: [linter for linter, _ in found[path]] for path in found} == {
        path: expected.get(path.name, []) for path in found
    }
