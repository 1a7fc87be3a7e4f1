"""`spacy-cspell lsp`: the language server."""

from importlib.util import find_spec
from typing import Annotated

import typer

from ...errors import ConfigError, missing_extra
from ...version import __version__
from .file_options import ConfigFile
from .options import (
    Allow,
    ContextPaths,
    Ignore,
    Kinds,
    Mode,
    ModelFolder,
    Rules,
    Terms,
    Thorough,
    Threshold,
    Variety,
    recipe_of,
)


def lsp(
    stdio: Annotated[
        bool, typer.Option("--stdio", help="Changes nothing: some editors always pass it.")
    ] = False,
    mode: Mode = None,
    thorough: Thorough = None,
    threshold: Threshold = None,
    variety: Variety = None,
    kinds: Kinds = None,
    ignore: Ignore = None,
    allow: Allow = None,
    terms: Terms = None,
    context_paths: ContextPaths = None,
    rules: Rules = None,
    model: ModelFolder = None,
    config: ConfigFile = None,
) -> None:
    """Run a language server for editors, on standard input and output. Needs the extra `lsp`."""
    flags = recipe_of(locals())
    if find_spec("pygls") is None:
        raise ConfigError(missing_extra("`lsp`", "pygls", "lsp"))
    from ..lsp.projects import Projects
    from ..lsp.server import serve

    serve(Projects(flags, config), __version__)
