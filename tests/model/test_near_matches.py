from spacy_cspell.model.near_matches import NearMatches

INDEX = NearMatches.of(["一筹莫展", "一帆风顺"])


def test_finds_one_wrong_character_at_any_place():
    for text in ("他二筹莫展", "他一愁莫展", "他一筹末展", "他一筹莫斩"):
        assert list(INDEX.find(text)) == [(1, 0)]


def test_finds_exact_matches():
    assert set(INDEX.find("祝你一帆风顺")) == {(2, 1)}


def test_passes_over_two_wrong_characters_and_short_texts():
    for text in ("一愁末展", "一筹莫", "", "😀\ud800"):
        assert list(INDEX.find(text)) == []
