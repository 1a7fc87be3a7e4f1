import asyncio
import json
import os
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from starlette.requests import ClientDisconnect

from spacy_cspell import Checker
from spacy_cspell.apps.server import api
from spacy_cspell.apps.server.languagetool import routes as languagetool
from spacy_cspell.apps.server.limits import Refusal
from spacy_cspell.apps.server.transport.queues import WorkQueue

from .in_process import Client


class Call:
    """An argument that makes the worker call a function, as it is unpickled."""

    def __init__(self, function, *arguments):
        self.call = function, arguments

    def __reduce__(self):
        return self.call


def check(queues, size):
    body = ('{"text": "因该' + " " * size + '"}').encode()
    return queues.check(Client(), api.check, body)


def test_a_long_job_that_will_not_end_holds_up_no_shorter_one(queues, tmp_path):
    gate = tmp_path / "gate"
    spin = f"import os, time\nwhile not os.path.exists({str(gate)!r}): time.sleep(0.01)"

    async def scenario():
        stuck = asyncio.create_task(queues.long.run(Client(), isinstance, Call(exec, spin)))
        try:
            results = await asyncio.wait_for(
                asyncio.gather(check(queues, 1), check(queues, 10**5)), 90
            )
            assert not stuck.done()
            return results
        finally:
            gate.touch()
            await asyncio.gather(stuck, return_exceptions=True)

    assert all("应该" in result.decode() for result in asyncio.run(scenario()))


def test_a_worker_that_dies_is_replaced(queues):
    async def scenario():
        with pytest.raises(Refusal, match="worker stopped"):
            await queues.long.run(Client(), api.check, Call(os._exit, 1))
        return await check(queues, 200_000)

    assert "应该" in asyncio.run(scenario()).decode()


def test_a_failure_is_500_and_its_log_has_no_text(queues, caplog):
    def fail(checkers, text):
        raise KeyError(text)

    with pytest.raises(Refusal) as refusal:
        asyncio.run(queues.short.run(Client(), fail, "机密"))
    assert refusal.value.status == 500
    assert "KeyError" in caplog.text
    assert "机密" not in caplog.text


def test_a_full_queue_is_503_until_it_has_room():
    queue = WorkQueue(ThreadPoolExecutor, lambda calls: [job() for job, _ in calls], room=2)

    async def scenario():
        jobs = [queue.run(Client(), lambda: time.sleep(0.01) or b"done") for _ in range(3)]
        return [
            *await asyncio.gather(*jobs, return_exceptions=True),
            await queue.run(Client(), bytes),
        ]

    first, second, third, later = asyncio.run(scenario())
    queue.close()
    assert (first, second, third.status, later) == (b"done", b"done", 503, b"")


def test_no_work_is_done_for_a_client_that_has_gone(queues):
    ran = []
    with pytest.raises(ClientDisconnect):
        asyncio.run(queues.short.run(Client(has_gone=True), ran.append))
    assert ran == []


def test_requests_that_wait_together_are_checked_together(queues, monkeypatch):
    batches, check_batch = [], Checker.check_batch

    def spy(checker, texts, **options):
        batches.append(len(texts))
        if "坏" in texts:
            raise KeyError
        return check_batch(checker, texts, **options)

    async def answers(*bodies):
        asked = [queues.short.run(Client(), api.check, json.dumps(b).encode()) for b in bodies]
        form = "language=auto&text=因该".encode()
        asked.append(queues.short.run(Client(), languagetool.check, b"", form))
        return await asyncio.gather(*asked, return_exceptions=True)

    monkeypatch.setattr(Checker, "check_batch", spy)
    bodies = [{"text": f"{number}因该"} for number in range(5)]
    *plain, allowed, wrong, tool = asyncio.run(
        answers(*bodies, {"text": "因该", "allow": ["因该"]}, {"text": 1})
    )
    assert batches == [6, 1]
    assert [json.loads(answer)["corrected"] for answer in plain] == [f"{n}应该" for n in range(5)]
    assert (json.loads(allowed)["findings"], wrong.status) == ([], 400)
    assert len(json.loads(tool)["matches"]) == 1

    sound, failed, _ = asyncio.run(answers({"text": "因该"}, {"text": "坏"}))
    assert (json.loads(sound)["corrected"], failed.status) == ("应该", 500)
