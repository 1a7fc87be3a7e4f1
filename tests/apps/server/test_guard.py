import asyncio

import httpx
import pytest
from starlette.responses import PlainTextResponse

from spacy_cspell import ConfigError
from spacy_cspell.apps.server.transport.guard import Guard


def ask(headers, hosts=(), origins=(), method="POST", path="/api/check"):
    """Send a request straight to a guard, with no socket."""
    transport = httpx.ASGITransport(Guard(PlainTextResponse("let in"), hosts, origins))
    client = httpx.AsyncClient(transport=transport, base_url="http://localhost:8081")
    return asyncio.run(client.request(method, path, headers=headers))


@pytest.mark.parametrize("host", ["localhost", "LOCALHOST.:1", "127.0.0.1:8081", "[::1]:8081"])
def test_own_hosts_are_let_in(host):
    assert ask({"Host": host}).text == "let in"


@pytest.mark.parametrize("host", ["other.test", "localhost.other.test", "127.0.0.1.other.test:80"])
def test_a_foreign_host_is_403_even_from_its_own_origin(host):
    response = ask({"Host": host, "Origin": f"http://{host}"})
    assert response.status_code == 403
    assert "--allow-host" in response.json()["error"]


@pytest.mark.parametrize("host", ["", "a b", "other.test@localhost", "localhost/x", "[::1"])
def test_a_malformed_host_is_400(host):
    assert ask({"Host": host}).status_code == 400


def test_a_named_host_is_let_in_with_its_origin():
    headers = {"Host": "spell.test", "Origin": "https://spell.test"}
    assert ask(headers, hosts=["Spell.test:443"]).text == "let in"


@pytest.mark.parametrize("method", ["GET", "POST", "OPTIONS"])
@pytest.mark.parametrize("origin", ["https://other.test", "http://localhost:3000", "null", ""])
def test_a_foreign_origin_is_403(origin, method):
    response = ask({"Origin": origin}, method=method)
    assert response.status_code == 403
    assert "--allow-origin" in response.json()["error"]
    assert "access-control-allow-origin" not in response.headers


@pytest.mark.parametrize(
    ("allowed", "origin", "is_let_in"),
    [
        ("https://editor.test/", "https://editor.test", True),
        ("https://editor.test:443", "https://editor.test", True),
        ("https://editor.test", "http://editor.test", False),
        ("https://editor.test", "https://editor.test.other.test", False),
        ("https://editor.test", "https://editorxtest", False),
        ("https://*.editor.test", "https://a.editor.test", True),
        ("https://*.editor.test", "https://myeditor.test", False),
        ("moz-extension://*", "moz-extension://0f3a-77", True),
        ("moz-extension://*", "https://other.test", False),
        ("*", "https://other.test", True),
    ],
)
def test_allowed_origins(allowed, origin, is_let_in):
    response = ask({"Origin": origin}, origins=["https://first.test", allowed])
    assert response.status_code == (200 if is_let_in else 403)
    assert response.headers.get("access-control-allow-origin") == (origin if is_let_in else None)


def test_another_site_may_link_to_the_page_but_not_to_a_check():
    headers = {"Sec-Fetch-Site": "cross-site"}
    assert ask(headers, method="GET", path="/").status_code == 200
    response = ask(headers, method="GET", path="/v2/check")
    assert (response.status_code, response.text[:6]) == (403, "Error:")


@pytest.mark.parametrize("origin", ["editor.test", "https://editor.test/page", ""])
def test_a_mistyped_origin_is_an_error(origin):
    with pytest.raises(ConfigError, match="--allow-origin"):
        ask({}, origins=[origin])


def test_the_real_server_is_guarded_and_confines_its_page(client):
    assert client.get("/", headers={"Host": "other.test"}).status_code == 403
    assert client.get("/v2/languages", headers={"Origin": "https://other.test"}).status_code == 403
    headers = client.get("/").headers
    assert headers["cache-control"] == "no-store"
    assert "default-src 'none'" in headers["content-security-policy"]
    assert "unsafe" not in headers["content-security-policy"]
