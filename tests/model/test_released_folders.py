"""Model folders that releases 0.1.0 (f8f3014) and 0.2.0 (837a5f7) wrote. Never write them again.

`tiny` was trained on assets/sample with smaller tables, and `adapted` is it after `adapt` on four
sentences about 智惠通. 0.2.0 ran every step after `language-model` on the first `tiny`. Its archive
leaves out the files that came out the same, which its manifests' checksums still cover.
"""

import shutil
import tarfile
from pathlib import Path

import pytest

from spacy_cspell import Checker
from spacy_cspell.engine.safety.trees import Safety
from spacy_cspell.model.folder import load_model
from spacy_cspell.model.manifest import write_manifest


def unpack(release, folder):
    with tarfile.open(Path(__file__).with_name(f"{release}.tar.xz")) as archive:
        archive.extraction_filter = getattr(tarfile, "data_filter", None)
        archive.extractall(folder)
    return folder


@pytest.fixture(scope="module", params=[1, 2], ids="format {}".format)
def folders(tmp_path_factory, request):
    folder = first = unpack("release_0_1_0", tmp_path_factory.mktemp("release"))
    if request.param == 2:
        folder = unpack("release_0_2_0", tmp_path_factory.mktemp("release"))
        (first / "tiny/slip_ranker.npz").unlink()
        for source, target in ((first / "tiny", "tiny"), (folder / "tiny", "adapted")):
            for path in source.iterdir():
                if not (folder / target / path.name).exists():
                    shutil.copy(path, folder / target)
    assert load_model(folder / "adapted").manifest["format"] == request.param
    return folder


@pytest.mark.parametrize("name", ["tiny", "adapted"])
@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("我们因该多帮助别人。", [("因", "应", "typo")]),
        ("老师的问提很简单。", [("提", "题", "typo")]),
        ("大家要再接再励。", [("励", "厉", "idiom")]),
        ("这个问题很重要，我們已经讨论过了。", [("們", "们", "script")]),
        ("老师的问题很简单。", []),
    ],
)
def test_it_finds_what_it_found(folders, name, text, expected):
    findings = Checker(model=folders / name).check(text)
    assert [(f.text, f.suggestions[0], f.kind) for f in findings] == expected


def test_its_statistics_find_an_error_that_no_template_lists(folders):
    (finding,) = Checker(model=folders / "tiny", mode="detection").check("我希望以后在来这里。")
    assert (finding.text, finding.suggestions[0], finding.sources) == ("在", "再", ("channel",))


def test_the_adapted_one_knows_its_field(folders):
    general, adapted = (load_model(folders / name) for name in ("tiny", "adapted"))
    assert adapted.log_probability("智惠通") > general.log_probability("智惠通") + 1


@pytest.fixture(scope="module")
def later_folder(tmp_path_factory):
    """The package's model with the trees that a118b31 shipped, as `adapt` then copied them."""
    folder, package = tmp_path_factory.mktemp("a118b31"), load_model()
    trees = {path.name: path for path in Path(__file__).with_name("rankers_a118b31").iterdir()}
    newer = {"input_method.npz", "glossary.npz", "manifest.json"}
    for name, path in ({path.name: path for path in package.path.iterdir()} | trees).items():
        if name not in newer:
            shutil.copyfile(path, folder / name)
    write_manifest(folder, format=1)
    return folder


@pytest.mark.parametrize("thorough", [False, pytest.param(True, marks=pytest.mark.bert)])
@pytest.mark.parametrize(
    ("text", "corrected"),
    [
        ("这个问提很难。", "这个问题很难。"),
        ("他跑的非常快，谁也追不上。", "他跑得非常快，谁也追不上。"),
        ("我们需要需要更多时间。", "我们需要更多时间。"),
        ("他喜歡打球籃。", "他喜歡打籃球。"),
        ("这件事我们再研究研究。", None),
        ("这是我们学校校长的意见。", None),
        ("我们对方案进行了认真的讨论和修改。", None),
        ("取件码是九六零六零请记好", None),
    ],
)
def test_later_trees_keep_the_vetoes_that_they_relied_on(later_folder, thorough, text, corrected):
    assert Checker(model=later_folder, thorough=thorough).fix(text) == (corrected or text)


def test_they_keep_their_limit_on_one_word_for_another(later_folder, monkeypatch):
    """The limit is the ranker's. The second stage then weighs its findings as it does any."""
    monkeypatch.setattr(Safety, "weigh", lambda _, batch, rules, ranked, least: (rules, ranked))
    (finding,) = Checker(model=later_folder).check("请告诉我开会的事件和地点。")
    assert finding.suggestions[0] == "时间" and 0.7 < finding.confidence < 0.75
