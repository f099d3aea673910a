"""Nextflow modules give a tool the words and files of the call by hand, and deliver all that it writes."""

import json
from pathlib import Path

import pytest

from engines.nextflow_engine import LAUNCHER, Task, run_tasks, start
from support.converter import ctdconvert
from support.sites import TOOL_OPTIONS, TOOLS

AWKWARD = 'it\'s "a" $HOME `id` \\u0041 [1]*'
# Nextflow's own staging expands a $ in a file's name.
AWKWARD_FILE = 'it\'s "a" (b) & [1].txt'


@pytest.fixture(scope="module")
def modules(tmp_path_factory):
    folder = tmp_path_factory.mktemp("modules")
    ctdconvert("nextflow", "-i", TOOLS, "-o", folder, *TOOL_OPTIONS)
    (folder / "fixed.json").write_text(json.dumps({"note": [{"value": 'it\'s """\\u0041\n  b'}]}))
    placed = ("nextflow", "-i", LAUNCHER.parent / "placed.ctd", "-x", LAUNCHER.parent, "-o")
    ctdconvert(*placed, folder)
    ctdconvert(*placed, folder, "-i", TOOLS / "scratch.ctd", "--program-name", "placed")
    ctdconvert(*placed, folder / "fixed/main.nf", "-p", folder / "fixed.json", "-a", "--slots ${GALAXY_SLOTS:-9}")
    ctdconvert(*placed, folder / "failing/main.nf", "-a", "&& false && true")
    ctdconvert("nextflow", "-i", TOOLS / "spill.ctd", "-o", folder / "bare/main.nf", "--no-other-files")
    (folder / "optional.ctd").write_text((TOOLS / "spill.ctd").read_text().replace(' required="true"', ""))
    optional = ("nextflow", "-i", folder / "optional.ctd", "-o")
    ctdconvert(*optional, folder / "optional/main.nf")
    ctdconvert(*optional, folder / "optional_bare/main.nf", "--no-other-files")
    return lambda name: folder / name / "main.nf"


def made(folder: Path, *names: str) -> list[Path]:
    for name in names:
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_text(f"{name}\n")
    return [folder / name for name in names]


def summary(outcome):
    """The paths of each channel; None for a task that failed."""
    if outcome.failure:
        return None
    return {file.output: [other.name for other in outcome.of(file.output)] for file in outcome.files}


def test_tasks_deliver_what_the_tool_writes(modules, tmp_path):
    inputs = made(tmp_path, "s.txt", AWKWARD_FILE, "z/b.txt", "y/b.txt", "x/a.txt", "r.fasta", "r.fasta.idx")
    plain, awkward, first, second, third, indexed, index = inputs

    def spill(name, files, write, **more):
        return Task.of(modules(name), files, args=" ".join(f"--write {word}" for word in write.split()), **more)

    copying = {"directives": ["stageInMode = 'copy'", "scratch = true"]}
    strays = {
        "out": ["s.txt"],
        "other_files": ["other_files/deep/er", "other_files/inputs/in/s.txt.fai", "other_files/more.txt"],
    }
    cases = {
        "named like its input": (spill("spill", [plain], "OUT", sample="s"), {"out": ["s.txt"]}),
        "awkward names": (spill("spill", [awkward], "OUT", sample=AWKWARD), {"out": [f"{AWKWARD}.txt"]}),
        "a name like a path": (spill("spill", [], "OUT", prefix="-a/b"), {"out": ["_a_b.txt"]}),
        "strays": (spill("spill", [plain], "OUT more.txt deep/er IN.fai", sample="s"), strays),
        "strays among copies": (spill("spill", [plain], "OUT more.txt deep/er IN.fai", sample="s", **copying), strays),
        "strays left behind": (spill("bare", [], "OUT more.log"), {"out": ["sample.txt"]}),
        "only a file beside the input": (
            spill("optional", [plain], "IN.fai"),
            {"other_files": ["other_files/inputs/in/s.txt.fai"], "stdout": ["sample.stdout"]},
        ),
        "only a link": (spill("optional", [plain], "OUT@IN"), {"out": ["sample.txt"], "stdout": ["sample.stdout"]}),
        "nothing at all": (spill("optional", [plain], ""), None),
        "only a stray that is left behind": (spill("optional_bare", [], "more.log", out=False), None),
        "a stray is no output": (spill("spill", [], "more.txt"), None),
        "a list keeps its order": (
            spill("spill_each", [[first, third]], "OUT"),
            {"out": ["out/b.fasta", "out/a.fasta"]},
        ),
        "a list of names that are alike": (
            spill("spill_each", [[first, second, *made(tmp_path, "b_1.txt")]], "OUT"),
            {"out": ["out/b_1.fasta", "out/b_2.fasta", "out/b_1_3.fasta"]},
        ),
        "a list with names": (spill("spill_each", [[first]], "OUT", out=[AWKWARD]), {"out": [f"out/{AWKWARD}.fasta"]}),
        "a list lacks a file": (spill("spill_each", [[first, third]], "DIR/b.fasta"), None),
        "an input is written to": (
            spill("spill_over", [[plain]], "OUT IN"),
            {"out": ["sample.txt"], "other_files": ["other_files/inputs/in.1/s.txt"]},
        ),
        "a copy stays as it was": (spill("spill_over", [[awkward]], "OUT"), {"out": ["sample.txt"]}),
        "a prefix": (spill("spill_parts", [], "OUT.1 OUT.2"), {"out": ["out/sample.1", "out/sample.2"]}),
        "hidden files in folders": (
            spill("spill_parts", [], "OUT/.a deep/.b"),
            {"out": ["out/sample/.a"], "other_files": ["other_files/deep/.b"]},
        ),
        "an empty prefix": (spill("spill_parts", [], "more.txt"), None),
        "a folder": (spill("spill_folder", [], "OUT/a OUT/b/c"), {"out": ["out/sample/a", "out/sample/b/c"]}),
        "an empty folder": (spill("spill_folder", [], ""), None),
        "a companion": (spill("spill_indexed", [], "OUT OUT.idx"), {"out": ["sample.fasta", "sample.fasta.idx"]}),
        "a companion alone": (spill("spill_indexed", [], "OUT.idx"), None),
        "a failure within added text": (Task.of(modules("failing"), [plain], pattern="p"), None),
        "an input's companion": (Task.of(modules("describe_indexed"), [[index, indexed]]), {"out": ["sample.tsv"]}),
    }
    outcomes = dict(zip(cases, run_tasks([task for task, _ in cases.values()], tmp_path / "run"), strict=True))
    assert {name: summary(outcome) for name, outcome in outcomes.items()} == {name: it[1] for name, it in cases.items()}
    assert all("did not run" not in (outcome.failure or "") for outcome in outcomes.values())
    assert b"in\tr.fasta\n" in (described := outcomes["an input's companion"].files[0].content)
    assert b".fasta.idx\tr.fasta.idx\n" in described
    assert plain.read_text() == "s.txt\n"


