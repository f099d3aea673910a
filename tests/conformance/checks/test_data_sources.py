"""A data source tool gives a dataset with its site's bytes, and runs nothing on an address or value it cannot trust."""

import json
from types import SimpleNamespace
from xml.etree import ElementTree

import pytest
import requests

from engines.galaxy_server import wait_for
from engines.linting import lint
from support.converter import ROOT, ctdconvert
from support.mock_site import MockSite

DOWNLOAD, QUERY = ROOT / "examples/download.ctd", ROOT / "test-data/data-source/query.ctd"
PATH, TABLE = "/table?id=1&q=a%20b&x[]=$(id);'", b"gene\tcount\nabc\t7\n"
FASTA = b">a\nACGT\n"


def add_to_server(setup, request):
    site, other = MockSite(), MockSite()
    request.addfinalizer(site.stop)
    request.addfinalizer(other.stop)
    site.files = other.files = {PATH: TABLE, "/sequence": FASTA}
    site.redirects["/moved"] = other.origin + "/sequence"
    any_format = setup.folder / "any_format.json"
    any_format.write_text(json.dumps({"table": [{"CTD:supported_formats": ""}]}))
    variants = {"sync": [], "async": ["--data-source-async"], "any": ["-p", any_format]}
    for name, options in variants.items():
        wrapper = setup.folder / f"{name}_download.xml"
        source = ["--data-source", f"{site.origin}/search?db=a%26b", *options]
        ctdconvert("galaxy", "-i", DOWNLOAD, "-o", wrapper, "--id-prefix", f"{name}_", *source)
        setup.toolbox.wrappers.append(wrapper)
    return SimpleNamespace(site=site, other=other)


class Browser(requests.Session):
    """An anonymous visitor, with a history of its own."""

    def __init__(self, galaxy, site):
        super().__init__()
        self.trust_env, self.galaxy, self.site = False, galaxy, site
        self.history = self.get(f"{galaxy}/history/current_history_json").json()["id"]

    def visit_site(self, tool):
        """What Galaxy tells the site."""
        self.get(f"{self.galaxy}/tool_runner/data_source_redirect", params={"tool_id": tool}).raise_for_status()
        return self.site.last_query()

    def come_back(self, told, **parameters):
        own = {"tool_id": told["tool_id"]} if "tool_id" in told else {}
        answer = self.get(told["GALAXY_URL"], params=own | parameters, allow_redirects=False)
        assert answer.status_code == 302, answer.text

    def dataset(self):
        contents = f"{self.galaxy}/api/histories/{self.history}/contents"
        (listed,) = self.get(contents).json()
        address = f"{contents}/{listed['id']}"
        wait_for("a dataset", lambda: self.get(address).json()["state"] in ("ok", "error"))
        return self.get(address).json() | {"content": self.get(f"{address}/display", params={"raw": True}).content}


@pytest.fixture
def browser(added, server):
    return Browser(server.url, added.site)


def facts(dataset):
    return dataset["state"], dataset["extension"], dataset["name"], dataset["content"]


def test_synchronous(browser, added):
    told = browser.visit_site("sync_download")
    assert told["db"] == "a&b"
    browser.come_back(told, URL=added.site.origin + PATH, name="Counts", data_type="auto", timeout="50")
    assert facts(browser.dataset()) == ("ok", "tabular", "Counts", TABLE)


def test_an_output_of_any_format_is_sniffed(browser, added):
    browser.come_back(browser.visit_site("any_download"), URL=f"{added.site.origin}/sequence", data_type="html")
    assert facts(browser.dataset()) == ("ok", "fasta", "download", FASTA)


def order(browser, **parameters):
    """Gives the address that Galaxy asks the site to call."""
    browser.come_back(browser.visit_site("async_download"), **parameters)
    return browser.site.last_query()["GALAXY_URL"]


def call_back(address, **parameters):
    with requests.Session() as site:
        site.trust_env = False
        assert site.get(address, params=parameters).text.endswith("OK")


def test_asynchronous(browser, added):
    call_back(order(browser, name="Counts", data_type="html"), STATUS="OK", URL=added.site.origin + PATH)
    assert facts(browser.dataset()) == ("ok", "tabular", "Counts", TABLE)


def test_a_failed_status_fails_the_dataset(browser, added):
    address = order(browser, name="Counts")
    asked = len(added.site.requests)
    call_back(address, STATUS="FAILED", URL=added.site.origin + PATH)
    assert browser.dataset()["state"] == "error"
    assert len(added.site.requests) == asked


@pytest.mark.parametrize("route", ["synchronous", "asynchronous", "redirect"])
def test_another_port_sees_no_request(route, browser, added):
    address = f"{added.site.origin}/moved" if route == "redirect" else added.other.origin + PATH
    if route == "asynchronous":
        call_back(order(browser, name="Counts"), STATUS="OK", URL=address)
    else:
        browser.come_back(browser.visit_site("sync_download"), URL=address)
    dataset = browser.dataset()
    assert (dataset["state"], dataset["content"]) == ("error", b"")
    assert ("redirects" if route == "redirect" else f"one address at {added.site.origin}") in dataset["misc_info"]
    assert added.other.requests == []


def test_galaxy_itself_sends_an_order_wherever_the_site_says(browser, request):
    """The manual warns of this, which no wrapper can prevent."""
    elsewhere = MockSite()
    request.addfinalizer(elsewhere.stop)
    browser.come_back(browser.visit_site("async_download"), URL=f"{elsewhere.origin}/search")
    assert len(elsewhere.requests) == 1


# From here on the program only prints its arguments, and no address is fetched.
SITE = "https://site.example"
PRINTER = '#!/bin/sh\nout=$2; shift 2; printf "%s\\0" "$@" > "$out"\n'


