"""`spacy-cspell adapt`: teach a model a field's words, and a source's errors."""

import mimetypes
import os
from collections.abc import Iterator
from pathlib import Path
from typing import Annotated

import typer

from ...errors import InputError
from ...formats.privacy import as_private_as
from .options import ModelFolder
from .terminal import count, tell

_MEDIA = ("image/", "audio/", "video/")


def adapt(
    output: Annotated[Path, typer.Option(metavar="FOLDER", help="The new model folder.")],
    texts: Annotated[
        list[Path] | None,
        typer.Argument(metavar="[TEXT]...", help="Files or folders of right text from the field."),
    ] = None,
    errors: Annotated[
        list[Path] | None,
        typer.Option(
            metavar="PAIRS",
            help="Texts as written and as corrected: two columns, or JSON lines with `source` "
            "and `target`. Can be repeated.",
        ),
    ] = None,
    encoding: Annotated[
        str | None, typer.Option(metavar="NAME", help="The texts' encoding, if detection fails.")
    ] = None,
    model: ModelFolder = None,
) -> None:
    """Learn from your own text and errors, and write a folder for --model."""
    from ...evaluation.sets.readers import read_examples
    from ...model.folder import load_model
    from ...training.adaptation.adapt import adapt_model
    from ...training.sources.real_errors import corrections_among

    base = load_model(model)
    examples = [example for path in errors or () for example in read_examples(path)]
    corrections = corrections_among((e for e in examples if e.equal_length), "own")
    if len(corrections) < len(examples):
        unused = len(examples) - len(corrections)
        tell(f"{unused} of {len(examples)} pairs are not used: their sides differ in length.")
    if errors and all(pair.written == pair.meant for pair in corrections):
        raise InputError("No pair of --errors has a wrong character to learn from.")
    with as_private_as([*(texts or ()), *(errors or ())], output):
        learnt = adapt_model(base, _prose(texts or [], encoding), corrections, output)
    tell(
        f"Wrote {output} from {learnt['characters']:,} characters and "
        f"{learnt['corrected_texts']:,} pairs, with {learnt['new_words']:,} new words."
    )


def _prose(paths: list[Path], encoding: str | None) -> Iterator[str]:
    from ...formats.file_types import type_of

    passed_over = 0
    for path in paths:
        for file in _files_in(path) if path.is_dir() else [path]:
            # A folder's file of no known type is read if it is text, as a dump's `wiki_00` is.
            is_optional = file != path and not type_of(file.name)
            if is_optional and (mimetypes.guess_type(file)[0] or "").startswith(_MEDIA):
                passed_over += 1
                continue
            try:
                yield _read(file, encoding)
            except InputError as error:
                if not is_optional:
                    raise InputError(f"{file}: {error}") from error
                passed_over += 1
    if passed_over:
        tell(f"Passed over {count(passed_over, 'file')} with no text to read, such as pictures.")


def _files_in(folder: Path) -> Iterator[Path]:
    """Yield a folder's files, less its word lists, which are full of errors."""
    from ...user.configuration.files import Configs
    from ...user.configuration.walk import walk

    def stop(name: str, error: OSError) -> None:
        raise error

    configs = Configs(None)
    for name in walk(str(folder), configs, stop):
        config = configs.of(Path(os.path.abspath(name)).parent)
        if os.path.realpath(name) not in config.own_files({}):
            yield Path(name)


def _read(file: Path, encoding: str | None) -> str:
    from ...formats.blocks import read_prose
    from ...formats.limits import DOCUMENT_FILE, require_within

    require_within(file.stat().st_size, DOCUMENT_FILE, "the file")
    return read_prose(file.name, file.read_bytes(), encoding)
