"""The converter's table of datatypes is Galaxy's own hierarchy."""

import re

from galaxy.datatypes.data import Data

from support.converter import ROOT


def parents() -> dict[str, str]:
    text = (ROOT / "src/formats/galaxy-subtypes.ts").read_text()
    rows = re.findall(r'^  "?([\w.+-]+)"?:\s+["`]([^"`]+)["`]', text, re.MULTILINE)
    return {child: parent for parent, children in rows for child in children.split()}


def has_two_parents(datatype: type) -> bool:
    return any(sum(issubclass(base, Data) for base in kind.__bases__) > 1 for kind in datatype.__mro__)


def test_every_datatype_is_listed_under_one_that_galaxy_takes_it_for(evaluator):
    known, table = evaluator.app.datatypes_registry.datatypes_by_extension, parents()
    assert {*table, "data"} == set(known)
    assert [child for child, parent in table.items() if not known[child].matches_any([known[parent]])] == []


def test_no_ancestor_is_missed(evaluator):
    known, table = evaluator.app.datatypes_registry.datatypes_by_extension, parents()

    def ancestors(datatype):
        return {datatype} | (ancestors(table[datatype]) if datatype in table else set())

    for parent in set(table.values()):
        members = {name for name, datatype in known.items() if datatype.matches_any([known[parent]])}
        listed = {name for name in known if parent in ancestors(name)}
        # The table has one parent for each datatype, so it leaves out the other of a class with two.
        missed = {name for name in members - listed if not has_two_parents(type(known[name]))}
        assert (missed, listed - members) == (set(), set()), parent
