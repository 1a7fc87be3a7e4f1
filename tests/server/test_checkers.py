import json

from spacy_cspell.server import api
from spacy_cspell.server.checkers import Checkers, Defaults
from spacy_cspell.server.transport.jobs import run_jobs


def kinds_found(checkers, text, **fields):
    body = json.dumps({"text": text, **fields}).encode()
    [answer] = run_jobs(checkers, [(api.check, (body,))])
    return [finding["kind"] for finding in json.loads(answer)["findings"]]


def test_a_kind_that_the_server_ignores_is_off_until_a_request_names_it():
    checkers = Checkers(Defaults(ignore=("date",)))
    assert "date" not in json.loads(api.settings(checkers))["kinds"]
    assert kinds_found(checkers, "2月30日") == []
    assert kinds_found(checkers, "2月30日", kinds=["date"]) == ["date"]


def test_a_requests_terms_add_to_the_servers_for_that_request():
    checkers = Checkers(Defaults(kinds=("custom",), rules={"因该": "应该"}, terms=("因该牌",)))
    assert kinds_found(checkers, "因该牌，因该堂", terms=["因该堂"]) == []
    assert kinds_found(checkers, "因该牌，因该堂") == ["custom"]
