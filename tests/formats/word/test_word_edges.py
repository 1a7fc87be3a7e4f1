"""Protection, and the ways in which a Word file hides its text from a plain reader."""

import io
import zipfile

import docx
import pytest
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls

from spacy_cspell import Checker, InputError
from spacy_cspell.formats import prose
from spacy_cspell.formats.blocks import read_blocks, read_prose

WRONG = "他对这件事一愁莫展。"


def run(text, properties=""):
    return f"<w:r><w:rPr>{properties}</w:rPr><w:t>{text}</w:t></w:r>"


def paragraph(*contents):
    return f"<w:p>{''.join(contents)}</w:p>"


def elements(xml):
    return list(parse_xml(f"<w:body {nsdecls('w', 'r')}>{xml}</w:body>"))


def word_file(body, settings="", change=lambda document: None):
    document, file = docx.Document(), io.BytesIO()
    document.element.body[0:0] = elements(body)
    document.settings.element.extend(elements(settings))
    change(document)
    document.save(file)
    return file.getvalue()


def opened(data):
    return next(read_blocks(io.BytesIO(data), "docx")).open()


def fixed(data, mode="precision", **options):
    """Return the fixed file's text, and what was said of the corrections that were left."""
    passage = opened(data)
    corrections, problems = passage.plan(passage.check(Checker(mode=mode)), **options)
    return read_prose("a.docx", passage.write(corrections, **options)), [
        p.message for p in problems
    ]


def protection(edit, enforcement="1"):
    return f'<w:documentProtection w:edit="{edit}" w:enforcement="{enforcement}"/>'


@pytest.mark.parametrize("track_changes", [False, True])
@pytest.mark.parametrize(
    "setting",
    [
        *map(protection, ["readOnly", "comments", "forms"]),
        '<w:writeProtection w:hashValue="AA=="/>',
    ],
)
def test_a_protected_document_is_named_and_left(setting, track_changes):
    text, [message] = fixed(word_file(paragraph(run(WRONG)), setting), track_changes=track_changes)
    assert text == f"{WRONG}\n"
    assert "protected" in message


@pytest.mark.parametrize(
    "setting",
    [protection("readOnly", "0"), protection("none"), '<w:writeProtection w:recommended="1"/>'],
)
def test_protection_that_is_not_enforced_stops_nothing(setting):
    assert fixed(word_file(paragraph(run(WRONG)), setting)) == ("他对这件事一筹莫展。\n", [])


def test_enforced_tracking_allows_only_tracked_changes():
    data = word_file(paragraph(run(WRONG)), protection("trackedChanges"))
    text, [message] = fixed(data)
    assert text == f"{WRONG}\n"
    assert "--track-changes" in message
    assert fixed(data, track_changes=True) == ("他对这件事一筹莫展。\n", [])


def field_mark(kind, data=""):
    return f'<w:r><w:fldChar w:fldCharType="{kind}">{data}</w:fldChar></w:r>'


@pytest.mark.parametrize(
    ("edit", "before", "after"),
    [
        ("readOnly", '<w:permStart w:id="1" w:edGrp="everyone"/>', '<w:permEnd w:id="1"/>'),
        ("forms", "<w:sdt><w:sdtContent>", "</w:sdtContent></w:sdt>"),
        ("forms", field_mark("begin", "<w:ffData/>") + field_mark("separate"), field_mark("end")),
        ("forms", '<w:pPr><w:sectPr><w:formProt w:val="0"/></w:sectPr></w:pPr>', ""),
    ],
)
def test_what_protection_leaves_open_is_corrected(edit, before, after):
    body = paragraph(before, run(WRONG), after) + paragraph(run("我们因该早点出发。"))
    text, messages = fixed(word_file(body, protection(edit)))
    assert (text, len(messages)) == ("他对这件事一筹莫展。\n我们因该早点出发。\n", 1)


@pytest.mark.parametrize("track_changes", [False, True])
def test_a_signed_file_keeps_its_bytes(track_changes):
    file = io.BytesIO(word_file(paragraph(run(WRONG), run("会议在2月30日举行。"))))
    with zipfile.ZipFile(file, "a") as archive:
        archive.writestr("_xmlsignatures/sig1.xml", "<Signature/>")
    passage = opened(file.getvalue())
    corrections, problems = passage.plan(passage.check(Checker()), track_changes=track_changes)
    assert "signed" in problems[0].message
    assert passage.write(corrections, track_changes=track_changes) == file.getvalue()


@pytest.mark.parametrize("properties", ["<w:strike/>", "<w:dstrike/>"])
def test_struck_out_text_is_reported_and_left_by_precision(properties):
    data = word_file(
        paragraph(run(WRONG, properties), run("我们因该早点出发。", '<w:strike w:val="0"/>'))
    )
    assert fixed(data) == (f"{WRONG}我们应该早点出发。\n", [])
    assert len(opened(data).check(Checker())) == 2


def test_the_normal_style_does_not_switch_proofing_off():
    def unproof(document):
        document.styles["Normal"].font.no_proof = True

    body = paragraph(run(WRONG)) + paragraph(run(WRONG, "<w:noProof/>"))
    assert read_prose("a.docx", word_file(body, change=unproof)) == f"{WRONG}\nX\n"


@pytest.mark.parametrize("track_changes", [False, True])
def test_a_typo_is_found_across_a_deleted_paragraph_mark(track_changes):
    deleted = '<w:pPr><w:rPr><w:del w:id="1" w:author="A"/></w:rPr></w:pPr>'
    body = paragraph(deleted, run("我们因")) + '<w:bookmarkEnd w:id="2"/>'
    body += paragraph(run("该早点出发。")) + paragraph(deleted, run("完"))
    assert fixed(word_file(body), track_changes=track_changes) == ("我们应该早点出发。\n完\n", [])


def test_a_wrapped_web_page_is_refused_or_named():
    chunk = '<w:altChunk r:id="page"/>'
    with pytest.raises(InputError, match="web page .* Save it again in Word"):
        opened(word_file(chunk))
    passage = opened(word_file(paragraph(run(WRONG)) + chunk))
    assert passage.prose.text == f"{WRONG}\n"
    assert "skipped a part" in passage.prose.problems[0].message


@pytest.mark.parametrize("paragraphs", [1, 60])
def test_a_long_file_is_checked_in_pieces(monkeypatch, paragraphs):
    monkeypatch.setattr(prose, "_LONGEST_DOCUMENT", 95)
    passage = opened(word_file(paragraph(run(WRONG) * (60 // paragraphs)) * paragraphs))
    pieces = [passage.prose.text[start:end] for start, end in passage.prose.documents()]
    assert "".join(pieces) == passage.prose.text
    assert all(len(piece) <= 95 and piece.startswith(WRONG) for piece in pieces)
    assert len(passage.check(Checker())) == 60