def test_tasks_send_the_words_of_the_call(modules, tmp_path):
    plain, awkward, first, second, *index = made(tmp_path, "s.txt", AWKWARD_FILE, "a/b", "c/b", "i x.1", "i x.2")
    source, start = "[inputs/in/s.txt]", "[--level][3][--quiet]"
    cases = [
        (Task.of(modules("placed"), [plain], pattern="p"), f"{start}[--threads][2][p][]{source}"),
        (
            Task.of(
                modules("placed"),
                [awkward],
                directives=["cpus = 4"],
                pattern=AWKWARD,
                count=0,
                quiet=False,
                args="--level=5 --note 'a b'",
            ),
            f"[--threads][3][--level=5][--note][a b][{AWKWARD}][0][inputs/in/{AWKWARD_FILE}]",
        ),
        (
            Task.of(modules("placed"), [plain, [first, second], index], pattern="p", default=True, suffix="TSV"),
            f"{start}[--threads][2][--with][inputs/with.1/b][--with][inputs/with.2/b][--index=inputs/index/i x]"
            f"[--log][sample.tsv][p][]{source}",
        ),
        (
            Task.of(modules("fixed"), [plain], pattern="p"),
            f'[--slots][1]{start}[--note][it\'s """\\u0041\n  b][--threads][2][p][]{source}',
        ),
    ]
    cases += [
        (Task.of(modules("scratch"), [], directives=["beforeScript = 'export TMPDIR=/tmp/.'"]), "[--tmp-dir][/tmp/.]"),
        (Task.of(modules("scratch"), [], args="--tmp-dir /fast"), "[--tmp-dir][/fast]"),
    ]
    outcomes = run_tasks([task for task, _ in cases], tmp_path / "run")
    assert [outcome.of("stdout")[0].content.decode() for outcome in outcomes] == [words for _, words in cases]
    assert [len(outcome.of("default")) for outcome in outcomes[:4]] == [0, 0, 1, 0]
    assert outcomes[0].version == "1.0 'b'"


@pytest.mark.thinned
@pytest.mark.parametrize(
    ("name", "ext", "message"),
    [
        ("fixed", {"pattern": "p", "args": "--note b"}, "The module sets --note"),
        ("placed", {}, "pattern is required. Give it in ext.pattern"),
        ("placed", {"pattern": "p", "default": True, "suffix": "csv"}, "csv is none of the formats txt, tsv"),
    ],
)
def test_a_setting_that_would_be_lost_stops_the_run(name, ext, message, modules, tmp_path):
    done = start([Task.of(modules(name), made(tmp_path, "s.txt"), **ext)], tmp_path / "run")
    assert message in done.stdout and "ITEM" not in done.stdout
