"""The net for unclaimed files changes no output, fails no job, and can be taken away."""

import os

import pytest

from engines.linting import lint
from support.converter import ROOT, Conversions, ctdconvert
from support.sites import (
    CONTAINER,
    GALAXY,
    OLD_GALAXY,
    PLAIN,
    PULSAR,
    SERVER,
    TOOL_OPTIONS,
    TOOLS,
    Wrappers,
    at,
    text_file,
)
from support.target_inputs import Data


def add_to_server(setup, request):
    setup.toolbox.wrappers += request.getfixturevalue("wrappers").for_galaxy(["spill", "spill_parts"])


def written(name):
    return f">{name}\nACGT\n".encode()


def contents(files):
    return sorted(file.content for file in files)


def others(outcome):
    return [file for file in outcome.green().files if file.is_beside]


@pytest.fixture(scope="module")
def converted(tmp_path_factory, wrappers):
    """The wrappers of TOOLS with further options."""
    known = {}

    def convert(*options):
        if options not in known:
            own = Conversions(tmp_path_factory.mktemp("net"), *TOOL_OPTIONS, *options)
            own.model = wrappers.own.model
            known[options] = Wrappers(own, wrappers.plain, wrappers.installed_ctds)
        return known[options]

    return convert


@pytest.fixture
def bare(site, converted):
    site.wrappers = converted("--no-other-files")
    return site


@at(GALAXY, SERVER, OLD_GALAXY, PULSAR)
def test_a_collection_holds_only_its_own_files(site):
    """The site's conda has written its log into the working folder."""
    outcome = site.run("spill_parts", {"write": ["OUT_1", "OUT_2", "run.log"]})
    assert [file.name for file in outcome.of("out")] == ["out_1", "out_2"]
    assert [(file.name, file.content) for file in others(outcome)] == [("run.log", written("run.log"))]


@at(GALAXY)
def test_a_list_holds_only_its_own_files(site, tmp_path):
    outcome = site.run("spill_each", {"in": [text_file(tmp_path)], "write": ["OUT", "OUT.decoys.fasta"]})
    assert contents(outcome.of("out")) == [written("OUT")]
    assert contents(others(outcome)) == [written("OUT.decoys.fasta")]


@at(GALAXY, OLD_GALAXY)
@pytest.mark.parametrize("asked", [{"out": "part"}, {"out": "part", "summary": "sum.fa"}], ids=["parts", "both"])
def test_other_files_arrive_once_whichever_outputs_are_chosen(asked, site):
    outcome = site.run("spill_maybe", {**asked, "write": ["OUT_1", "run.log"]})
    assert contents(outcome.of("out")) == [written("OUT_1")]
    assert contents(others(outcome)) == [written("run.log")]
    assert ("did not write the output summary" in outcome.log) == ("summary" in asked)


@at(GALAXY[1:])
@pytest.mark.parametrize(("name", "datatype"), [("sum.FA", "fasta"), ("sum.txt", "txt")])
def test_one_pattern_finds_an_output_in_any_of_its_formats(name, datatype, site):
    (file,) = site.run("spill_maybe", {"summary": name, "write": ["OUT"]}).of("summary")
    assert (file.name, file.datatype) == (name, datatype)


@at(GALAXY, OLD_GALAXY)
def test_other_files_in_the_tools_own_format_are_typed(site):
    outcome = site.run("spill_spectra", {"write": ["OUT", "more.mzML", "notes.txt", "run.idx"]})
    found = {file.name: file.datatype for file in others(outcome)}
    assert found == {"more.mzML": "mzml", "notes.txt": "txt", "run.idx": "data"}


@at(GALAXY, SERVER, OLD_GALAXY, CONTAINER[:2])
def test_links_arrive_as_their_content(site, tmp_path):
    links = ["reference.txt@IN", "latest/log.txt@run/log.txt", "result.txt@OUT", "newest@run", "broken@nothing"]
    outcome = site.run("spill", {"in": text_file(tmp_path), "write": ["OUT", "run/log.txt", *links]})
    assert contents(outcome.of("out")) == [written("OUT")]
    assert {file.name: file.content for file in others(outcome)} == {
        "reference.txt": b"source.txt\n",
        "run/log.txt": written("run/log.txt"),
        "latest/log.txt": written("run/log.txt"),
        "result.txt": written("OUT"),
    }


