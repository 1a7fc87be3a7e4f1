"""The protocol's messages, and what each one sets going."""

import asyncio
import logging
import os
import signal
import sys
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import NoReturn

from lsprotocol import types
from pygls.exceptions import JsonRpcInvalidParams
from pygls.lsp.server import LanguageServer
from pygls.uris import to_fs_path

from ...errors import InputError
from ...user.configuration.allowing import add_word
from ...user.configuration.files import ALLOW_LIST_NAME, CONFIG_NAME, PYPROJECT
from .actions import ALLOW, FIX_ALL, OUR_FIX_ALL, QUICK_FIX, Actions, is_word
from .buffers import Buffer
from .projects import Projects, Setup
from .review import SOURCE
from .reviewer import Reviewer

_SECONDS_BETWEEN_LOOKS = 1.0


class Server(LanguageServer):
    """One editor's server."""

    def __init__(self, projects: Projects, version: str) -> None:
        # Editors differ on what ends a line, and whole texts cannot drift apart over that.
        super().__init__(SOURCE, version, types.TextDocumentSyncKind.Full)
        self.reviewer = Reviewer(self, projects)
        self.watching: asyncio.Task[None] | None = None
        self.is_shut_down = False
        handlers: dict[str, Callable[..., object]] = {
            types.INITIALIZED: _start,
            types.SHUTDOWN: _stop,
            types.TEXT_DOCUMENT_DID_OPEN: _opened,
            types.TEXT_DOCUMENT_DID_CHANGE: _changed,
            types.TEXT_DOCUMENT_DID_CLOSE: _closed,
            types.TEXT_DOCUMENT_DID_SAVE: _saved,
            types.WORKSPACE_DID_CHANGE_WATCHED_FILES: _follow_settings,
            types.WORKSPACE_DID_CHANGE_CONFIGURATION: _follow_settings,
            types.WORKSPACE_DID_CHANGE_WORKSPACE_FOLDERS: _note_folders,
        }
        for method, handler in handlers.items():
            self.feature(method)(handler)
        kinds = types.CodeActionOptions(code_action_kinds=[QUICK_FIX, FIX_ALL, OUR_FIX_ALL])
        self.feature(types.TEXT_DOCUMENT_CODE_ACTION, kinds)(_offer_actions)
        self.command(ALLOW)(_allow)


def _start(ls: Server, params: object) -> None:
    _note_folders(ls, params)
    ls.watching = asyncio.create_task(_watch(ls))
    workspace = ls.client_capabilities.workspace
    watched = workspace.did_change_watched_files if workspace else None
    if watched and watched.dynamic_registration:
        names = CONFIG_NAME, PYPROJECT, ALLOW_LIST_NAME
        watchers = [types.FileSystemWatcher(f"**/{name}") for name in names]
        registration = types.Registration(
            SOURCE,
            types.WORKSPACE_DID_CHANGE_WATCHED_FILES,
            types.DidChangeWatchedFilesRegistrationOptions(watchers),
        )
        ls.client_register_capability(types.RegistrationParams([registration]))


async def _watch(ls: Server) -> None:
    """Not every editor watches files, and settings may lie outside the folders that one does."""
    while True:
        await asyncio.sleep(_SECONDS_BETWEEN_LOOKS)
        await ls.reviewer.follow_settings()


def _stop(ls: Server, params: object) -> None:
    ls.is_shut_down = True
    ls.reviewer.stop()
    if ls.watching:
        ls.watching.cancel()


def _note_folders(ls: Server, params: object) -> None:
    uris = [folder.uri for folder in ls.workspace.folders.values()] or [ls.workspace.root_uri]
    paths = filter(None, map(to_fs_path, filter(None, uris)))
    ls.reviewer.projects = replace(ls.reviewer.projects, folders=tuple(map(Path, paths)))


def _opened(ls: Server, params: types.DidOpenTextDocumentParams) -> None:
    item = params.text_document
    encoding = ls.workspace.position_encoding or types.PositionEncodingKind.Utf16
    ls.reviewer.submit(Buffer(item.uri, item.language_id, encoding, item.version, item.text))


def _changed(ls: Server, params: types.DidChangeTextDocumentParams) -> None:
    if buffer := ls.reviewer.buffer(params.text_document.uri):
        ls.reviewer.submit(buffer.after(params), is_typed=True)


def _closed(ls: Server, params: types.DidCloseTextDocumentParams) -> None:
    ls.reviewer.close(params.text_document.uri)


async def _saved(ls: Server, params: types.DidSaveTextDocumentParams) -> None:
    await _follow_settings(ls, params)
    await ls.reviewer.ask_llm(params.text_document.uri)


async def _follow_settings(ls: Server, params: object) -> None:
    ls.reviewer.projects.contexts.forget()
    await ls.reviewer.follow_settings()


async def _offer_actions(ls: Server, params: types.CodeActionParams) -> list[types.CodeAction]:
    workspace = ls.client_capabilities.workspace
    edits = workspace.workspace_edit if workspace else None
    # Neovim names only the second, which cannot be had without the first.
    has_versions = bool(edits and (edits.document_changes or edits.resource_operations))
    offered = await ls.reviewer.consult(
        params.text_document.uri, lambda review: Actions(review, has_versions).offer(params)
    )
    return offered or []


async def _allow(ls: Server, uri: str, word: str) -> None:
    buffer = ls.reviewer.buffer(uri)
    [setup] = await ls.reviewer.look_up([buffer]) if buffer else [None]
    if not isinstance(setup, Setup) or not is_word(word):
        raise JsonRpcInvalidParams(f"{ALLOW} takes the URI of a text being checked, and a word.")
    try:
        add_word(setup.allow_list, word)
    except (OSError, InputError) as error:
        reason = getattr(error, "strerror", None) or error
        ls.reviewer.show(f"could not write {setup.allow_list}: {reason}", types.MessageType.Error)
    await ls.reviewer.follow_settings()


def serve(projects: Projects, version: str) -> NoReturn:
    """Serve on standard input and output until the editor says `exit` or goes, then exit."""
    # Whatever a library prints, from Python or from C, goes to standard error.
    protocol = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    # pygls complains of an edit with a range, which only its own unused copy of the text cannot
    # take, and of cancelling a request that is already answered. Neither is a fault.
    logging.getLogger("pygls.workspace.text_document").setLevel(logging.CRITICAL)
    logging.getLogger("pygls.protocol.json_rpc").setLevel(logging.ERROR)
    server = Server(projects, version)
    server.start_io(sys.stdin.buffer, protocol)
    sys.stderr.flush()
    # An ordinary exit would wait for the threads, and a check or a download can take minutes.
    os._exit(0 if server.is_shut_down else 1)