@pytest.fixture(scope="module")
def query(tmp_path_factory):
    folder = tmp_path_factory.mktemp("query")
    (folder / "query").write_text(PRINTER)
    (folder / "query").chmod(0o755)
    source = ["--data-source", f"{SITE}/search", "--data-source-origin", "ftp://files.site.example:2121"]
    renames = ["--data-source-rename", "db=genome", "max=filter:limit", "format=name_type"]
    ctdconvert("galaxy", "-i", QUERY, "-o", folder, "-x", folder, *source, *renames)
    return folder / "query.xml"


@pytest.fixture
def answer(query, evaluator, tmp_path):
    """Runs the command on a site's parameters, which Galaxy translates but does not check."""

    def run(sent):
        sent = {"URL": f"{SITE}/a", "db": "hg38", **sent}
        declared = {name: sent[name] for name in evaluator.load(query).input_translator.vocabulary if name in sent}
        return evaluator.execute(query, declared | {"incoming_request_params": sent}, tmp_path)

    return run


def received(outcome):
    (dataset,) = outcome.of("fetched")
    return dataset.content.decode().split("\0")[:-1], dataset.datatype


def test_it_passes_the_linters(query):
    assert lint(query) == ({}, {})


def test_defaults(answer):
    got = answer({"max": "", "certificate": "/a/file", "genome": "mm 10", "get": "x"})
    assert received(got) == (["--from", f"{SITE}/a", "--as", "tsv", "--genome", "hg38", "--limit", "10"], "tabular")


def test_values_stay_text(answer):
    text = 'it\'s "$(echo no)" `x` ${y} #end if\n\\ é; __gt__'
    notes = ["a b", "-x", text, "'"]
    sent = {"db": "mm 10", "max": "100", "filter:score": "-1e-1", "items": "True", "notes": notes, "term": text}
    got = answer(sent | {"format": "fasta"})
    options = ["--as", "fa", "--genome", "mm 10", "--limit", "100", "--score", "-1e-1", "--fresh"]
    listed = [word for note in notes for word in ("--note", note)]
    assert received(got) == (["--from", f"{SITE}/a", *options, *listed, text], "fasta")


@pytest.mark.parametrize(
    "address",
    [SITE, "HTTPS://Site.Example:443/a", f"{SITE}?id=1&b=2", f"{SITE}/me@x/é#top", "ftp://files.site.example:2121/a"],
)
def test_an_address_of_an_allowed_origin_arrives_unchanged(address, answer):
    assert received(answer({"URL": address}))[0][:2] == ["--from", address]


def test_parameters_that_galaxy_has_lost_are_not_taken_for_unset(answer):
    assert "one named values" in (answer({"values": "1", "max": "5"}).failure or "")


INI_CTD = """<tool name="fetch" version="1">
<PARAMETERS><NODE name="fetch"><ITEM name="version" type="string" value="1"/>
<NODE name="1"><ITEM name="out" type="output-file"/><ITEM name="url" type="string"/><ITEM name="log" type="string"/>
<ITEM name="term" type="string"/><ITEM name="fresh" type="bool" value="true"/></NODE></NODE></PARAMETERS></tool>"""


def test_values_reach_a_parameter_file_under_a_suites_macros(evaluator, tmp_path):
    (tmp_path / "fetch.ctd").write_text(INI_CTD)
    (tmp_path / "fetch").write_text('#!/bin/sh\ncp "$2" "$4"\n')
    (tmp_path / "fetch").chmod(0o755)
    options = ["--dialect", "openms", "-x", tmp_path, "-m", ROOT / "test-data/suite/macros_conditional.xml"]
    ctdconvert("galaxy", "-i", tmp_path / "fetch.ctd", "-o", tmp_path, "--data-source", SITE, *options)
    values = {"url": f"{SITE}/?a&b", "term": '-"<&>$x', "fresh": "false"}
    sent = {"URL": values["url"], "incoming_request_params": values | {"URL": values["url"], "log": "elsewhere"}}
    outcome = evaluator.execute(tmp_path / "fetch.xml", sent, tmp_path / "job")
    items = ElementTree.fromstring(outcome.of("out")[0].content).iter("ITEM")
    assert {item.get("name"): item.get("value") for item in items} == values


LOOK_ALIKES = [
    "",
    f"{SITE}.other.example/",
    f"{SITE}@other.example/",
    f"{SITE}:443@other.example/",
    f"{SITE}\\@other.example/",
    f"{SITE}#@other.example/",
    f"{SITE}?@other.example/",
    f"{SITE}:4430/",
    f"{SITE}./",
    f"{SITE}/a https://other.example/",
    f"{SITE}/a\n",
    f" {SITE}/",
    f"https://other.example/{SITE}/",
    "http://site.example/",
    "https://siteXexample/",
    "https://\u017fite.example/",
    "https://files.site.example:2121/",
    "ftp://files.site.example/",
    "file:///a/file",
    [f"{SITE}/a", f"{SITE}/b"],
]
WRONG = {
    "URL": LOOK_ALIKES,
    "db": ["", "hg19", ["hg38", "hg38"]],
    "max": ["0", "101", "1.5", "1; echo", "1\n", "\u0661", "1_0"],
    "filter:score": ["nan", "1.1"],
    "items": ["yes"],
    "notes": [["a", "b\0"]],
    "term": ["--out=x", ["a", "b"]],
    "format": ["html"],
}


@pytest.mark.parametrize(("name", "value"), [(name, value) for name, values in WRONG.items() for value in values])
def test_what_is_not_allowed_fails_before_the_program_starts(name, value, answer):
    got = answer({name: value})
    assert f"The site's {name} has to be" in (got.failure or "")
    assert "--from" not in got.command
