from inspect import signature

import catalogue
import pytest

from spacy_cspell import Checker, ConfigError, registry
from spacy_cspell.checks.builtin import built_in_check, checks_for
from spacy_cspell.kinds import DEFAULT_KINDS, KIND_TABLE, KINDS, SPELLING_KINDS
from spacy_cspell.resources import table_rows
from spacy_cspell.settings import From, Settings, rule_kinds


def parse(kinds=None, ignore=None):
    return Settings.read({"kinds": kinds, "ignore": ignore})


def test_the_released_kinds_keep_their_places():
    released = "typo particle idiom missing extra order script variant cantonese date bracket"
    assert KINDS[:13] == (*released.split(), "english", "custom")
    assert set(SPELLING_KINDS) == set(KINDS[:13]) - {"variant"}
    assert set(KINDS) - DEFAULT_KINDS == {"variant", "style", "region"}


def test_no_name_means_two_things():
    in_code = {(rule, name) for name, kind in KIND_TABLE.items() for rule in kind.rules}
    in_tables = {(row[1], kind) for kind in KINDS for row in table_rows(kind) if row[0] == "rule"}
    assert {pair for pair in in_code | in_tables if pair[0] != pair[1]} == {*rule_kinds().items()}
    assert rule_kinds().keys().isdisjoint(KINDS)


def test_every_check_in_the_table_registers_itself():
    for kind in KIND_TABLE.values():
        assert all(callable(built_in_check(name)) for name in kind.checks)


@pytest.mark.parametrize("kinds", ["all", ["all"], ["typo", "all"]])
def test_all_is_every_kind(kinds):
    assert parse(kinds).kinds_on == set(KINDS)


def test_ignore_beats_kinds():
    assert parse(["all"], ["style", "quotations"]).kinds_on == set(KINDS) - {"style"}


@pytest.mark.parametrize(
    ("ignore", "said"),
    [(["stray_form"], "Did you mean 'stray_forms'"), ("typo", "must be a list"), ([[]], "cannot")],
)
def test_a_bad_ignore_is_a_clear_error(ignore, said):
    with pytest.raises(ConfigError, match=said):
        parse(ignore=ignore)


def test_a_users_check_can_be_ignored_by_its_name(monkeypatch):
    def check(document, model):
        return []

    monkeypatch.setitem(catalogue.REGISTRY, (*registry.checks.namespace, "mine"), check)
    settings = parse(ignore=["mine"])
    assert check in checks_for(settings.kinds_on)
    assert check not in checks_for(settings.kinds_on, settings.ignored)


@pytest.mark.parametrize("source", From)
def test_a_field_without_a_key_is_only_an_argument(source):
    class More(Settings):
        address: str = ""

    assert More.read({"address": "a"}).address == "a"
    assert "address" not in More.schema_for(source)["properties"]
    with pytest.raises(ConfigError, match="There is no .* 'address'"):
        More.read({"address": "a"}, source)


def test_the_checkers_arguments_are_the_fields():
    assert signature(Checker).parameters.keys() == Settings.model_fields.keys()
    with pytest.raises(TypeError, match="Did you mean 'mode'"):
        Checker(mdoe="precision")
