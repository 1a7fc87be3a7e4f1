"""The pipelines in configs/pipelines, built as `spacy assemble` builds them."""

import shutil
from pathlib import Path

import pytest
import spacy
from spacy.cli import app
from typer.testing import CliRunner

CONFIGS = Path(__file__).parents[2] / "configs" / "pipelines"
WRITTEN, MEANT = "这个问提很难回答。", "这个问题很难回答。"


def assembled(name, output, *overrides):
    arguments = ["assemble", CONFIGS / f"{name}.cfg", output, *overrides]
    result = CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False)
    assert result.exit_code == 0, result.output
    return output


@pytest.mark.parametrize(
    ("name", "components", "text"),
    [
        ("cspell", ["cspell"], WRITTEN),
        ("stages", ["cspell_templates", "cspell_channel", "cspell_merge"], WRITTEN),
        ("apply", ["cspell_apply"], MEANT),
    ],
)
def test_each_config_gives_a_pipeline_that_corrects(tmp_path, name, components, text):
    nlp = spacy.load(assembled(name, tmp_path))
    doc = nlp(WRITTEN)
    assert (nlp.pipe_names, doc.text, doc._.cspell_corrected) == (components, text, MEANT)


def test_a_pipeline_carries_the_model_that_it_was_given(tmp_path, custom_model):
    folder = assembled("cspell", tmp_path / "pipeline", "--paths.model", custom_model)
    shutil.rmtree(custom_model)
    assert (folder / "cspell" / "custom_model").is_dir()
    assert spacy.load(folder)(WRITTEN)._.cspell_corrected == MEANT
