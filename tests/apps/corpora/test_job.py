"""These tests share one real local Ray."""

import gzip
import json
import lzma

import psutil
import pyarrow as pa
import pyarrow.parquet as pq
import pytest
import ray

from spacy_cspell import Checker, ConfigError
from spacy_cspell.apps.corpora import files
from spacy_cspell.apps.corpora.job import CorpusJob
from spacy_cspell.apps.corpora.session import ray_session
from spacy_cspell.ray_data import check_dataset

from ...helpers import run_command

SETTINGS = {"rules": {"伱": "你"}}
TEXTS = ["我们因该早点出发。", "伱好😀\u2028伱", "", "請你告訢我這件事情。", "今天天气很好。"]


@pytest.fixture(scope="module", autouse=True)
def local_ray():
    with ray_session(cpus=2):
        yield


def own_processes(title=""):
    for process in psutil.Process().children(recursive=True):
        try:
            if title in " ".join(process.cmdline()):
                yield process
        except psutil.Error:
            continue


def one_process(texts):
    checker = Checker(**SETTINGS)
    findings = [[f.to_dict() for f in found] for found in checker.check_many(texts)]
    for found in findings:
        for finding in found:
            del finding["evidence"]
    return list(zip(findings, map(checker.fix, texts), strict=True))


def results(rows):
    return [(row["cspell_findings"], row["cspell_corrected"]) for row in rows]


def test_the_local_ray_listens_on_loopback_and_has_no_dashboard():
    listening = {
        connection.laddr.ip
        for process in own_processes()
        for connection in process.net_connections()
        if connection.status == psutil.CONN_LISTEN
    }
    assert listening and all(ip.endswith(("127.0.0.1", "::1")) for ip in listening)
    assert not list(own_processes("dashboard/dashboard.py"))


def test_a_dataset_gets_what_one_process_finds():
    table = pa.table({"id": range(6), "body": [*TEXTS, None]})
    checked = check_dataset(ray.data.from_arrow(table), column="body", **SETTINGS)
    *rows, bad = checked.take_all()
    assert results(rows) == one_process(TEXTS)
    assert [(row["id"], row["cspell_error"]) for row in rows] == [(n, None) for n in range(5)]
    assert bad["cspell_error"] == "`body` is missing or null."


@pytest.mark.parametrize("settings", [{"mode": "loud"}, {"workers": 0}, {"allow": "no-such-file"}])
def test_a_wrong_setting_fails_before_any_work(settings):
    with pytest.raises(ConfigError):
        check_dataset(None, **settings)


def test_a_killed_worker_loses_and_doubles_no_row(tmp_path):
    texts = [f"第{n}行：{TEXTS[n % 5]}{'今天天气很好。' * 10}" for n in range(9000)]
    lines = "".join(json.dumps({"id": n, "text": text}) + "\n" for n, text in enumerate(texts))
    (tmp_path / "a.jsonl").write_text(lines[: lines.index('{"id": 8000')])
    (tmp_path / "b.jsonl.xz").write_bytes(
        lzma.compress(lines[lines.index('{"id": 8000') :].encode())
    )
    assert len(lines) > 6 * files.BLOCK_BYTES
    workers = []

    def kill_the_first_worker(totals):
        for process in own_processes("JsonLinesWorker"):
            if not workers:
                process.kill()
            workers.append(process.pid)

    output = tmp_path / "out.jsonl.gz"
    totals = CorpusJob([tmp_path], output, "text", SETTINGS).run(1, kill_the_first_worker)
    rows = [json.loads(line) for line in gzip.decompress(output.read_bytes()).splitlines()]
    assert len(set(workers)) == 2
    assert [row["id"] for row in rows] == list(range(9000))
    assert results(rows[::37]) == one_process(texts[::37])
    assert (totals.rows, totals.characters) == (9000, sum(map(len, texts)))


def interrupt(totals):
    raise KeyboardInterrupt


def test_an_interrupted_job_goes_on_from_where_it_was(tmp_path):
    rows = [{"id": n, "text": f"伱好{n}", "padding": "-" * 50_000} for n in range(40)]
    for name, part in (("a.jsonl", rows[:25]), ("b.jsonl", rows[25:])):
        (tmp_path / name).write_text("\n\n".join(map(json.dumps, part)))
    output = tmp_path / "out.jsonl.gz"
    with pytest.raises(KeyboardInterrupt):
        CorpusJob([tmp_path], output, "text", SETTINGS).run(1, interrupt)
    assert not output.exists()
    totals = CorpusJob([tmp_path], output, "text", SETTINGS).run(1, lambda totals: None)
    written = map(json.loads, gzip.decompress(output.read_bytes()).splitlines())
    assert [row["cspell_corrected"] for row in written] == [f"你好{n}" for n in range(40)]
    assert 0 < totals.earlier_rows < totals.rows == totals.findings == 40
    assert {path.name for path in tmp_path.iterdir()} == {"a.jsonl", "b.jsonl", output.name}


def test_a_job_interrupted_after_its_last_row_only_writes(tmp_path):
    pq.write_table(pa.table({"text": TEXTS}), tmp_path / "in.parquet")
    job = CorpusJob([tmp_path / "in.parquet"], tmp_path / "out.parquet", "text", SETTINGS)
    with pytest.raises(KeyboardInterrupt):
        job.run(1, interrupt)
    assert job.run(1, interrupt).earlier_rows == len(TEXTS)
    assert results(pq.read_table(tmp_path / "out.parquet").to_pylist()) == one_process(TEXTS)


def test_other_input_or_settings_make_another_job(tmp_path):
    def identity(column="text", **settings):
        return CorpusJob([source], tmp_path / "out.jsonl", column, settings)._identity()

    source = tmp_path / "in.jsonl"
    source.write_text("{}")
    first = identity()
    assert first == identity()
    assert first not in (identity("body"), identity(mode="precision"), identity(**SETTINGS))
    source.write_text("{}\n{}")
    assert first != identity()


def test_parquet_keeps_its_columns_and_order(tmp_path):
    not_utf_8 = pa.array([b"\xff"]).view(pa.string())
    pq.write_table(pa.table({"text": TEXTS, "tags": [["a"]] * 5}), tmp_path / "a.parquet")
    pq.write_table(pa.table({"n": [7], "text": not_utf_8}), tmp_path / "b.parquet")
    output = tmp_path / "out.parquet"
    totals = CorpusJob([tmp_path], output, "text", SETTINGS).run(1, lambda totals: None)
    *rows, bad = pq.read_table(output).drop_columns("text").to_pylist()
    assert results(rows) == one_process(TEXTS)
    assert (rows[0]["tags"], rows[0]["n"], bad["n"]) == (["a"], None, 7)
    assert (totals.bad_rows, totals.first_error) == (1, "`text` is not UTF-8.")


def test_the_command_joins_a_cluster_by_address(tmp_path):
    (tmp_path / "in.jsonl").write_text('{"text": "这个问提很难。"}', encoding="utf-8")
    address = ray.get_runtime_context().gcs_address
    options = ["--workers", "1", "--address", address]
    done = run_command("corpus", "in.jsonl", "-o", "out.jsonl", *options, cwd=tmp_path)
    assert (done.returncode, done.stdout) == (0, ""), done.stderr
    assert json.loads((tmp_path / "out.jsonl").read_bytes())["cspell_corrected"] == "这个问题很难。"
