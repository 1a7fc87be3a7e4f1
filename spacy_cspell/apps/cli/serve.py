"""`spacy-cspell serve`."""

from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path
from typing import Annotated

import typer

from ...errors import ConfigError, missing_extra
from .file_options import ConfigFile
from .options import ProjectSettings, with_settings
from .terminal import tell


@with_settings
def serve(
    flags: ProjectSettings,
    host: Annotated[
        str, typer.Option("--host", metavar="HOST", help="The address to listen on.")
    ] = "127.0.0.1",
    port: Annotated[
        int, typer.Option("--port", metavar="N", min=0, max=65535, help="0 picks a free port.")
    ] = 8081,
    allow_origin: Annotated[
        list[str] | None,
        typer.Option(
            "--allow-origin",
            metavar="ORIGIN",
            help="A site or add-on that may call the API, such as https://example.org or "
            "'moz-extension://*'. Can be repeated.",
        ),
    ] = None,
    allow_host: Annotated[
        list[str] | None,
        typer.Option(
            "--allow-host",
            metavar="NAME",
            help="A name that the server is reached by, other than localhost. Can be repeated.",
        ),
    ] = None,
    speller_ids: Annotated[
        bool,
        typer.Option(
            "--speller-ids",
            help="Give LanguageTool's clients rule ids for which they offer 'add to dictionary'.",
        ),
    ] = False,
    config: ConfigFile = None,
) -> None:
    """Serve a page for writers, a JSON API, and LanguageTool's API for editors."""
    for package in ("starlette", "uvicorn", "rapidfuzz"):
        if find_spec(package) is None:
            raise ConfigError(missing_extra("`serve`", package, "server"))
    from ...engine.llm.second_reading import address_in
    from ...user.configuration.files import Configs
    from ..server.app import create_app
    from ..server.checkers import ServerSettings
    from ..server.run import run

    settings = Configs(config).of(Path.cwd()).settings.under(flags.reading_with(config))
    defaults = ServerSettings(**settings.keywords(), speller_ids=speller_ids)
    app = create_app(defaults, [host, *(allow_host or ())], allow_origin or ())
    if address := address_in(defaults):
        tell(f"The page and /api/check can send text to the LLM {address}.")
    with suppress(KeyboardInterrupt):
        run(app, host, port, tell)
