import io
import json
import sys
from dataclasses import dataclass

import pytest

from spacy_cspell.apps.cli.app import main
from spacy_cspell.apps.cli.running.sources import checker_for


@dataclass
class Result:
    code: int
    data: bytes
    err: str

    @property
    def out(self):
        return self.data.decode()

    @property
    def findings(self):
        return [json.loads(line) for line in self.out.splitlines()]


@pytest.fixture
def command(tmp_path, tmp_path_factory, monkeypatch, capsysbinary):
    """Return a function that runs `spacy-cspell` in this process, in an empty folder."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("SPACY_CSPELL_CACHE", str(tmp_path_factory.mktemp("cache")))

    def command(*arguments, stdin=""):
        data = stdin.encode() if isinstance(stdin, str) else stdin
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(data), encoding="utf-8"))
        monkeypatch.setattr(sys, "argv", ["spacy-cspell", *map(str, arguments)])
        checker_for.cache_clear()
        with pytest.raises(SystemExit) as ending:
            main()
        out, err = capsysbinary.readouterr()
        return Result(ending.value.code or 0, out, err.decode())

    return command


@pytest.fixture
def only_rules(write):
    """Make the project report two rules and nothing else, whatever the model has learnt."""
    write("spacy-cspell.toml", 'kinds = ["custom"]\n[rules]\n"因该" = "应该"\n"因該" = "应該"\n')
