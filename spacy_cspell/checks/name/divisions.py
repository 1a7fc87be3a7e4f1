"""The table of administrative divisions, and what lies in what."""

import re
from collections import defaultdict
from functools import cache
from typing import NamedTuple

from ...resources import rule_rows

_TITLE = re.compile("(?:壮族|回族|维吾尔)?自治区$|省$")


class Home(NamedTuple):
    """Where a place lies. `region` is the list that has it: the mainland's or Taiwan's."""

    region: str
    province: str
    prefecture: str


class Divisions:
    """Names are folded, and end in their rank: 长沙市. Several places may share one."""

    def __init__(self) -> None:
        self.homes: dict[str, list[Home]] = defaultdict(list)
        self.within: dict[str, set[str]] = defaultdict(set)
        for region, province, *rest in rule_rows("divisions.tsv"):
            prefecture, counties = [*rest, "", ""][:2]
            top = Home(region, province, "")
            self.homes[province] = [top]
            if prefecture:
                self.homes[prefecture].append(top)
                self.within[province].add(prefecture)
                self.within[prefecture].update(counties.split())
            self.within[province].update(counties.split())
            for county in counties.split():
                self.homes[county].append(Home(region, province, prefecture))
        self.homes, self.within = dict(self.homes), dict(self.within)
        self.short_names = {
            _TITLE.sub("", name): name for name in self.within if _TITLE.search(name)
        }
        self._former = {
            province: names.split() for province, names in rule_rows("former_divisions.tsv")
        }

    def has_or_had(self, province: str, name: str) -> bool:
        """Say whether a place is or was in a province, with this rank or another."""
        former = self._former.get(province, [])
        holders = [self.within[province], former, *(self.within.get(each, ()) for each in former)]
        ranked = [name[:-1] + rank for rank in {name[-1], *"市县区"}]
        return any(each in holder for holder in holders for each in ranked)


@cache
def divisions() -> Divisions:
    """Return the table, which is read when a text first names a division."""
    return Divisions()
