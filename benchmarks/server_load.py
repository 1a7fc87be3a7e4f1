"""Load a server of our own, on loopback, and report its errors, speed and memory.

    python benchmarks/server_load.py --clients 32 --seconds 60
    python benchmarks/server_load.py --clients 30 --seconds 10 --characters 30

It starts `spacy-cspell serve` itself and talks to nothing else. Exit code 1 means that a request
failed, an answer was wrong, or memory grew.
"""

import http.client
import json
import random
import re
import statistics
import subprocess
import sys
import time
from collections import Counter, defaultdict
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import closing, contextmanager
from itertools import count
from typing import Annotated, NamedTuple
from urllib.parse import urlencode

import psutil
import typer

SENTENCES = (
    "周末我和朋友去了城南的旧书店。",
    "店里的书按年代排列，老板说读书因该慢一点。",
    "遇到问提不妨先放一放，过几天再想。",
    "今年的雨水比往年多，河边的柳树长得特别好。",
    "会议决定下个月开始试行新的请假制度（详见附件）。",
    "她把照片发到群里，大家都说拍得很漂亮😀。",
    "这条地铁线通车以后，上班的时间缩短了一半。\n",
    "研究人员比较了三种方法，结果没有明显的差别。",
)
# Every text ends with this, and every answer must flag it.
LAST_SENTENCE = "报名在2月30日截止。"
# The first client sends long texts without a pause, the second medium ones, the rest short ones.
SIZES = (100_000, 10_000, 300)
ALLOWED_GROWTH = 0.05


class Server(NamedTuple):
    process: psutil.Process
    port: int


class Load(NamedTuple):
    """What one spell of load measured. Latencies are in milliseconds, by the size of text."""

    latencies: dict[int, list[float]]
    errors: Counter[str]
    a_second: float
    a_cpu_second: float
    memory: list[float]


@contextmanager
def own_server() -> Iterator[Server]:
    """Start the server on a free port."""
    command = [sys.executable, "-m", "spacy_cspell", "serve", "--port", "0"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as process:
        assert process.stderr
        try:
            line = process.stderr.readline()
            if not (match := re.search(r"127\.0\.0\.1:(\d+)", line)):
                sys.exit(f"The server did not start: {line}")
            ThreadPoolExecutor(1).submit(sys.stderr.writelines, process.stderr)
            yield Server(psutil.Process(process.pid), int(match[1]))
        finally:
            process.terminate()


def make_text(size: int, rng: random.Random) -> str:
    """Return a text of about `size` characters that no other request has."""
    sentences = rng.choices(SENTENCES, k=size * len(SENTENCES) // len("".join(SENTENCES)))
    return f"第{rng.randrange(10**9)}号。{''.join(sentences)}{LAST_SENTENCE}"


def ask(connection: http.client.HTTPConnection, text: str, languagetool: bool) -> str | None:
    """Check a text through one of the two APIs, and return what went wrong, if anything."""
    path, body = "/api/check", json.dumps({"text": text}, ensure_ascii=False)
    if languagetool:
        path, body = "/v2/check", urlencode({"language": "auto", "text": text})
    try:
        connection.request("POST", path, body.encode())
        response = connection.getresponse()
        answer = response.read()
    except (OSError, http.client.HTTPException) as error:
        connection.close()
        return type(error).__name__
    if response.status != 200:
        return f"HTTP {response.status}"
    return None if (b'"CSPELL_DATE"' if languagetool else b'"date"') in answer else "wrong answer"


def client(port: int, size: int, seed: int, until: float) -> list[tuple[int, float, str | None]]:
    """Send one request after another, and return each one's size, seconds and error."""
    rng, results = random.Random(seed), []
    with closing(http.client.HTTPConnection("127.0.0.1", port, timeout=60)) as connection:
        for number in count():
            text, start = make_text(size, rng), time.monotonic()
            error = ask(connection, text, languagetool=number % 2 == 1)
            results.append((size, time.monotonic() - start, error))
            if time.monotonic() >= until:
                break
    return results


def megabytes(server: psutil.Process) -> float:
    """Return the resident memory of the server and its workers. Shared pages count in each."""
    return sum(process.memory_info().rss for process in [server, *server.children()]) / 2**20


def cpu_seconds(server: psutil.Process) -> float:
    """Return the processor time that the server and its workers have used."""
    return sum(sum(process.cpu_times()[:2]) for process in [server, *server.children()])


def load(server: Server, lengths: tuple[int, ...], clients: int, seconds: int) -> Load:
    """Keep some clients asking for some seconds."""
    process, port = server
    results = [row for size in lengths for row in client(port, size, seed=-1, until=0)]
    errors = Counter(error for _, _, error in results if error)  # That started the workers.
    with ThreadPoolExecutor(clients) as pool:
        start, cpu_before = time.monotonic(), cpu_seconds(process)
        sizes = [lengths[min(number, len(lengths) - 1)] for number in range(clients)]
        until = start + seconds
        futures = [pool.submit(client, port, size, n, until) for n, size in enumerate(sizes)]
        memory = [megabytes(process)]
        while wait(futures, timeout=0.5).not_done:
            memory.append(megabytes(process))
        elapsed, cpu = time.monotonic() - start, cpu_seconds(process) - cpu_before
    latencies = defaultdict(list)
    for size, waited, error in (row for future in futures for row in future.result()):
        latencies[size].append(1000 * waited)
        errors.update([error] if error else [])
    requests = sum(map(len, latencies.values()))
    return Load(latencies, errors, requests / elapsed, requests / cpu, memory)


def report(result: Load) -> bool:
    """Print the figures, and say whether it failed."""
    for size, times in result.latencies.items():
        median, worst = statistics.median(times), max(times)
        print(f"{size:>7,} characters: {len(times):>6,} requests", end="")
        print(f", median {median:,.0f} ms, worst {worst:,.0f} ms")
    print(f"requests: {result.a_second:,.0f} a second, {result.a_cpu_second:,.0f} a CPU-second")
    print(f"errors: {dict(result.errors) or 0}")
    sixth = len(result.memory) // 6
    levels = [statistics.median(result.memory[n * sixth : (n + 1) * sixth]) for n in range(6)]
    print("median MB in each sixth of the run:", *(f"{level:.0f}" for level in levels))
    print(f"peak MB: {max(result.memory):.0f}")
    return bool(result.errors) or levels[-1] > levels[1] * (1 + ALLOWED_GROWTH)


def main(
    clients: Annotated[int, typer.Option(min=1, max=64)] = 32,
    seconds: Annotated[int, typer.Option(min=5, max=600)] = 60,
    characters: Annotated[int, typer.Option(help="Every client sends texts of this length.")] = 0,
) -> None:
    with own_server() as server:
        sys.exit(report(load(server, (characters,) if characters else SIZES, clients, seconds)))


if __name__ == "__main__":
    typer.run(main)
