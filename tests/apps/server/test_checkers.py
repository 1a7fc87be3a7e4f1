import json
from itertools import islice, pairwise

from spacy_cspell.apps.server import api
from spacy_cspell.apps.server.checkers import Checkers, ServerSettings
from spacy_cspell.apps.server.transport.jobs import run_jobs
from spacy_cspell.model.folder import load_model


def kinds_found(checkers, text, **fields):
    body = json.dumps({"text": text, **fields}).encode()
    [answer] = run_jobs(checkers, [(api.check, (body,))])
    return [finding["kind"] for finding in json.loads(answer)["findings"]]


def test_a_kind_that_the_server_ignores_is_off_until_a_request_names_it():
    checkers = Checkers(ServerSettings(ignore=("date",)))
    assert "date" not in json.loads(api.settings(checkers))["kinds"]
    assert kinds_found(checkers, "2月30日") == []
    assert kinds_found(checkers, "2月30日", kinds=["date"]) == ["date"]


def test_a_requests_terms_add_to_the_servers_for_that_request():
    checkers = Checkers(
        ServerSettings(kinds=("custom",), rules={"因该": "应该"}, terms=("因该牌",))
    )
    assert kinds_found(checkers, "因该牌，因该堂", terms=["因该堂"]) == []
    assert kinds_found(checkers, "因该牌，因该堂") == ["custom"]


def test_the_servers_glossary_and_context_reach_every_queue(start_server, tmp_path, monkeypatch):
    monkeypatch.setenv("SPACY_CSPELL_CACHE", str(tmp_path / "cache"))
    (tmp_path / "terms.txt").write_text("阿莫西林胶囊\n", "utf-8")
    # Sentences that are nearly the same would count once.
    words = [word for word, *_ in islice(load_model().lexicon.words(), 0, 8000, 100)]
    uses = (f"{before} TensorBoard {after}。" for before, after in pairwise(words))
    (tmp_path / "notes.txt").write_text("\n".join(uses), "utf-8")
    client = start_server("--terms", "terms.txt", "--context", "notes.txt").client
    for padding in ("", " " * 20_000):
        text = "请服用阿莫西淋胶囊。再打开 TensorBord 看看。用 NovaPadPor 写字。"
        request = {"text": text + padding, "kinds": ["term"], "terms": ["NovaPadPro"]}
        corrected = client.post("/api/check", json=request).json()["corrected"].strip()
        assert corrected == "请服用阿莫西林胶囊。再打开 TensorBoard 看看。用 NovaPadPro 写字。"
