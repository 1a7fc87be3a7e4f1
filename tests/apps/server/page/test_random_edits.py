"""Whatever is typed, pasted, accepted and undone, each passage's text is saved in its own place.

The test keeps its own account of what each passage should hold, and never asks the page.
"""

import io
import random
import re

import docx
import openpyxl
import pytest
from playwright.sync_api import expect

from .actions import (
    download,
    fill,
    open_file,
    paste,
    select,
    text_of,
    wait,
)

# Each passage's own characters. It keeps the first three as its mark.
OWN = ["一丁七万丈三上", "中丰串临丸丹为", "乐乔乘乙九也习", "云互五井亚些交"]
RIGHT = {"因该": "应该", "问提": "问题"}
WRONG = re.compile("|".join(RIGHT))
START = [own[:3] + "因该" + own[3:] for own in OWN]


def make(name):
    file = io.BytesIO()
    if name == "a.srt":
        cue = "{0}\r\n00:00:0{0},000 --> 00:00:0{0},900\r\n{1}<i>{2}</i>\r\n\r\n"
        return "".join(cue.format(n, text[:4], text[4:]) for n, text in enumerate(START)).encode()
    if name == "a.xlsx":
        book = openpyxl.Workbook()
        for text in START:
            book.active.append([text])
    else:
        book = docx.Document()
        for text in START:
            paragraph = book.add_paragraph(text[:2])
            paragraph.add_run(text[2:4]).bold = True
            paragraph.add_run(text[4:])
    book.save(file)
    return file.getvalue()


def read(name, data):
    if name == "a.srt":
        cues = [re.sub("</?i>", "", cue) for cue in data.decode().split("\r\n\r\n")[:-1]]
        return ["\n".join(filter(None, cue.split("\r\n")[2:])) for cue in cues]
    if name == "a.xlsx":
        return [cell.value for cell in openpyxl.load_workbook(io.BytesIO(data)).active["A"]]
    return [paragraph.text for paragraph in docx.Document(io.BytesIO(data)).paragraphs]


class Writer:
    def __init__(self, page, seed):
        self.page, self.random = page, random.Random(seed)
        self.passages, self.known = list(START), {"\n".join(START): list(START)}

    def offset(self, id_, at):
        before = "\n".join([*self.passages[:id_], self.passages[id_][:at]])
        return len(before.encode("utf-16-le")) // 2

    def point(self, id_):
        return self.random.randint(3, len(self.passages[id_]))

    def words(self, id_):
        return "".join(
            self.random.choices([*OWN[id_][3:], "😀", "问提"], k=self.random.randint(1, 3))
        )

    def edit(self):
        first = self.random.randrange(len(OWN))
        start, end = sorted([self.point(first), self.point(first)])
        new = self.random.choice([self.words(first), self.words(first), "", "\n"])
        select(self.page, self.offset(first, start), self.offset(first, end))
        if new == "\n":
            self.page.keyboard.press("Enter")
        elif new:
            self.random.choice([self.page.keyboard.insert_text, lambda t: paste(self.page, t)])(new)
        elif start < end:
            self.page.keyboard.press("Delete")
        self.passages[first] = self.passages[first][:start] + new + self.passages[first][end:]

    def type_across_a_bound(self):
        id_ = self.random.randrange(len(OWN) - 1)
        text, head = self.passages[id_], self.passages[id_ + 1][:1]
        if len(text) > 3 and not text.endswith("\n"):
            select(self.page, self.offset(id_, len(text) - 1), self.offset(id_ + 1, 1))
            self.page.keyboard.insert_text(new := self.words(id_))
            select(
                self.page, self.offset(id_, len(text) - 1) + len(new.encode("utf-16-le")) // 2 + 1
            )
            self.page.keyboard.insert_text(head)
            self.passages[id_] = text[:-1] + new
            cut = [*self.passages[: id_ + 1], self.passages[id_ + 1][1:], *self.passages[id_ + 2 :]]
            self.known["\n".join(cut)] = cut

    def cut_and_paste_back(self):
        first, last = sorted(self.random.sample(range(len(OWN)), 2))
        start, end = self.point(first), self.point(last)
        select(self.page, self.offset(first, start), self.offset(last, end))
        cut = [text * (not first <= id_ <= last) for id_, text in enumerate(self.passages)]
        cut[first], cut[last] = self.passages[first][:start], self.passages[last][end:]
        self.known["\n".join(cut)] = cut
        self.page.keyboard.press("Control+x")
        self.page.keyboard.press("Control+v")

    def paste_an_edited_copy(self):
        edited = [text[:3] + self.words(id_) + text[3:] for id_, text in enumerate(self.passages)]
        fill(self.page, "\n".join(edited))
        if "Nothing was pasted" not in self.page.inner_text("#sheet-head"):
            self.passages = edited
        else:
            self.page.click("#dismiss")

    def accept(self):
        """Accept all, or in a workbook, where that leaves short labels, only the first."""
        wait(self.page)
        text = "\0".join(self.passages)
        # A finding may also run through a line end, which this account does not follow.
        if not WRONG.search(text) or re.search("[因问]\n", text_of(self.page)):
            return
        only_one = "xlsx" in self.page.text_content("#facts")
        self.passages = WRONG.sub(lambda found: RIGHT[found[0]], text, count=only_one).split("\0")
        if only_one:
            select(self.page, 0)
            for key in ("F8", "Enter", "Escape"):
                self.page.keyboard.press(key)
        else:
            self.page.locator("#accept-all").press("Enter")
            expect(self.page.locator("mark")).to_have_count(0)

    def undo_or_redo(self):
        for _ in range(self.random.randint(1, 3) * (self.page.is_enabled("#undo"))):
            self.page.keyboard.press(self.random.choice(["Control+z"] * 2 + ["Control+Shift+z"]))
            if "a." not in self.page.text_content("#facts"):
                self.page.keyboard.press("Control+Shift+z")  # It was the opening of the file.
        self.passages = list(self.known[text_of(self.page)])
        # The other actions count on each passage's mark.
        while any(text[:3] != own[:3] for text, own in zip(self.passages, OWN, strict=True)):
            self.page.keyboard.press("Control+z")
            self.passages = list(self.known[text_of(self.page)])

    def act(self):
        others = [self.type_across_a_bound, self.cut_and_paste_back, self.paste_an_edited_copy]
        action = self.random.choice([*[self.edit] * 5, *others, self.accept, self.undo_or_redo])
        before = list(self.passages)
        action()
        assert text_of(self.page) == "\n".join(self.passages), (
            action.__name__,
            before,
            self.passages,
        )
        self.known["\n".join(self.passages)] = list(self.passages)


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("name", ["a.srt", "a.docx", "a.xlsx"])
def test_each_passage_is_saved_in_its_own_place(page, name, seed):
    open_file(page, name, make(name))
    writer = Writer(page, f"{name}{seed}")
    for _ in range(3):
        for _ in range(12):
            writer.act()
        expected = writer.passages
        if name == "a.srt":  # A blank line would end the cue.
            expected = ["\n".join(filter(None, text.split("\n"))) for text in expected]
        assert read(name, download(page)[1]) == expected
