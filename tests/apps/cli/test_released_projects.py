"""Projects with a baseline that a release wrote. They stand for users' files: never rewrite them.

a118b31 (0.1.0) and 837a5f7 (0.2.0) each ran `check --write-baseline baseline.json`. The second also
wrote `spacy-cspell-allow.txt`, and read from the settings and lists what is expected here.
"""

import shutil
from pathlib import Path

import pytest

from spacy_cspell.user.configuration.files import Configs


@pytest.mark.parametrize(("release", "known"), [("release_0_1_0", 4), ("release_0_2_0", 13)])
def test_a_baseline_still_holds(command, tmp_path, release, known):
    project = shutil.copytree(Path(__file__).with_name(release), tmp_path / "project")
    arguments = "check", project, "--baseline", project / "baseline.json"
    # A later release may find more, but must know all that the baseline has.
    assert f"and {known} in the baseline" in command(*arguments).err
    (project / "docs").rename(project / "manual")
    assert f"and {known} in the baseline" in command(*arguments).err


def test_the_settings_and_word_lists_open_whole():
    project = Path(__file__).with_name("release_0_2_0")
    settings = Configs(None).of(project).settings
    keywords = settings.keywords()
    assert keywords.pop("context").paths == (project / "notes",)
    assert keywords == {
        "mode": "balanced",
        "threshold": 0.3,
        "variety": "zh-CN",
        "kinds": ("typo", "idiom", "term", "custom", "date", "bracket"),
        "ignore": ("bracket",),
        "thorough": False,
        "allow": ("码上行动", "咳不容缓", "随心所浴", "NovaPad Pro", "云计算", "骑乐无穷"),
        "terms": ("星澜云仓", "StarDepot", "林瑾舟", "范曉嵐"),
        "rules": {
            **{"登陆": "登录", "按装": "安装", "视窗十": "Windows 10", "美刀": "美元"},
            **{"嗯嗯": "", "萧华": "萧华", "西红柿": "番茄"},
        },
    }
    assert (settings.include, settings.exclude) == (("*.tex",), ("*.draft.md",))
    assert settings.fix_mode == "precision"
