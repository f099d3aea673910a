"""Holds what a job delivered against the files of the direct call."""

import contextlib
import difflib
import re
import sqlite3
import tempfile
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from engines.outcome import Outcome

# OpenMS logs this of a call's own parameter file if an older release wrote it. No job is given that file.
OLD_PARAMETERS = rb".*Warning: Parameters file version .* does not match .*\nYour current parameters are still .*\n"
# What is left out of every comparison, and what takes its place.
ASIDE = [
    (rb"(?m)^" + OLD_PARAMETERS, b""),
    # Folders, also in URLs
    (rb"(?<![\w<.+/-])(?:file:/*)?(?:(?:\.{0,2}/|inputs/|outputs/)(?:[\w.+-]+/+)*)(?=[\w.+-])", b""),
    (rb'(<sourceFile [^>]*location="|<pathToFile>)[^"<]*', rb"\1"),
    # An indexed mzML counts the bytes of those folders' names.
    (rb"(<offset [^>]*>|<indexListOffset>|<fileChecksum>)\w+", rb"\1"),
    # Dates and times
    (rb"\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d:\d\d)?|\d\d:\d\d:\d\d", b"DATE"),
    (rb"(?<= took ).*", b"TIME"),
]


@dataclass(frozen=True)
class Verdict:
    kind: str
    detail: str = ""


EQUAL = Verdict("equal")
RENAMED = Verdict("equal but for the name of a file")
UNLOGGED = Verdict("equal, with no log of an old parameter file")
WITH_EXTRAS = Verdict("equal, with a copied input or a file from the home folder")
PASSING = (EQUAL, RENAMED, UNLOGGED, WITH_EXTRAS)


def dumped(database: bytes) -> bytes:
    """The layout of an SQLite file depends on the lengths of the paths in it."""
    with tempfile.NamedTemporaryFile() as file:
        Path(file.name).write_bytes(database)
        with contextlib.closing(sqlite3.connect(file.name)) as connection:
            return "\n".join(connection.iterdump()).encode()


def comparable(content: bytes) -> bytes:
    if content.startswith(b"SQLite format 3\0"):
        content = dumped(content)
    for pattern, replacement in ASIDE:
        content = re.sub(pattern, replacement, content)
    return content


def without_names(names: set[str]) -> Callable[[bytes], bytes]:
    # A tool may drop extensions from a name, and respell its dots.
    parts = [[re.escape(part.encode()) for part in name.split(".")] for name in names if name[0] != "."]
    stems = sorted({b"[._]".join(name[: end + 1]) for name in parts for end in range(len(name))}, key=len, reverse=True)
    pattern = re.compile(rb"(?<![A-Za-z0-9])(?:%s)(?:\.[A-Za-z]\w*)*(?![A-Za-z0-9])" % b"|".join(stems))
    return lambda content: pattern.sub(b"FILE", comparable(content))


def first_difference(expected: bytes, actual: bytes) -> str:
    for number, (wanted, got) in enumerate(zip(expected.split(b"\n"), actual.split(b"\n"), strict=False), 1):
        if wanted != got:
            return f"line {number}: {wanted.strip()[:250]!r} by hand, but {got.strip()[:250]!r}"
    return f"{len(expected)} bytes by hand, but {len(actual)}"


def judge(written: dict[str, bytes], outcome: Outcome, names: set[str], extras: Sequence[bytes] = ()) -> Verdict:
    """`written` holds the files of the direct call, `names` all those that it names, and `extras` what may come too."""
    if outcome.failure:
        return Verdict("failed", outcome.failure[-1500:])
    files = outcome.results()
    delivered = [(file.file_name or file.name, file.content) for file in files]
    # A companion is both among a dataset's extra files and a dataset of its own.
    delivered += [
        extra for file in files for extra in file.extra_files.items() if extra[1] not in dict(delivered).values()
    ]

    missing = {name: content for name, content in written.items() if not re.fullmatch(OLD_PARAMETERS, content)}
    verdict = EQUAL if missing == written else UNLOGGED
    masked = without_names(names | {name for name, _ in delivered} | {file.output for file in files})
    for view, verdict_if_needed in ((bytes, verdict), (comparable, verdict), (masked, RENAMED)):
        seen = [view(content) for _, content in delivered] if missing else []
        for name in list(missing):
            if (wanted := view(missing[name])) in seen:
                index = seen.index(wanted)
                del missing[name], delivered[index], seen[index]
                verdict = verdict_if_needed

    left = [(name, content) for name, content in delivered if content]
    if len(left) < len(missing):
        return Verdict("green with a file lost", f"{list(missing)}, and in their place {[name for name, _ in left]}")
    if missing:
        return Verdict("different", "; ".join(closest(name, masked(missing[name]), left, masked) for name in missing))
    unasked = [file for file in files if file.is_beside or file.output == "other_files"]
    surplus = [file for file in unasked if masked(file.content) not in map(masked, written.values())]
    if foreign := [file.name for file in surplus if file.content not in extras]:
        return Verdict("with files that the tool did not write", str(foreign))
    return WITH_EXTRAS if surplus else verdict


def closest(name: str, expected: bytes, candidates: list[tuple[str, bytes]], view: Callable[[bytes], bytes]) -> str:
    def likeness(content: bytes) -> float:
        return difflib.SequenceMatcher(None, expected.splitlines(), content.splitlines()).quick_ratio()

    return f"{name}: {first_difference(expected, max((view(content) for _, content in candidates), key=likeness))}"
