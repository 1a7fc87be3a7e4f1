"""A chat server on loopback, whose model knows the probe and whatever a test teaches it."""

import json
import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

from spacy_cspell.resources import asset

ROWS = list(map(json.loads, asset("probe.jsonl").read_text("utf-8").splitlines()))
PROBE = {row["source"]: row["target"] for row in ROWS}


def lines_of(body):
    rows = (line.split("\t", 1) for line in body["messages"][-1]["content"].split("\n"))
    return {int(number): text for number, text in rows}


class LlmServer(ThreadingHTTPServer):
    # A slip that only the LLM finds, since either word makes sense there.
    faulty, fixed = "他把钥匙放进了口袋里，锁上门就走了。", "他把钥匙放进了口袋里，关上门就走了。"

    def __init__(self):
        super().__init__(("127.0.0.1", 0), Handler)
        self.url = f"http://127.0.0.1:{self.server_port}/v1"
        self.settings = {"llm": "mock", "llm_url": self.url}
        self.flags = ["--llm", "mock", "--llm-url", self.url]
        self.requests, self.headers, self.edits = [], [], []
        self.teach("锁上门", "关上门")
        # Given a request's body, it may return a status, a body and headers in the model's place.
        self.intercept = lambda body: None

    def teach(self, wrong, right, **more):
        edit = {"wrong": wrong, "right": right, "kind": "typo", "sure": True, "reason": "用词有误"}
        self.edits.append(edit | more)

    def rewrite_everything(self):
        self.teach("。", "啊。")

    @property
    def lines(self):
        """What was sent, but for the probe."""
        sent = (text for body in self.requests for text in lines_of(body).values())
        return [text for text in sent if text not in PROBE]

    def completion(self, content, finish_reason="stop"):
        choice = {"message": {"content": content}, "finish_reason": finish_reason}
        return 200, {"choices": [choice], "usage": {"prompt_tokens": 70, "completion_tokens": 7}}

    def content(self, body):
        edits = []
        for number, text in lines_of(body).items():
            own = [edit for edit in self.edits if edit["wrong"] in text]
            if PROBE.get(text, text) != text:
                own = [{"wrong": text, "right": PROBE[text], "sure": True}]
            edits += [edit | {"line": number} for edit in own]
        return json.dumps({"edits": edits})


class Handler(BaseHTTPRequestHandler):
    def do_POST(self):
        server = self.server
        body = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
        server.requests.append(body)
        server.headers.append({"path": self.path, **self.headers})
        reply = server.intercept(body) or server.completion(server.content(body))
        self.send_response(reply[0])
        for header in dict(*reply[2:]).items():
            self.send_header(*header)
        self.end_headers()
        self.wfile.write(json.dumps(reply[1]).encode())

    def log_message(self, *_):
        pass


@contextmanager
def serving():
    with LlmServer() as server:
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield server
        server.shutdown()