@at(GALAXY)
@pytest.mark.parametrize("options", [(), ("--no-other-files",)], ids=["net", "bare"])
def test_an_output_may_be_a_link(options, site, converted, tmp_path):
    site.wrappers = converted(*options)
    (file,) = site.run("spill", {"in": text_file(tmp_path), "write": ["OUT@IN"]}).of("out")
    assert file.content == b"source.txt\n"
    assert not os.path.islink(file.reference.get_file_name())
    parts = site.run("spill_parts", {"write": ["run/a", "OUT_1@run/a", "OUT_2@run", "OUT_3@nothing", "newest@run"]})
    assert [(part.name, part.content) for part in parts.of("out")] == [("out_1", written("run/a"))]


@at(GALAXY)
def test_a_file_counts_once_towards_the_sites_limit(site, evaluator, monkeypatch):
    names = [f"{number}.{extension}" for number in range(6) for extension in ("txt", "mzML")]
    # A user tool's own output is discovered too.
    monkeypatch.setattr(evaluator.app.config, "max_discovered_files", len(names) + 1)
    assert len(others(site.run("spill_spectra", {"write": ["OUT", *names]}))) == len(names)
    assert site.run("spill_spectra", {"write": ["OUT", *names, "a.txt", "b.txt"]}).failure


@at(GALAXY)
def test_long_names(site, tmp_path):
    source, ending = text_file(tmp_path, "n" * 196 + ".txt"), "." + "x" * 40 + ".txt"
    (other,) = others(site.run("spill", {"in": source, "write": ["OUT", f"IN{ending}"]}))
    assert (other.name[-50:], other.datatype) == (f"nn.txt{ending}"[-50:], "txt")
    assert len(site.run("spill_parts", {"write": ["OUT" + "x" * 245]}).of("out")) == 1


@at(GALAXY[:1])
def test_an_output_is_moved(site, tmp_path):
    """A second name of the file, which stays behind, shows that the dataset is no copy."""
    second = tmp_path / "second"
    wrapper = site.wrappers.wrapper("spill", site.target)
    linking = tmp_path / wrapper.name
    linking.write_text(wrapper.read_text().replace("&& find . ", f"&& ln outputs/out/*.txt {second} && find . ", 1))
    (file,) = site.execute(linking, {"in": text_file(tmp_path), "write": "OUT"}, tmp_path / "job").of("out")
    assert second.samefile(file.reference.get_file_name())


@at(GALAXY)
@pytest.mark.parametrize(("name", "datatype", "kind"), [("run.RAW", "thermo.raw", "file"), ("run", "mzml", "link")])
def test_only_a_thermo_file_is_copied(name, datatype, kind, site, tmp_path):
    source = tmp_path / "source"
    source.write_text("<mzML/>")
    outcome = site.run("spill_spectra", {"in": Data(source, name, datatype), "write": ["OUT", "KIND"]})
    assert contents(others(outcome)) == [written(kind)]


@at(GALAXY, OLD_GALAXY)
def test_a_printed_result_keeps_its_inputs_datatype(site, tmp_path):
    ctdconvert(site.target, "-i", ROOT / "examples/head.ctd", "-o", f"{tmp_path}/head/")
    (wrapper,) = (tmp_path / "head").iterdir()
    (file,) = site.execute(wrapper, {"text": text_file(tmp_path, "é's", "tabular")}, tmp_path / "job").green().files
    assert (file.content.decode(), file.datatype) == ("é's\n", "tabular")


@at(PLAIN, OLD_GALAXY, PULSAR, CONTAINER[:2])
def test_without_the_net_only_outputs_arrive(bare, tmp_path):
    extra = ["notes.txt", "DIR/more.txt"]
    outcome = bare.run("spill", {"in": text_file(tmp_path), "write": ["OUT", *extra]}).green()
    assert [(file.output, file.content) for file in outcome.files] == [("out", written("OUT"))]
    outcome = bare.run("spill_each", {"in": [text_file(tmp_path)], "write": ["OUT", *extra]}).green()
    assert [(file.output, file.content) for file in outcome.files] == [("out", written("OUT"))]
    outcome = bare.run("spill_parts", {"write": ["OUT_1", "notes.txt"]}).green()
    assert [(file.output, file.content) for file in outcome.files] == [("out", written("OUT_1"))]


