"""TPV itself lints the configuration and routes by it."""

import logging
import sys

import pytest
import yaml
from tpv.commands import shell

from support.converter import ctdconvert

DESTINATION = {"destinations": {"local": {"runner": "local", "params": {"cores": "{cores}", "mem": "{mem}"}}}}
DISPATCHER = {"runner": "dynamic", "type": "python", "function": "map_tool_to_destination", "rules_module": "tpv.rules"}
JOB_CONF = {
    "runners": {"local": {"load": "galaxy.jobs.runners.local:LocalJobRunner"}},
    "execution": {"default": "tpv_dispatcher", "environments": {"tpv_dispatcher": DISPATCHER}},
}


@pytest.fixture
def tpv(tmp_path, monkeypatch, capfd):
    """TPV's command line, without importing Galaxy anew for each call."""

    def call(*arguments):
        monkeypatch.chdir(tmp_path)
        monkeypatch.setattr(sys, "argv", ["tpv", *map(str, arguments)])
        monkeypatch.setattr(logging.getLogger(), "handlers", [])
        assert not shell.main()
        return capfd.readouterr()

    return call


def test_lint_reports_nothing(suite_name, suites, tpv, tmp_path):
    suite = suites[suite_name]
    ctdconvert("tpv", "-i", suite.ctds, "-o", tmp_path / "tpv.yml", *suite.common)
    # TPV's own package lacks a py.typed, of which its linter would warn whatever the file holds.
    (tmp_path / "mypy.ini").write_text("[mypy]\nfollow_imports = skip\nignore_missing_imports = True\n")
    done = tpv("-vv", "lint", "tpv.yml")
    assert [line for line in (done.out + done.err).splitlines() if "tpv.commands" in line] == [
        "INFO : tpv.commands.shell: lint successful."
    ]


@pytest.mark.parametrize(
    ("tool", "site", "cores", "memory"),
    [
        ("FeatureLinkerUnlabeled", {}, 6, 15),
        ("shed.example.org/repos/owner/linkers/FeatureLinkerUnlabeled/2.6.0+galaxy0", {}, 6, 15),
        ("FeatureLinkerUnlabeledQT", {}, 1, 2.5),
        (
            "mason",
            {"global": {"default_inherits": "default"}, "tools": {"default": {"abstract": True, "cores": 9, "mem": 9}}},
            9,
            9,
        ),
        ("MasonGenome", {"global": {"context": {"ctdconvert_mem_per_core": 7}}}, 1, 7),
    ],
)
def test_dry_run(tool, site, cores, memory, installed_ctds, tpv, tmp_path):
    (tmp_path / "hardcoded.txt").write_text("threads @ FeatureLinkerUnlabeledQT\n")
    options = ["-p", tmp_path / "hardcoded.txt", "--cores", "6", "--mem-per-core", "2.5"]
    ctdconvert("tpv", "-i", installed_ctds, "-o", tmp_path / "tpv.yml", *options)
    (tmp_path / "site.yml").write_text(yaml.safe_dump({**DESTINATION, **site}))
    (tmp_path / "job_conf.yml").write_text(yaml.safe_dump(JOB_CONF))
    output = tpv(
        "dry-run", "--job-conf", tmp_path / "job_conf.yml", "--tool", tool, tmp_path / "tpv.yml", tmp_path / "site.yml"
    ).out
    routed = yaml.load(output, Loader=yaml.BaseLoader)["params"]
    assert (float(routed["cores"]), float(routed["mem"])) == (cores, memory)
