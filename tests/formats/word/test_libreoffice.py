"""Tracked changes in every story, as LibreOffice reads them."""

import io
import os
import shutil
import subprocess

import docx
import pytest
from docx.opc.packuri import PackURI
from docx.opc.part import Part
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, nsmap
from lxml import etree

STORIES = ["正文", "表格", "文本框", "页眉", "页脚", "脚注", "尾注"]


def paragraph(story):
    return f"<w:p><w:r><w:t>{story}因该改。</w:t></w:r></w:p>"


@pytest.fixture(scope="module")
def stories():
    document, file = docx.Document(), io.BytesIO()
    body = document.add_paragraph("正文因该改。")._p
    document.add_table(1, 1).cell(0, 0).text = "表格因该改。"
    document.sections[0].header.paragraphs[0].text = "页眉因该改。"
    document.sections[0].footer.paragraphs[0].text = "页脚因该改。"
    box = f"<v:textbox><w:txbxContent>{paragraph('文本框')}</w:txbxContent></v:textbox>"
    shape = f'<v:rect xmlns:v="urn:schemas-microsoft-com:vml" style="width:9cm;height:2cm">{box}'
    body.append(parse_xml(f"<w:r {nsdecls('w')}><w:pict>{shape}</v:rect></w:pict></w:r>"))
    for kind, story in (("footnote", "脚注"), ("endnote", "尾注")):
        notes = "".join(
            f'<w:{kind} w:id="{n}" w:type="{role}"><w:p><w:r><w:{role}/></w:r></w:p></w:{kind}>'
            for n, role in enumerate(["separator", "continuationSeparator"])
        )
        notes += f'<w:{kind} w:id="2">{paragraph(story)}</w:{kind}>'
        part = Part(
            PackURI(f"/word/{kind}s.xml"),
            f"application/vnd.openxmlformats-officedocument.wordprocessingml.{kind}s+xml",
            f"<w:{kind}s {nsdecls('w')}>{notes}</w:{kind}s>".encode(),
        )
        document.part.relate_to(part, f"{nsmap['r']}/{kind}s")
        body.append(parse_xml(f'<w:r {nsdecls("w")}><w:{kind}Reference w:id="2"/></w:r>'))
    document.save(file)
    return file.getvalue()


def opened_in_libreoffice(data, folder):
    if not (program := shutil.which("soffice")):
        (pytest.fail if os.environ.get("CI") == "true" else pytest.skip)("It needs `soffice`.")
    (folder / "a.docx").write_bytes(data)
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = [program, profile, "--headless", "--convert-to", "fodt", "a.docx"]
    subprocess.run(command, cwd=folder, check=True, capture_output=True, timeout=300)
    assert (folder / "a.fodt").exists(), "LibreOffice could not open it."
    return etree.parse(folder / "a.fodt").getroot()


def resolved(root, accept):
    """Return all the text, with every tracked change accepted or rejected."""
    regions = {r.get(f"{{{root.nsmap['text']}}}id"): r for r in root.iter("{*}changed-region")}
    pieces, is_dropping = [], False

    def walk(node):
        nonlocal is_dropping
        name = etree.QName(node).localname
        region = regions.get(node.get(f"{{{root.nsmap['text']}}}change-id"))
        if name == "change" and not accept:
            pieces.extend("".join(p.itertext()) for p in region.findall("{*}deletion/{*}p"))
        elif name in ("change-start", "change-end"):
            is_unwanted = (region.find("{*}deletion") is not None) == accept
            is_dropping = name == "change-start" and is_unwanted
        elif name not in ("tracked-changes", "annotation"):
            pieces.append("" if is_dropping else node.text or "")
            for child in node.iterchildren(etree.Element):
                walk(child)
                pieces.append("" if is_dropping else child.tail or "")

    walk(root)
    return "".join("".join(pieces).split())


def test_every_story_opens_and_rejecting_all_gives_the_original(correct, stories, tmp_path):
    root = opened_in_libreoffice(correct("a.docx", stories, track_changes=True), tmp_path)
    rejected, accepted = resolved(root, accept=False), resolved(root, accept=True)
    assert [story for story in STORIES if f"{story}因该改。" not in rejected] == []
    assert [story for story in STORIES if f"{story}应该改。" not in accepted] == []
