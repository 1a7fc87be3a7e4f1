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

# A project that is sure of how it spells one word.
BOARDS = (
    "先把{0}接到电脑上。这块{0}有两个串口。给{0}通电以后，指示灯会亮。我们选用的{0}价格不高。"
    "程序最终运行在{0}上。如果{0}没有反应，请检查线缆。不同的{0}需要不同的驱动。"
    "请把固件烧录到{0}中。{0}背面印有型号。每位同学领取一块{0}。重启{0}即可生效。"
    "该{0}支持无线网络。"
)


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