@at(GALAXY, OLD_GALAXY)
def test_without_the_net_a_prefix_has_its_declared_format(bare):
    datatypes = {"out_1.mzML": "mzml", "out_2.tmp": "mzml", "out.log": "txt"}
    outcome = bare.run("spill_runs", {"write": [name.replace("out", "OUT") for name in datatypes]}).green()
    assert {file.name: file.datatype for file in outcome.of("out")} == datatypes


@at(GALAXY[:1], OLD_GALAXY)
def test_other_files_in_a_format_of_lower_case_are_typed(site):
    outcome = site.run("spill_tree", {"write": ["OUT", "more.newick", "more.NEWICK"]})
    assert {file.name: file.datatype for file in others(outcome)} == {"more.newick": "newick", "more.NEWICK": "data"}


@at(PLAIN)
@pytest.mark.parametrize("tool", ["spill", "spill_each", "spill_parts"])
def test_without_the_net_nothing_stands_in_for_an_output(tool, bare, tmp_path):
    inputs = {"in": [text_file(tmp_path)]} if tool == "spill_each" else {}
    assert bare.run(tool, {**inputs, "write": ["other.txt"]}).failure


@at(GALAXY[:1], OLD_GALAXY)
def test_the_net_of_a_macros_file(site, converted, tmp_path):
    (tmp_path / "macros.xml").write_text("<macros/>")
    site.wrappers = converted("-m", tmp_path / "macros.xml")
    outcome = site.run("spill_spectra", {"write": ["OUT", "more.mzML", "again.txt@OUT"]})
    assert {file.name: file.datatype for file in others(outcome)} == {"more.mzML": "mzml", "again.txt": "txt"}
    assert contents(others(site.run("spill_maybe", {"out": "part", "write": ["OUT_1", "a"]}))) == [written("a")]


def test_shared_choices_give_the_same_form(evaluator, old_galaxy, tmp_path):
    choices = ",".join(f"Mod &amp; ({number})" for number in range(60))
    items = [f'<ITEM name="p{n}" type="string" value="Mod &amp; ({n})" restrictions="{choices}"/>' for n in (1, 12)]
    (tmp_path / "pick.ctd").write_text(
        f'<tool name="pick" version="1"><PARAMETERS>{"".join(items)}</PARAMETERS></tool>'
    )
    (tmp_path / "macros.xml").write_text("<macros/>")
    forms = []
    for folder, options in (("plain", ()), ("shared", ("-m", tmp_path / "macros.xml"))):
        ctdconvert("galaxy", "-i", tmp_path / "pick.ctd", "-o", f"{tmp_path}/{folder}/", *options)
        forms.append([field.static_options for field in evaluator.load(tmp_path / folder / "pick.xml").inputs.values()])
    assert forms[0] == forms[1]
    assert "<option" not in (tmp_path / "shared/pick.xml").read_text()
    assert lint(tmp_path / "shared/pick.xml")[0] == {}
    assert old_galaxy.problems(tmp_path / "shared/pick.xml") == []


IMPORTED = """<macros>
  <xml name="result"><output name="out" file="a.txt"/></xml>
  <xml name="t_spill">
    <test expect_num_outputs="1"><param name="write" value="OUT"/><output name="out" file="a.txt"/></test>
    <test expect_num_outputs="1"><param name="write" value="OUT"/><expand macro="result"/></test>
  </xml>
</macros>"""


@pytest.mark.parametrize("options", [(), ("--no-other-files",), ("--inline-tests",)], ids=["net", "bare", "inline"])
def test_imported_tests_lint(options, old_galaxy, tmp_path):
    (tmp_path / "tests.xml").write_text(IMPORTED)
    tests = ("--test-macros", tmp_path / "tests.xml", "--test-macros-prefix", "t_")
    ctdconvert("galaxy", "-i", TOOLS / "spill.ctd", "-o", f"{tmp_path}/out/", *tests, *options)
    errors, warnings = lint(tmp_path / "out/spill.xml")
    assert errors == {}
    assert "TestsMissing" not in warnings
    assert old_galaxy.problems(tmp_path / "out/spill.xml") == []
