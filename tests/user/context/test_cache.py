import os
import random
import shutil
import subprocess
import sys

import numpy as np
import pytest

from spacy_cspell import Checker, ConfigError
from spacy_cspell.engine.project import Project
from spacy_cspell.model.folder import load_model
from spacy_cspell.user.context import cache as cache_module
from spacy_cspell.user.context import limits, reader
from spacy_cspell.user.context.cache import Cache

WORDS = ["卷积层", "损失函数"]


@pytest.fixture(autouse=True)
def docs(write):
    write("docs/a.md", "卷积层。")
    write("docs/b.md", "损失函数。")


def test_a_second_run_reads_no_prose_and_sorts_nothing(words, parsed, monkeypatch):
    assert words("docs") == WORDS
    monkeypatch.delattr(Project, "of")
    assert words("docs") == WORDS
    assert parsed == ["a.md", "b.md"]


def test_only_what_has_changed_is_read_again(write, words, parsed, cache):
    words("docs")
    parsed.clear()
    before = os.stat("docs/a.md")
    os.utime(write("docs/a.md", "池化层。"), ns=(before.st_atime_ns, before.st_mtime_ns))
    assert words("docs") == ["损失函数", "池化层"]
    os.remove("docs/b.md")
    assert words("docs") == ["池化层"]
    assert len(list(cache.glob("index-*"))) == 1
    assert words(shutil.copytree("docs", "copy")) == ["池化层"]
    assert parsed == ["a.md"]


def cached_words(cache):
    """Read the cache as anyone with NumPy would."""
    text = ""
    for path in cache.iterdir():
        with np.load(path) as arrays:
            text += load_model().alphabet.spell(arrays.get("ids", np.zeros(0, int)))
    return [word for word in WORDS if word in text]


@pytest.mark.parametrize("change", [os.remove, lambda path: os.truncate(path, 0)])
@pytest.mark.parametrize("next_context", ["docs", "other.md"])
def test_deleted_text_goes_whichever_context_is_read_next(
    write, words, parsed, cache, change, next_context
):
    write("other.md", "池化层。")
    words("docs")
    words(".")
    assert cached_words(cache) == WORDS
    change("docs/b.md")
    words(next_context)
    assert cached_words(cache) == WORDS[:1]
    words("docs")
    assert parsed.count("a.md") == 1


def test_text_goes_though_a_checker_has_the_new_index_already(write, cache):
    running = Checker(context=write("elsewhere.md", "卷积层。"))
    Checker(context="docs")
    write("docs/.gitignore", "")
    write("docs/spacy-cspell.toml", 'exclude = ["b.md"]')
    assert Checker(context="docs")._project is running._project
    assert cached_words(cache) == WORDS[:1]


def test_a_context_that_is_gone_or_refused_leaves_nothing(words, cache, monkeypatch):
    words("docs/a.md")
    os.rename("docs/a.md", "docs/c.md")
    with pytest.raises(ConfigError, match="cannot be read"):
        words("docs/a.md")
    assert list(cache.iterdir()) == []
    monkeypatch.setattr(limits, "CHARACTERS", 6)
    with pytest.raises(ConfigError, match="past the limit"):
        words("docs")
    assert list(cache.iterdir()) == []


def test_what_a_killed_run_left_goes_and_nothing_else(words, cache):
    words("docs")
    (cache / "notes.txt").write_text("Not the cache's.")
    before = set(cache.iterdir())
    for name in ("tmp1234.part", "0123abcd.npz", "index-0123abcd.npz", "listing-0123abcd.npz"):
        shutil.copy(next(cache.glob("index-*")), cache / name)
    words("docs")
    assert set(cache.iterdir()) == before


def test_a_run_in_another_locale_keeps_a_file_with_a_chinese_name(write, words, cache):
    words(write("笔记.md", "损失函数。"))
    locale = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    script = "import spacy_cspell as s; s.Checker(context='docs/a.md')"
    subprocess.run([sys.executable, "-c", script], env=os.environ | locale, check=True)
    assert cached_words(cache) == WORDS


def test_another_version_of_the_index_is_not_read(words, parsed, monkeypatch):
    words("docs")
    monkeypatch.setattr(reader, "INDEX_VERSION", -1)
    assert words("docs") == WORDS
    assert len(parsed) == 4


def test_checkers_share_an_index():
    assert Checker(context="docs")._project is Checker(context="docs", mode="precision")._project


def test_a_damaged_cache_is_rebuilt(words, parsed, cache):
    words("docs")
    draw = random.Random(0)
    for _ in range(60):
        for path in cache.iterdir():
            data = bytearray(path.read_bytes())
            at = draw.randrange(len(data))
            data[at] ^= draw.randrange(1, 256)
            path.write_bytes(draw.choice([data, data, data, data[:at], b"junk"]))
        assert words("docs") == WORDS
    parsed.clear()
    assert words("docs") == WORDS
    assert parsed == []


def test_a_cache_that_cannot_be_made_is_no_error(write, words, monkeypatch, caplog):
    monkeypatch.setenv("SPACY_CSPELL_CACHE", str(write("a-file", "") / "cache"))
    assert words("docs") == words("docs") == WORDS
    assert caplog.messages == []


def test_a_full_disk_is_no_error_and_leaves_no_draft(words, cache, monkeypatch):
    def full(file, **arrays):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(np, "savez", full)
    assert words("docs") == WORDS
    assert list(cache.iterdir()) == []


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX permissions")
def test_only_the_user_can_read_it(words, cache, monkeypatch):
    cache.mkdir(0o755)
    words("docs")
    assert {path.stat().st_mode & 0o077 for path in (cache, *cache.iterdir())} == {0}
    monkeypatch.setattr(os, "geteuid", lambda: cache.stat().st_uid + 1)
    before = set(cache.iterdir())
    assert words("docs/a.md") == WORDS[:1]
    assert set(cache.iterdir()) == before


def test_strings_stay_off_the_disk(cache):
    Checker(context_texts=["卷积层。"])
    assert not cache.exists()


def test_idle_entries_go_and_then_the_least_recently_used(cache, monkeypatch):
    store = Cache()
    for name, days in {"idle": 31, "old": 3, "used": 5, "new": 1}.items():
        store.put(name, {"a": np.zeros(10_000, np.uint8)})
        then = os.path.getmtime(cache / f"{name}.npz") - days * 24 * 3600
        os.utime(cache / f"{name}.npz", (then, then))
    every = {path.stem for path in cache.iterdir()}
    store.prune(every)
    assert {path.stem for path in cache.iterdir()} == {"old", "used", "new"}
    assert store.get("used")
    monkeypatch.setattr(cache_module, "MOST_BYTES", 25_000)
    store.prune(every)
    assert {path.stem for path in cache.iterdir()} == {"used", "new"}


def test_processes_can_fill_it_together(write, words, parsed):
    for number in range(100):
        write(f"docs/{number}.txt", chr(ord("一") + number) * 3)
    script = "import spacy_cspell as s; print(len(s.Checker(context='docs')._project.index.keys))"
    command = [sys.executable, "-c", script]
    processes = [subprocess.Popen(command, stdout=subprocess.PIPE) for _ in range(3)]
    printed = {int(process.communicate()[0]) for process in processes}
    assert printed == {len("".join(words("docs")))}
    assert parsed == []
