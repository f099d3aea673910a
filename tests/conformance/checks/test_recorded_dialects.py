"""Exact calls. Those for sharg, which no package has, were tried by hand on the program that wrote probe.ctd."""

from functools import cache

import pytest

from support.converter import ROOT, TARGETS
from support.parsers import Wrapped
from support.target_inputs import Data

REQUIRED = {"positional_0": "w", "positional_1": ["r"], "sizes": ["1"], "k-mer": 3}
# Values, and the words that they add to the call.
SHARG_CALLS = [
    ({"count": 5, "method": "exact", "fpr": 0.05000000074505806, "keep": True}, []),
    (
        {"count": -1, "label": "-cool", "words": ["-c", "--"], "limit": -2.5, "pick": "0.5"},
        ["--count=-1", "--label=-cool", "--words=-c", "--words=--", "--limit=-2.5", "--pick", "0.5"],
    ),
    (
        {"label": "--help", "mode": "z]", "auto": "none", "window": 0, "seed": 7, "sep": 59},
        ["--label=--help", "--mode", "z]", "--auto", "none", "--window", "0", "--seed", "7", "--sep", "59"],
    ),
    (
        {"depths": ["1", "2"], "keep": False, "told": ["true"], "method": "fast"},
        ["--depths", "1", "--depths", "2", "--keep", "false", "--told", "true", "--method", "fast"],
    ),
    ({"bare": ["exact"], "loose": "a.b", "verbose": True}, ["--bare", "exact", "--loose", "a.b", "--verbose"]),
]


@pytest.fixture(scope="module")
def wrapped(tmp_path_factory, recorder, evaluator, cwltool):
    @cache
    def convert(name):
        ctd = ROOT / f"test-data/dialects/{name}.ctd"
        tool = Wrapped(ctd, recorder.folder, tmp_path_factory.mktemp(name), (evaluator, cwltool))
        recorder.stand_in_for(tool.model)
        return tool

    return convert


@pytest.fixture
def required(tmp_path):
    (tmp_path / "reads").write_text("@r\nA\n+\nI\n")
    return REQUIRED | {"files": [Data(tmp_path / "reads", f"{name}.fq", "fastqsanger") for name in "ab"]}


def recorded_words(recorder):
    """With the name alone of each file that the job staged."""
    return [got["word"].rpartition("/")[2] if got["content"] else got["word"] for got in recorder.take()]


@pytest.mark.parametrize(("values", "added"), SHARG_CALLS, ids=lambda part: "+".join(part))
def test_sharg_is_called_as_its_parser_needs(values, added, required, wrapped, recorder, tmp_path):
    for target in TARGETS:
        wrapped("probe").execute(target, required | values, tmp_path).green()
        call = "\0".join(recorded_words(recorder))
        for always in ("--sizes 1 ", "--files a.fq --files b.fq ", "--k-mer 3 "):
            assert always.replace(" ", "\0") in call, target
            call = call.replace(always.replace(" ", "\0"), "")
        assert call.split("\0") == [*added, "w", "r"], target


def test_sharg_gets_dashed_positionals_after_a_separator(required, wrapped, recorder, tmp_path):
    for target in TARGETS:
        wrapped("probe").execute(target, required | {"positional_1": ["-5", "--x"]}, tmp_path).green()
        assert recorded_words(recorder)[-4:] == ["--", "w", "-5", "--x"], target


@pytest.mark.parametrize(
    ("item", "message"),
    [("-verb", "looks for its flags"), ("--version", "takes that word for its own option"), ("", "skips an empty")],
)
def test_a_positional_that_sharg_would_misread_fails_the_job(item, message, required, wrapped, tmp_path):
    for target in TARGETS:
        failure = wrapped("probe").execute(target, required | {"positional_1": ["r", item]}, tmp_path).failure
        assert f"positional_1: probe {message}" in (failure or "the job is green"), target


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({}, ["trace.txt", "quick"]),
        ({"depth": 0}, ["trace.txt", "quick", "", "0"]),
        ({"mode": "slow", "title": "t"}, ["trace.txt", "slow", "", "", "t"]),
    ],
)
def test_positionals_keep_their_places(values, words, wrapped, recorder, tmp_path):
    for target in TARGETS:
        wrapped("places").execute(target, values, tmp_path).green()
        assert recorded_words(recorder) == words, target
