import pyarrow as pa
import pytest

from spacy_cspell import CspellError
from spacy_cspell.apps.corpora.progress import progress_of

BLOCK = pa.table({"text": ["你好"]})


def interrupted(output, job):
    """Add a block, and return those that were there."""
    with pytest.raises(KeyboardInterrupt), progress_of(output, job) as progress:
        earlier = list(progress.blocks())
        progress.add(BLOCK)
        raise KeyboardInterrupt
    return earlier


def test_each_job_has_its_own_progress(tmp_path):
    output = tmp_path / "out.jsonl"
    assert [interrupted(output, job) for job in ("one", "other", "one")] == [[], [], [BLOCK]]


def test_a_job_cannot_run_twice_at_once(tmp_path):
    output = tmp_path / "out.jsonl"
    with progress_of(output, "job") as progress:
        with pytest.raises(CspellError, match="already running"):
            interrupted(output, "job")
        progress.draft.write_text("whole")
    assert list(tmp_path.iterdir()) == [output]


def test_damaged_progress_is_named(tmp_path):
    interrupted(tmp_path / "out.jsonl", "job")
    (path,) = tmp_path.rglob("*.sqlite")
    path.write_text("damaged" * 100)
    with pytest.raises(CspellError, match=path.name):
        interrupted(tmp_path / "out.jsonl", "job")
