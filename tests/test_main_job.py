"""The main job as a user does it, with the core install. CI runs it on the built wheel too."""

import json
import subprocess
import sys

import pytest
import spacy
from spacy.tokens import Doc

import spacy_cspell

PAGE = "# 标题\n\n这个问提很难。`问提`\n"


def run(*arguments, folder=None):
    command = [sys.executable, "-m", "spacy_cspell", *arguments]
    return subprocess.run(command, cwd=folder, capture_output=True, encoding="utf-8")


def test_the_help_and_the_version():
    for arguments, expected in (
        (["--help"], "corpus"),
        (["check", "--help"], "allow"),
        (["--version"], "spacy-cspell "),
    ):
        done = run(*arguments)
        assert done.returncode == 0 and expected in done.stdout, done.stderr


def test_checking_and_fixing_a_folder(tmp_path):
    (tmp_path / "page.md").write_text(PAGE, encoding="utf-8")
    checked = run("check", ".", folder=tmp_path)
    assert checked.returncode == 1 and "page.md:3:4" in checked.stdout, checked.stderr
    fixed = run("fix", "page.md", folder=tmp_path)
    assert fixed.stdout == PAGE.replace("问提", "问题", 1), fixed.stderr


def test_every_kind_with_terms_and_a_context(tmp_path, monkeypatch):
    monkeypatch.setenv("SPACY_CSPELL_CACHE", str(tmp_path / ".cache"))
    lines = {
        "term": "医生给他开了阿莫西淋胶囊。",
        "punctuation": "会议到此结束，。",
        "number": "北京在2O08年举办了奥运会。",
        "name": "他家在湖北省长沙市。",
        "style": "今年的产量增长了10～15%。",
    }
    files = {"a.yaml": "".join(f"{kind}: {line}\n" for kind, line in lines.items())}
    for name, text in (files | {"terms.txt": "阿莫西林", "page.md": PAGE}).items():
        (tmp_path / name).write_text(text, encoding="utf-8")
    flags = "--kinds=all --terms=terms.txt --context=page.md --field=* --format=json"
    done = run("check", "a.yaml", *flags.split(), folder=tmp_path)
    assert [json.loads(line)["kind"] for line in done.stdout.splitlines()] == [*lines], done.stderr


def test_a_saved_pipeline(tmp_path):
    nlp = spacy.blank("zh")
    nlp.add_pipe("cspell_apply", config={"rules": {"北大": "北京大学"}})
    nlp.add_pipe("entity_ruler").add_patterns([{"label": "ORG", "pattern": "北京大学"}])
    nlp.add_pipe("merge_entities")
    nlp.to_disk(tmp_path)
    doc = Doc(nlp.vocab).from_json(spacy.load(tmp_path)("在北大，这个问提很难。").to_json())
    assert doc.text == "在北京大学，这个问题很难。"
    assert doc.ents[0]._.cspell_original_offsets == (1, 3)
    assert "<del>北大</del> → 北京大学" in spacy_cspell.render(doc)


def test_a_trained_pipeline_reads_the_corrected_text(tmp_path):
    pytest.importorskip("zh_core_web_sm")
    wrong, right = "他在北京对这件事一愁莫展。", "他在北京对这件事一筹莫展。"

    def analysis(doc):
        return [(t.text, t.tag_, t.dep_, t.head.i, t.ent_type_) for t in doc]

    nlp = spacy.load("zh_core_web_sm")
    as_written, as_meant = analysis(nlp(wrong)), analysis(nlp(right))
    nlp.add_pipe("cspell")
    doc = nlp(wrong)
    assert (doc._.cspell_corrected, analysis(doc)) == (right, as_written)
    nlp.remove_pipe("cspell")
    nlp.add_pipe("cspell_apply", first=True)
    nlp.to_disk(tmp_path)
    doc = spacy.load(tmp_path)(wrong)
    assert analysis(doc) == as_meant
    assert [(ent.text, ent._.cspell_original_offsets) for ent in doc.ents] == [("北京", (2, 4))]
