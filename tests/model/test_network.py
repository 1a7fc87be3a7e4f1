import numpy as np
import pytest

from spacy_cspell.model.folder import load_model
from spacy_cspell.model.network import FAR, opened
from spacy_cspell.text.alphabet import line_windows


def preference(text, rival, insert=False):
    model = load_model()
    ids = model.alphabet.ids(f"\n{text.replace('|', '')}\n")
    windows = line_windows(ids, np.array([text.index("|") + 1]), FAR)
    windows = opened(windows) if insert else windows
    return model.network.preferences(windows, model.alphabet.ids(rival))[0]


def test_words_beyond_the_neighbours_decide():
    assert preference("他每天都|做地铁去上班", "坐") > preference("他每天都|做地理作业", "坐") + 1


def test_swapping_the_two_readings_flips_the_answer():
    there = preference("我们明天|在讨论这件事", "再")
    assert there != 0
    assert preference("我们明天|再讨论这件事", "在") == pytest.approx(-there)


def test_an_insertion_is_the_reverse_of_a_deletion():
    inserted = preference("这是一个很重要|问题", "的", insert=True)
    assert inserted != 0
    assert preference("这是一个很重要|的问题", "\n") == pytest.approx(-inserted)
