"""`spacy-cspell lsp`: the language server."""

from importlib.util import find_spec
from typing import Annotated

import typer

from ...errors import ConfigError, missing_extra
from ...version import __version__
from .file_options import ConfigFile
from .options import ProjectSettings, with_settings


@with_settings
def lsp(
    flags: ProjectSettings,
    stdio: Annotated[
        bool, typer.Option("--stdio", help="Changes nothing: some editors always pass it.")
    ] = False,
    config: ConfigFile = None,
) -> None:
    """Run a language server for editors, on standard input and output. Needs the extra `lsp`."""
    if find_spec("pygls") is None:
        raise ConfigError(missing_extra("`lsp`", "pygls", "lsp"))
    from ..lsp.projects import Projects
    from ..lsp.server import serve

    serve(Projects(flags.reading_with(config), config), __version__)
