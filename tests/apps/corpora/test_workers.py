"""The reader and the workers, run in this process."""

import gzip
import json
import pickle
import shutil

import numpy as np
import pyarrow as pa
import pytest

from spacy_cspell import Checker
from spacy_cspell.apps.corpora.files import BLOCK_BYTES, read_json_lines
from spacy_cspell.apps.corpora.job import CorpusJob
from spacy_cspell.apps.corpora.workers import JsonLinesWorker, TableWorker, portable_settings

SETTINGS = {"rules": {"伱": "你"}}
GOOD = '{"text": "伱好"}'.encode()


@pytest.fixture
def checked(tmp_path):
    def check(data, name="in.jsonl"):
        (tmp_path / name).write_bytes(data)
        blocks = read_json_lines([tmp_path / name], BLOCK_BYTES)
        worker = JsonLinesWorker("text", SETTINGS)
        return [line for block in blocks for line in worker(block)["line"].to_pylist()]

    return check


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        (b'{"text": "cut', "not JSON"),
        (b"[" * 100_000, "not JSON"),
        (b"[1]", "not a JSON object"),
        ('{"text": "你好"}'.encode("gb18030"), "not UTF-8"),
        (b"{}", "missing"),
        (b'{"text": 5}', "not text but int"),
    ],
    ids=lambda value: value[:12],
)
def test_a_bad_line_goes_to_the_error_column(checked, line, cause):
    first, bad, last = map(json.loads, checked(b"\n".join([GOOD, b"", line, GOOD])))
    assert first["cspell_corrected"] == last["cspell_corrected"] == "你好"
    assert bad["cspell_error"].startswith("in.jsonl, line 3: ") and cause in bad["cspell_error"]
    assert bad["cspell_corrected"] is None


def test_a_line_that_is_not_json_is_kept(checked):
    assert json.loads(checked(b'{"text": "cut')[0])["cspell_line"] == '{"text": "cut'


def test_other_fields_stay_byte_for_byte(checked):
    line = '{"price":1.10,"id":12345678901234567890,"text":"伱\\ud83d\u2028"}'.encode()
    (result,) = checked(b"\xef\xbb\xbf" + line + b" \r\n")
    assert result.startswith(line[:-1])
    assert json.loads(result.decode())["cspell_corrected"] == "你\ud83d\u2028"


def test_checking_the_output_again_replaces_the_fields(checked):
    once = checked(GOOD)
    assert checked(once[0]) == once


def test_a_cut_archive_ends_in_an_error_row(checked):
    rows = checked(gzip.compress(GOOD + (b" " * 1000 + b"\n") * 3000)[:-20], "in.jsonl.gz")
    assert json.loads(rows[0])["cspell_corrected"] == "你好"
    assert "cannot be read from here on" in json.loads(rows[-1])["cspell_error"]


def test_a_text_that_breaks_the_checker_spoils_only_its_row(monkeypatch):
    check_many = Checker.check_many
    monkeypatch.setattr(
        Checker,
        "check_many",
        lambda self, texts: 1 / 0 if "坏" in texts else check_many(self, texts),
    )
    good, bad = TableWorker("text", SETTINGS)(pa.table({"text": ["伱好", "坏"]})).to_pylist()
    assert (good["cspell_corrected"], good["cspell_error"]) == ("你好", None)
    assert "ZeroDivisionError" in bad["cspell_error"]


def test_terms_and_the_context_travel_with_a_job(tmp_path, monkeypatch):
    folder, source = tmp_path / "here", tmp_path / "in.jsonl"
    monkeypatch.setenv("SPACY_CSPELL_CACHE", str(folder / "cache"))
    folder.mkdir()
    source.write_text("{}")
    (folder / "terms.txt").write_text("问提", encoding="utf-8")
    settings = {"terms": folder / "terms.txt", "context": folder / "a.md"}
    identities = []
    for text in ("池化层。", "卷积层。", "卷积层。"):
        settings["context"].write_text(text, encoding="utf-8")
        identities.append(CorpusJob([source], tmp_path / "out.jsonl", "text", settings)._identity())
    assert identities[0] != identities[1] == identities[2]

    sent = pickle.dumps(portable_settings({**settings, "context_texts": iter(["梯度。"])}))
    shutil.rmtree(folder)
    checker = Checker(**pickle.loads(sent))
    assert checker.check("这个问提很难。") == []
    expected = Checker(context_texts=["卷积层。", "梯度。"])
    np.testing.assert_equal(checker._project.arrays(), expected._project.arrays())


def test_the_corrected_text_still_fits_its_rows_offsets():
    settings = {"kinds": ["custom"], "rules": {"伱": "你", "嗯嗯": "嗯"}}
    rows = [{"text": "嗯嗯伱找张三", "spans": spans} for spans in ([{"start": 4, "end": 6}], [])]
    lines = [{"damage": None, "line": json.dumps(row).encode()} for row in rows]
    as_lines = JsonLinesWorker("text", settings)(pa.Table.from_pylist(lines))["line"].to_pylist()
    worker = TableWorker("text", settings)
    once = worker(pa.Table.from_pylist(rows))
    for held, free in (map(json.loads, as_lines), once.to_pylist(), worker(once).to_pylist()):
        assert (held["cspell_corrected"], free["cspell_corrected"]) == (
            "嗯嗯你找张三",
            "嗯你找张三",
        )
        assert ["Not applied" in f["message"] for f in held["cspell_findings"]] == [True, False]


def test_a_text_past_the_limit_is_a_bad_row(checked, monkeypatch):
    monkeypatch.setattr("spacy_cspell.formats.limits.ROW", 6)
    good, bad = map(json.loads, checked(GOOD + '\n{"text": "伱好吗"}'.encode()))
    assert good["cspell_corrected"] == "你好" and "is over" in bad["cspell_error"]
