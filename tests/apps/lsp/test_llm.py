import pytest
from lsprotocol import types

pytestmark = pytest.mark.asyncio


def save(editor, name):
    document = types.TextDocumentIdentifier(editor.uri(name))
    editor.client.text_document_did_save(types.DidSaveTextDocumentParams(document))


async def test_the_llm_reads_at_each_save_and_its_findings_outlast_typing(llm, start):
    editor = await start(*llm.flags)
    assert await editor.open("a.txt", llm.faulty) == [] and not llm.requests
    save(editor, "a.txt")
    await editor.until(lambda: editor.underlined("a.txt") == ["锁"])
    editor.type("a.txt", f"天已经黑了。\n{llm.faulty}")
    await editor.diagnostics("a.txt")
    assert editor.underlined("a.txt") == ["锁"] and llm.lines == [llm.faulty]
    llm.intercept = lambda body: (402, {"error": "no balance"})
    save(editor, "a.txt")
    await editor.until(lambda: editor.messages)
    assert "no balance" in editor.messages[0]


async def test_a_model_with_no_server_is_one_message(llm, start, write):
    write("spacy-cspell.toml", 'llm = "mock"\n[rules]\n"因该" = "应该"\n')
    editor = await start()
    assert await editor.open("a.txt", "因该") and await editor.open("b.txt", "因该")
    await editor.until(lambda: editor.messages)
    [message] = editor.messages
    assert "no server" in message
