"""What tests in several folders build their input with."""

import csv
import io
import subprocess
import sys
import zipfile

from spacy_cspell.engine.proposals.batch import Batch
from spacy_cspell.formats.blocks import read_blocks
from spacy_cspell.model.folder import load_model
from spacy_cspell.text.document import Document


def run_command(*arguments, **options):
    """Run `spacy-cspell` in a process of its own."""
    command = [sys.executable, "-m", "spacy_cspell", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, encoding="utf-8", **options)


def batch_of(*texts, model=None, project=None):
    model = model or load_model()
    return Batch([Document.read(text, model.folding) for text in texts], model, project)


def opened(file_type, content, **options):
    """Return a file's first passage."""
    data = content.encode() if isinstance(content, str) else content
    return next(read_blocks(io.BytesIO(data), file_type, **options)).open()


def table(rows):
    csv.writer(file := io.StringIO()).writerows(rows)
    return file.getvalue()


def saved(document):
    """Return the bytes of a Word, Excel or PowerPoint document."""
    document.save(file := io.BytesIO())
    return file.getvalue()


class Archive(dict):
    """The parts of an Office file, by name."""

    def __init__(self, data):
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            super().__init__((name, archive.read(name)) for name in archive.namelist())

    def replace(self, name, old, new):
        assert old.encode() in self[name]
        self[name] = self[name].replace(old.encode(), new.encode())
        return self

    def changed_in(self, data):
        other = Archive(data)
        assert list(other) == list(self)
        return {name for name in self if self[name] != other[name]}

    def zipped(self):
        file = io.BytesIO()
        with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
            for name, content in self.items():
                archive.writestr(name, content)
        return file.getvalue()
