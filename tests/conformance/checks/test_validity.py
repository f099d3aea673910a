"""The engines' own checks accept every wrapper."""

import json
import subprocess

import pytest
import yaml
from galaxy.tool_util.lint import lint_user_tool_source
from galaxy.tool_util.parameters import input_models_for_tool_source
from galaxy.tool_util.parser.yaml import YamlToolSource
from galaxy.tool_util_models import UserToolSource

from engines.linting import lint
from support.converter import ROOT, Conversions, parameters_of


@pytest.mark.sampled
def test_galaxy_lints_the_xml(ctd, plain):
    errors, warnings = lint(plain.wrapper(ctd, "galaxy"))
    model = plain.model(ctd)
    excused = {
        "TestsMissing": True,
        "CitationsMissing": not model["citations"],
        "InputsMissing": not parameters_of(model),
    }
    assert errors == {}
    assert {name: message for name, message in warnings.items() if not excused.get(name)} == {}


def test_the_linters_can_fail(plain, tmp_path):
    text = plain.wrapper(ROOT / "examples/sort.ctd", "galaxy").read_text()
    broken = text.replace('format="tabular', 'colour="red" format="nonsense').replace(
        "<help><![CDATA[", "<help><![CDATA[*unclosed"
    )
    (tmp_path / "broken.xml").write_text(broken)
    errors, warnings = lint(tmp_path / "broken.xml")
    assert {"XSD", "ValidDatatypes"} <= set(errors)
    assert "HelpInvalidRST" in warnings


@pytest.mark.sampled
@pytest.mark.thinned
def test_the_galaxy_of_the_profile_takes_the_xml(ctd, plain, old_galaxy):
    assert old_galaxy.problems(plain.wrapper(ctd, "galaxy")) == []


def test_the_galaxy_of_the_profile_knows_nothing_newer(plain, old_galaxy, tmp_path):
    text = plain.wrapper(ROOT / "examples/sort.ctd", "galaxy").read_text()
    (tmp_path / "new.xml").write_text(text.replace("<data ", '<data precreate_directory="false" '))
    assert "XSD" not in lint(tmp_path / "new.xml")[0]
    assert "precreate_directory" in old_galaxy.problems(tmp_path / "new.xml")[0]


@pytest.mark.sampled
def test_galaxy_accepts_the_user_tool(ctd, plain):
    source = UserToolSource.model_validate(yaml.load(plain.wrapper(ctd, "yaml").read_text(), yaml.CSafeLoader))
    assert lint_user_tool_source(source) == []
    loaded = input_models_for_tool_source(YamlToolSource(source.model_dump(by_alias=True, exclude_none=True)))
    assert len(loaded.parameters) == len(source.inputs)


@pytest.mark.sampled
@pytest.mark.thinned
def test_cwltool_validates(ctd, plain, cwltool):
    # Linting the JavaScript takes seconds for a tool, and the project's own CTDs between them use all of its kinds.
    options = [] if ctd.is_relative_to(ROOT) else ["--disable-js-validation"]
    status, _, log = cwltool.call("--validate", *options, plain.wrapper(ctd, "cwl"))
    assert status == 0, log
    assert "WARNING" not in log


@pytest.mark.thinned
def test_galaxy_validates_the_generated_tests(ctd_folder, tmp_path):
    ctds = Conversions.siblings(ctd_folder / "any")
    folder = Conversions(tmp_path, "--test-test").wrapper(ctds[0], "galaxy").parent
    # It exits 0 whatever it finds.
    output = subprocess.run(
        ["galaxy-tool-test-case-validation", "--json", folder], capture_output=True, check=True
    ).stdout
    reports = json.loads(output)
    assert len(reports) == len(ctds)
    for report in reports:
        assert not report.get("load_error"), report
        assert [result["validation_error"] for result in report["results"]] == [None], report


@pytest.mark.parametrize("name", ["PeakSifter", "export", "read_placer"])
def test_generated_tests_lint(name, tmp_path, old_galaxy):
    wrapper = Conversions(tmp_path, "--test-test").wrapper(ROOT / f"test-data/ctd/{name}.ctd", "galaxy")
    errors, warnings = lint(wrapper)
    assert errors == {}
    assert old_galaxy.problems(wrapper) == []
    assert set(warnings) <= {"CitationsMissing"}
