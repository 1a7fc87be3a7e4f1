"""A pretend editor, talking to the real command."""

import asyncio
import os
import re
import sys

import pytest
import pytest_asyncio
from lsprotocol import types
from pytest_lsp import ClientServerConfig, client_capabilities

RULES = 'kinds = ["custom"]\n[rules]\n"因该" = "应该"\n'
CODECS = {"utf-8": ("utf-8", 1), "utf-16": ("utf-16-le", 2), "utf-32": ("utf-32-le", 4)}
# Only a hang takes this long.
PATIENCE = 120


class Editor:
    def __init__(self, client, folder, encoding):
        self.client, self.folder, self.encoding = client, folder, encoding
        self.texts, self.versions = {}, {}
        self.published, self.registered = [], []
        # lsprotocol's own hook takes an action that has a command for a bare command.
        converter = client.protocol._converter
        converter.register_structure_hook(
            types.Command | types.CodeAction,
            lambda data, _: converter.structure(data, types.CodeAction),
        )
        features = client.protocol.fm.features
        features[types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS] = self.published.append
        features[types.CLIENT_REGISTER_CAPABILITY] = self.registered.append

    @property
    def messages(self):
        return [shown.message for shown in self.client.messages]

    def uri(self, name):
        return name if ":" in name else (self.folder / name).as_uri()

    async def open(self, name, text, language=""):
        self.texts[name], self.versions[name] = text, 1
        item = types.TextDocumentItem(self.uri(name), language, 1, text)
        self.client.text_document_did_open(types.DidOpenTextDocumentParams(item))
        return await self.diagnostics(name)

    def type(self, name, text, changes=None):
        self.texts[name] = text
        self.versions[name] += 1
        document = types.VersionedTextDocumentIdentifier(self.versions[name], self.uri(name))
        changes = changes or [types.TextDocumentContentChangeWholeDocument(text)]
        self.client.text_document_did_change(types.DidChangeTextDocumentParams(document, changes))

    async def until(self, condition):
        async with asyncio.timeout(PATIENCE):
            while not condition():
                await asyncio.sleep(0.01)

    def history(self, name):
        """Return the diagnostics of each publication for the text as it is now."""
        now = self.uri(name), self.versions[name]
        return [list(p.diagnostics) for p in self.published if (p.uri, p.version) == now]

    async def diagnostics(self, name):
        await self.until(lambda: self.history(name))
        return self.history(name)[-1]

    def underlined(self, name):
        spans = (self.span(name, each.range) for each in self.history(name)[-1])
        return [self.texts[name][start:end] for start, end in spans]

    def span(self, name, place):
        lines = re.findall(r"[^\r\n]*(?:\r\n|\r|\n|$)", self.texts[name])
        codec, width = CODECS[self.encoding]

        def offset(at):
            data = lines[at.line].encode(codec, "surrogatepass")[: at.character * width]
            return sum(map(len, lines[: at.line])) + len(data.decode(codec, "surrogatepass"))

        return offset(place.start), offset(place.end)

    async def actions(self, name, place=None, *, only=None, diagnostics=()):
        place = place or types.Range(types.Position(0, 0), types.Position(1000, 0))
        context = types.CodeActionContext(list(diagnostics), only)
        params = types.CodeActionParams(
            types.TextDocumentIdentifier(self.uri(name)), place, context
        )
        return await self.client.text_document_code_action_async(params)

    async def action(self, name, title):
        return next(each for each in await self.actions(name) if each.title.startswith(title))

    def edited(self, name, action):
        [change] = action.edit.document_changes
        assert change.text_document.version == self.versions[name]
        text = self.texts[name]
        for edit in reversed(change.edits):
            start, end = self.span(name, edit.range)
            text = text[:start] + edit.new_text + text[end:]
        return text

    async def run(self, action):
        params = types.ExecuteCommandParams(action.command.command, action.command.arguments)
        await self.client.workspace_execute_command_async(params)


@pytest.fixture
def write(tmp_path):
    def write(name, content):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        # In one step, since the server may look at any moment.
        draft = path.with_name("draft")
        draft.write_bytes(content.encode() if isinstance(content, str) else content)
        return draft.replace(path)

    return write


@pytest.fixture
def only_rules(write):
    """Make the project report one rule and nothing else, whatever the model has learnt."""
    write("spacy-cspell.toml", RULES)
    return RULES


@pytest_asyncio.fixture
async def start(tmp_path):
    """Return a function that starts a server, after running some Python in its process."""
    clients = []

    async def start(*flags, encoding="utf-16", capabilities=None, prelude="", locale="en"):
        program = f"{prelude}\nfrom spacy_cspell.apps.cli.app import main\nmain()"
        command = [sys.executable, "-c", program, "lsp", "--stdio", *flags]
        client = await ClientServerConfig(command, server_env=dict(os.environ)).start()
        clients.append(client)
        editor = Editor(client, tmp_path, encoding)
        capabilities = capabilities or client_capabilities("visual-studio-code")
        capabilities.general = types.GeneralClientCapabilities(position_encodings=[encoding])
        params = types.InitializeParams(capabilities, root_uri=tmp_path.as_uri(), locale=locale)
        result = await client.initialize_session(params)
        assert result.capabilities.position_encoding == encoding
        return editor

    yield start
    for client in clients:
        async with asyncio.timeout(PATIENCE):
            await client.shutdown_session()
            await client.stop()
        assert (client.error, client._server.returncode) == (None, 0)
