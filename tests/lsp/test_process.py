import json
import subprocess
import sys


def run(program, data=b""):
    program += "\nfrom spacy_cspell.cli.app import main\nmain()"
    return subprocess.run([sys.executable, "-c", program, "lsp"], input=data, capture_output=True)


def test_without_the_extra_it_says_what_to_install():
    result = run("import sys; sys.modules['pygls'] = None")
    assert (result.returncode, result.stdout) == (2, b"")
    assert b'".[lsp]"' in result.stderr and b"Traceback" not in result.stderr


def test_it_outlives_a_broken_message_and_ends_when_the_editor_goes_away():
    request = {"jsonrpc": "2.0", "id": 1, "method": "initialize", "params": {"capabilities": {}}}
    bodies = b"{not json", json.dumps(request).encode()
    result = run("", b"".join(b"Content-Length: %d\r\n\r\n%s" % (len(b), b) for b in bodies))
    answer = json.loads(result.stdout.rpartition(b"\r\n\r\n")[2])
    assert (result.returncode, answer["result"]["serverInfo"]["name"]) == (1, "spacy-cspell")
