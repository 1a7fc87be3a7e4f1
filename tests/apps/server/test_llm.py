def test_only_the_api_asks_the_llm_that_the_server_was_started_with(llm, start_server):
    client = start_server(*llm.flags).client

    def check(text, **fields):
        return client.post("/api/check", json={"text": text, **fields})

    host = f"127.0.0.1:{llm.server_port}"
    assert client.get("/api/settings").json()["llm"] == {"model": "mock", "host": host}
    assert check(llm.faulty, use_llm=False).json()["findings"] == []
    assert client.post("/v2/check", data={"text": llm.faulty, "language": "zh-CN"}).is_success
    for key in ("llm", "llm_url"):
        assert check(llm.faulty, **{key: llm.url}).status_code == 400
    assert not llm.requests

    far = "天已经黑了。" * 20
    text = f"{far}\n{'雨已经停了。' * 20}\n{llm.faulty}"
    answer = check(text, part=[len(text) - len(llm.faulty), len(text)]).json()
    assert answer["corrected"].endswith(llm.fixed) and far not in llm.lines

    llm.intercept = lambda body: (402, {"error": "no balance"})
    refused = check("风还很大。")
    assert refused.status_code == 502 and "no balance" in refused.text


def test_the_answer_says_if_the_llm_did_badly(llm, start_server):
    llm.rewrite_everything()
    answer = start_server(*llm.flags).client.post("/api/check", json={"text": llm.faulty}).json()
    assert answer["findings"] == [] and "did badly" in answer["llm_notice"]


def test_a_server_with_no_llm_says_so(client):
    assert client.get("/api/settings").json()["llm"] is None
    assert client.post("/api/check", json={"text": "你好", "use_llm": True}).status_code == 501
