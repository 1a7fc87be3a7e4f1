import errno
import shutil
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import huggingface_hub
import pytest

from spacy_cspell import Checker, ConfigError, ModelError
from spacy_cspell.engine import thorough
from spacy_cspell.engine.thorough import fetching


@pytest.fixture
def hub(toy_files, tmp_path, monkeypatch):
    """Stands in for the hub. Each of `faults` spoils one download of the weights."""

    def download(name, file, *, revision, force_download):
        download.calls.append(file)
        if file == "model.safetensors" and download.faults:
            fault = download.faults.pop()
            if isinstance(fault, Exception):
                raise fault
            (tmp_path / file).write_bytes(fault)
            return str(tmp_path / file)
        return str(toy_files / file)

    download.calls, download.faults = [], []
    monkeypatch.setattr(huggingface_hub, "hf_hub_download", download)
    return download


def test_only_the_first_use_asks_the_hub(toy_source, hub):
    assert fetching.prepare() == fetching.prepare()
    assert len(hub.calls) == 2


def test_a_copy_needs_no_hub(toy_source, toy_files, hub):
    assert fetching.prepare(toy_files) == fetching.prepare()
    assert hub.calls == []


def test_only_a_spoilt_file_in_the_hubs_cache_is_fetched_again(
    toy_source, toy_files, hub, tmp_path, monkeypatch
):
    (tmp_path / "half").write_bytes(b"half of it")
    cache = {"vocab.txt": toy_files / "vocab.txt", "model.safetensors": tmp_path / "half"}
    monkeypatch.setattr(
        huggingface_hub, "try_to_load_from_cache", lambda _, file, revision: str(cache[file])
    )
    assert fetching.prepare().is_file()
    assert hub.calls == ["model.safetensors"]


@pytest.mark.parametrize(
    ("faults", "advice"),
    [
        ([b"a proxy's page"], "checksum is wrong"),
        ([ConnectionError("refused")], "HF_ENDPOINT.*download --from"),
        ([OSError(errno.ENOSPC, "No space left on device")], "No space left.*HF_HOME"),
    ],
)
def test_a_failed_download_says_what_to_do_and_can_be_tried_again(toy_source, hub, faults, advice):
    hub.faults += faults
    with pytest.raises(ModelError, match=advice):
        fetching.prepare()
    assert fetching.prepare().is_file()


def test_a_damaged_cache_is_built_again(toy_source, hub):
    path = fetching.prepare()
    whole = path.read_bytes()
    path.write_bytes(whole[:1000] + b"\1" * 50 + whole[1050:])
    assert fetching.prepare().read_bytes() == whole


def test_a_full_disk_leaves_nothing_half_written(toy_source, toy_files, monkeypatch):
    def fill_up(path, data):
        path.touch()
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(Path, "write_bytes", fill_up)
    with pytest.raises(ModelError, match="No space left.*SPACY_CSPELL_CACHE"):
        fetching.prepare(toy_files)
    assert {path.name for path in toy_source.iterdir()} <= {"bert.lock"}


def test_two_that_start_at_once_download_once(toy_source, hub):
    with ThreadPoolExecutor(2) as pool:
        assert len(set(pool.map(fetching.prepare, [None, None]))) == 1
    assert len(hub.calls) == 2


def test_a_wrong_copy_is_named(toy_source, toy_files, tmp_path):
    copy = shutil.copytree(toy_files, tmp_path / "copy")
    (copy / "model.safetensors").write_text("version https://git-lfs")
    with pytest.raises(ModelError, match="model.safetensors.*checksum differs"):
        fetching.prepare(copy)
    (copy / "model.safetensors").unlink()
    with pytest.raises(ModelError, match="has no model.safetensors"):
        fetching.prepare(copy)


def test_without_the_extra_the_error_names_it(monkeypatch):
    monkeypatch.setattr(thorough, "find_spec", lambda name: None)
    with pytest.raises(ConfigError, match=r"\[thorough\]"):
        Checker(thorough=True)
