import json
import sys

import pyarrow as pa
import pyarrow.parquet as pq
import pytest


def test_checks_json_lines_on_a_local_ray(command, tmp_path):
    (tmp_path / "in.jsonl").write_text(
        '{"body": "伱好"}\nnot json\n{"body": "嗯嗯好", "start": 2}\n', encoding="utf-8"
    )
    (tmp_path / "in.jsonl").chmod(0o600)
    (tmp_path / "rules.txt").write_text("伱 你\n嗯嗯 嗯\n", encoding="utf-8")
    output = tmp_path / "out.jsonl"
    flags = ["--column", "body", "--workers", "1", "--rules", "rules.txt"]
    result = command("corpus", "in.jsonl", "--output", output, *flags)
    good, bad, annotated = map(json.loads, output.read_bytes().splitlines())
    assert (good["cspell_corrected"], bad["cspell_line"]) == ("你好", "not json")
    assert annotated["cspell_corrected"] == "嗯嗯好"
    assert "Bad rows: 1" in result.err and "entities right: 1." in result.err
    assert sys.platform == "win32" or not output.stat().st_mode & 0o077


@pytest.mark.parametrize(
    ("paths", "output", "message"),
    [
        (["gone.jsonl"], "out.jsonl", "does not exist"),
        (["in.txt"], "out.jsonl", "expected .jsonl"),
        (["."], "out.jsonl", "mixes"),
        (["in.jsonl"], "in.jsonl", "exists"),
        (["in.jsonl"], "out.parquet", "ending in .jsonl"),
        (["in.jsonl"], "gone/out.jsonl", "folder"),
        (["wide.jsonl"], "out.jsonl", "UTF-16"),
        (["in.parquet"], "out.parquet", "one of body"),
        (["cut.parquet"], "out.parquet", "cannot be read as Parquet"),
    ],
)
def test_refuses_bad_paths_before_starting_ray(command, tmp_path, paths, output, message):
    for name in ("in.txt", "in.jsonl", "cut.parquet"):
        (tmp_path / name).write_text("{}")
    (tmp_path / "wide.jsonl").write_text("{}", encoding="utf-16")
    pq.write_table(pa.table({"body": ["你好"]}), tmp_path / "in.parquet")
    result = command("corpus", *paths, "--output", output)
    assert result.code == 2 and result.err.startswith("error:") and message in result.err


def test_rays_workers_ask_the_llm_and_an_unread_row_is_an_error(command, write, llm, monkeypatch):
    monkeypatch.setenv("SPACY_CSPELL_LLM_URL", llm.url)
    llm.intercept = lambda body: "雨已经停了" in str(body) and llm.completion("抱歉")
    path = write("in.jsonl", f'{{"text": "{llm.faulty}"}}\n{{"text": "雨已经停了。"}}\n')
    result = command("corpus", path, "--output", "out.jsonl", "--workers", "1", "--llm", "mock")
    read, unread = map(json.loads, path.with_name("out.jsonl").read_bytes().splitlines())
    assert (read["cspell_corrected"], unread["cspell_corrected"]) == (llm.fixed, None)
    assert (
        result.code == 2 and f"goes to the LLM 'mock' at 127.0.0.1:{llm.server_port}" in result.err
    )
