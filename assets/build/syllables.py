"""Write `assets/rules/syllables.tsv` from pypinyin: python assets/build/syllables.py"""

from collections import defaultdict
from pathlib import Path

from pypinyin import Style, pinyin
from pypinyin.phrases_dict import phrases_dict

from spacy_cspell.model.folder import load_model
from spacy_cspell.text.alphabet import FIRST_HAN

HEAD = """\
# Written by assets/build/syllables.py from pypinyin.
# A syllable with its tone mark, and the common characters that are read so, commonest first.
"""
COMMON = 4500


def main() -> None:
    # A character's other readings count only where a word has them.
    in_words = defaultdict(set)
    for word, readings in phrases_dict.items():
        for char, reading in zip(word, readings, strict=False):
            in_words[char].add(reading[0])
    characters: dict[str, str] = defaultdict(str)
    for char in load_model().alphabet.symbols[FIRST_HAN : FIRST_HAN + COMMON]:
        for syllable in {pinyin(char, Style.TONE)[0][0], *in_words[char]} - {char}:
            characters[syllable] += char
    table = "".join(f"{syllable}\t{characters[syllable]}\n" for syllable in sorted(characters))
    target = Path(__file__).parents[1] / "rules" / "syllables.tsv"
    target.write_text(HEAD + table, encoding="utf-8")


if __name__ == "__main__":
    main()
