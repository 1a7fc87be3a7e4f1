"""The `spacy-cspell` command: its subcommands, and how errors end it."""

import io
import sys
import traceback
from typing import Annotated

import typer

from ...errors import CspellError
from .adapt import adapt
from .check import check
from .corpus import corpus
from .download import download
from .evaluate import evaluate
from .fix import fix
from .info import info, version_line
from .lsp import lsp
from .serve import serve
from .terminal import tell
from .train import train
from .wildcards import expanded

_IS_WINDOWS = sys.platform == "win32"

app = typer.Typer(
    name="spacy-cspell",
    add_completion=False,
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)
for command in (check, fix, serve, lsp, download, evaluate, corpus, train, adapt, info):
    app.command()(command)


def _print_version(wanted: bool) -> None:
    if wanted:
        print(version_line())
        raise typer.Exit


@app.callback()
def _root(
    version: Annotated[
        bool,
        typer.Option(
            "--version", callback=_print_version, is_eager=True, help="Show the versions."
        ),
    ] = False,
) -> None:
    """Check the spelling of Simplified and Traditional Chinese."""


def main() -> None:
    """Run the command. Bad input ends it with a message on standard error and exit code 2."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        # A pipe or a file gets UTF-8 whatever the locale; a terminal gets what it can show.
        encoding = None if sys.stdout.isatty() else "utf-8"
        sys.stdout.reconfigure(encoding=encoding, errors="backslashreplace")
    try:
        # Typer expands nothing in arguments that it is given.
        arguments = expanded(sys.argv[1:]) if _IS_WINDOWS else sys.argv[1:]
        app(arguments, prog_name="spacy-cspell")
    except CspellError as error:
        for line in f"error: {error}".split("\n"):
            tell(line)
        sys.exit(2)
    except OSError as error:
        where = f"{error.filename}: " if error.filename else ""
        tell(f"error: {where}{error.strerror or error}")
        sys.exit(2)
    except Exception:
        # A fault of ours. Python's own exit code, 1, would pass for "findings".
        traceback.print_exc()
        sys.exit(2)
