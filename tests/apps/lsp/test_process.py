import json
import subprocess
import sys


def run(program, data=b""):
    program += "\nfrom spacy_cspell.apps.cli.app import main\nmain()"
    return subprocess.run([sys.executable, "-c", program, "lsp"], input=data, capture_output=True)


def framed(bodies):
    return b"".join(b"Content-Length: %d\r\n\r\n%s" % (len(body), body) for body in bodies)


def test_without_the_extra_it_says_what_to_install():
    result = run("import sys; sys.modules['pygls'] = None")
    assert (result.returncode, result.stdout) == (2, b"")
    assert b'".[lsp]"' in result.stderr and b"Traceback" not in result.stderr


def test_it_outlives_a_broken_message_and_ends_when_the_editor_goes_away():
    request = {"jsonrpc": "2.0", "id": 1, "method": "initialize", "params": {"capabilities": {}}}
    bodies = b"{not json", json.dumps(request).encode()
    result = run("", framed(bodies))
    answer = json.loads(result.stdout.rpartition(b"\r\n\r\n")[2])
    assert (result.returncode, answer["result"]["serverInfo"]["name"]) == (1, "spacy-cspell")


def test_ordinary_editing_logs_nothing():
    document = {"uri": "untitled:1", "version": 1}
    place = {"line": 0, "character": 0}
    changes = [{"text": "乙"}, {"text": "丙", "range": {"start": place, "end": place}}]
    opened = {"textDocument": document | {"languageId": "markdown", "text": "甲"}}
    messages = [
        {"id": 1, "method": "initialize", "params": {"capabilities": {}}},
        {"method": "textDocument/didOpen", "params": opened},
        {
            "method": "textDocument/didChange",
            "params": {"textDocument": document, "contentChanges": changes},
        },
        {"method": "$/cancelRequest", "params": {"id": 1}},
        {"id": 2, "method": "shutdown"},
    ]
    result = run("", framed(json.dumps({"jsonrpc": "2.0", **each}).encode() for each in messages))
    assert (result.returncode, result.stderr) == (0, b"")
