"""In each sample 因该 is prose, which is corrected, and 问提 is code, which is never read."""

import json
import shutil
import subprocess
from io import BytesIO

import pytest

from spacy_cspell import Checker, InputError
from spacy_cspell.formats.blocks import read_blocks, read_prose

MARKDOWN = [
    "---\ntitle: 因该\nslug: 问提\ntags: [问提]\ncategories:\n  - 问提\n---\n\n因该",
    "---\ntitle: \"因该\" # 问提\ndescription: >-\n  一\n\n  因该\nurl: '问提'\n---\n",
    "---\nfeatures:\n  - title: 因该\n    link: /问提\n    details: '因该'\n---\n",
    "---\ndescription: 一，\n  因该\nimage:\n  path: 问提.png\ntitle:\n  key: 问提\n---\n",
    '+++\ntitle = "因该"\nslug = "问提"\nsummary = """\n因该"""\n+++\n',
    '!!! note "因该"\n\n    因该\n\n        问提\n\n因该',
    '???+ tip\n    因该\n\n    === "因该"\n\n        因该\n\n'
    "        ```\n        问提\n        ```\n",
    "!!! note\n\n    一\n\n\n\n    因该\n\n\n        问提\n\n\n二\n\n\n    问提\n",
    '- 一\n\n    === "二"\n        因该\n',
    "::: tip 因该\n因该\n:::\n\n:::note[因该]{#问提}\n因该\n:::\n\n::: 问提.模块\n",
    "> [!NOTE] 因该\n> 因该",
    "一[^问提]\n\n[^问提]: 因该\n\n    因该\n",
    r"因该 \(问提\) 因该 \[x = \text{问提}\] \[因该\] $2 \times \text{问提}$ 因该",
    "因该：\n$$\n\\text{问提}\n\n+ 问提\n=\n$$\n因该\n\n$$ 问提 $$\n\n因该",
    "因该 $$\n问提\n\n问提\n$$\n\n因该\n\n\\[\n问提\n\n问提\n\\]\n\n因该",
    "\\begin{align}\n问提\n\n问提\n\\end{align}\n\n因该",
    "进程号是 $$，因该\n\n因该\n\n$$\n问提\n$$",
    "[因该 [因该 [二]]](图(一(二(三)))/问提.png) [因该](<问提 a).md>) [因该](a '问提)')",
    "[因该 `]` 二](问提) [![因该](问提.png)][问提]\n\n[问提]: /问提",
    '## 因该 {#问提}\n\n![因该](a){ title=问提 }\n\n(问提)=\n\n--8<-- "问提"\n',
    '{% highlight py %}\n问提\n\n问提\n{% endhighlight %}\n\n因该 {{< ref "问提" >}}',
    "".join(f"{'  ' * level}- 因该\n" for level in range(150)) + "\n因该",
    '<div markdown="1">\n[因该](问提.md) `问提`\n```\n问提\n```\n'
    "</div>\n\n<script>`问提</script>\n因该",
    ">" * 500 + " 因该\n\n因该",
    '<div spellcheck="false">\n\n问提\n\n</div>\n\n因该 <code>问提\n\n因该',
    'import A from "./问提"\n\nimport 语句因该写在开头。',
    "设置$HOME，因该，再改$PATH。\n\n$JAVA_HOME 因该 $CLASS_PATH\n\n$(pwd)因该$(date)\n\n$问提$",
    "收 5$，因该。再收$ 因该 $a = \\text{问提}$b $问提 = 问提，问提$",
    "```{note} 因该\n:name: 问提\n因该\n```\n因该\n\n```{code-block} py\n问提\n```",
    "````{admonition} 因该\n---\nname: 问提\n---\n- 因该\n```py\n问提\n```\n````\n因该\n\n    问提",
    "- ```{figure} 问提.png\n  :alt: 问提\n\n  因该\n  ```\n\n~~~{tip}\n因该",
    "---\n# 因该\n\n因该。\n\n---\n# 因该\n",
    "---\n因该，见 https://a.b\n- 因该\n---\n\n因该",
    "---\n# 问提\n标签: 问提\n---\n因该",
    "title: 因该\ntags:\n- 问提\npermalink: 问提\n---\n\n因该",
    "注意: 因该\n---\n\n因该",
    '{\n  "title": "因该",\n  "tags": [\n"问提"],\n\n  "slug": "问提"\n}\n\n因该',
    '"title": "因该",\n"tags": ["问提"]\n;;;\n因该',
    "# 因该\n\n---\nlayout: 问提\ntitle: 因该\n---\n\n因该\n\n---\n\n因该\n\n---\nsrc: 问提\n---\n",
    "因该\n```md\n---\ntitle: 问提\n---\n```\n因该",
    "<details>\n<summary>因该</summary>\n```py\na = 1\n\n问提\n```\n</details>\n\n因该",
    "- <div>\n  ~~~js\n  问提\n\n  问提\n  ~~~\n  </div>\n\n因该",
    "- <textarea> 因该\n- <pre>\n- <code>\n\n因该 <script> 因该\n\n"
    "<pre>\n问提\n\n问提</pre>\n\n因该",
    "- <textarea> 因该\n- <script>因该\n\n因该 `</script>`\n\n```\n</textarea>\n```\n因该",
    "因该\n\n---\nnote: a\n\n# 因该\n\n- 因该\n\n---\n\n:::{note}\n:class: 问提\n因该\n:::",
    '<div class="mermaid">\ngraph TD\n\n问提 --> B\n</div>\n\n因该',
]
MDX = [
    'import {\n  图,\n} from "./问提"\nexport const a = {\n\n  b: "问提",\n}\n\n因该 {a["问提"]}',
    'import 图 from "./问提"\n\n因该',
    '<A b={c > 1 ? <B d="问提" /> : "问提"} {...e}\n\n  f="问提">\n    因该\n</A>\n',
    '{list.map((x) => {\n\n  return "问提";\n})}\n\n因该 {/* 问提 */}',
    "<Tabs>\n  <Tab>\n    因该\n\n    ```js\n    问提\n    ```\n  </Tab>\n</Tabs>\n",
    "export const a = [\n  '问提 ]',\n\n  '问提',\n\n]\n\n因该",
    "export const a = f(\n'问提',\n\n'问提')\nexport const b = `\n\n问提`\n\n因该",
]
HTML = [
    '<p>${a["问提"]} 因该 #{问提} {{ f({a: {b: 1}}, "问提") }} {{{问提}}}</p>',
    '<% if (a > "问提") { %>因该<% } %><%-- 问提 --%>{# 问提 #}{% if a == {"问提": 1} %}因该',
    '<a href="<%= f("问提") %>" <?php if ($a > "问提"): ?> title="{{ _("> 问提") }}">因该</a>',
    '<#if a == "问提">因该</#if> #if($a == "问提") 因该 @Html.Raw("问提") {if $a eq "问提"}',
    '<?xml version="1.0"?><? echo "问提" ?>因该',
    '<p spellcheck="false">问提<div>因该</div><p spellcheck=false>问提<p>因该',
    '<ul><li spellcheck="false">问提<ul><li>问提</ul>问提<li>因该</ul>',
    '<table><tr><td spellcheck="false">问提<td>因该<tr spellcheck="false"><td>问提<tr><td>因该',
    '<dl><dt spellcheck="false">问提<dd>因该</dl><div><p spellcheck="false">问提</div>因该',
    '<select><option spellcheck="false">问提<option>因该</select><p><code>问提</p>因该',
    '<p title=" spellcheck=false">因该</p>',
    '<div class="a mermaid">问提--><b>问提</b></div><span class="highlight">因该</span>',
]
LATEX = [
    r"\section[因该]{因该}\label{问提}因\textbf{该}\ref{问提}\cite[问提]{问提}\index{问提}",
    r"\includegraphics[alt={问提}]{问提，一.png}\input {问提}\href{a%20问提}{因该}\url{a%问提}因该",
    "因该 % 问提\n因该 50\\% 因该 $\\text{问提 $x$}$ \\(问提\\) \\[问提\\] $$问提$$ \\\\[1em] 因该",
    r"\verb|问提{|因该\lstinline[a]!问提!\mintinline{c}{问提}\texttt{问提}{\tt 问提}{\bf 因该}",
    "\\begin{lstlisting}\n问提 % {\n\\end{lstlisting}\n因该\\begin{align*}问提\\end{align*}因该",
    "\\lstnewenvironment{mine}{}{}\\begin{mine}问提\\end{mine}\\begin{quote}因该\\end{quote}",
    r"\newcommand{\问提}[1]{问提，#1}\def\a#1{问提。}\newcommand\b{问提。}\hypersetup{a=问提。}因该",
    r"\mine{问提}{因该，对吗？}{问提}\textcolor{问提}{因该}\hyperref[问提]{因该}\footnote{因该}",
    "\\begin{frame}[问提]{因该}\\begin{tabular}{问提}因该 & 因该\\end{tabular}\\item[因该] 因该",
    "\\begin{center}\n{\\Large 因该}\\end{center}\\好问提{} 因该",
    "\\input 问提 因该",
    "区间 [0, 1) 因该\\mine{问提}，{因该}]",
    r"\begin{exampleblock}{因该}因该\end{exampleblock}\begin{example*}因该\end{example*}",
    "\\setlength{\\a}{1}\n{因该}\\hfill\n{因该}\\section{\\texorpdfstring{因该}{a}}",
    r"\begin{LTXexample}问提\end{LTXexample}\begin{proverb}因该\end{proverb}",
    "\\includegraphics[a]{问提}\n{\\small 因该}\\ref{问提}\n{因该}\\begin{center}\n{因该}",
    "\\setlength{\\a}{问提}\n{\\small 因该}",
    "\\setCJKfamilyfont{a}\n{问提}\\newcommand{\\b}\n{问提。}",
    "\\resizebox{问提}{!}{\n\\begin{tabular}{cc}\n因该 & 因该 \\\\\n\\end{tabular}}",
    r"\mine{问提}{\frametitle{因该}}\mine{\begin{tabular}{c}\makecell{因该}\end{tabular}}",
    r"\bicaption[fig:问提]{因该}{Leave}\subfloat[因该\label{问提}]{\includegraphics{问提}}",
]
RST = [
    "====\n因该\n====\n\n因该\n----\n\n因\\ **该** ``问提`` :ref:`问提` :ref:`因该 <问提>` `问提`",
    "`因该 <问提.html>`_ `问提`_ 问提_ |问提| [问提]_ _`问提` :math:`问提`\n\n.. _问提: a\n__ 问提",
    "因该::\n\n    问提\n\n    问提\n\n因该\n\n::\n\n\t问提\n\n- 因该::\n\n    问提\n\n  因该",
    "因该\n::\n\n  问提\n\n因该::\n\n> 问提\n\n>>> 问提\n问提\n\n因该",
    ".. code-block:: c\n   :name: 问提\n\n   问提\n\n.. toctree::\n"
    "\n   问提\n\n.. 问提\n   问提\n\n因该",
    ".. note:: 因该\n   因该\n\n   因该\n\n.. warning::\n   :name: 问提\n\n   因该\n\n.. a:: 问提",
    ".. figure:: 问提.png\n   :target: 问提\n\n   因该\n\n.. |问提| image:: 问提\n\n.. [问提] 因该",
    ".. admonition:: 因该\n   :class: 问提\n\n   因该::\n\n      问提\n\n- .. image:: 问提.png",
    ":问提: 因该\n   因该\n\n| 因该\n| 因该\n\n1. 因该\n#. 因该\n\n因该\n   因该",
    "+------+----------+\n| 因该 | ``问提`` |\n+------+----------+\n"
    "\n==== ====\n因该 因该\n==== ====",
]
PO = [
    '# 问提\nmsgctxt "问提"\nmsgid "问提"\nmsgid_plural "问提"\n'
    'msgstr[0] "因该"\nmsgstr[1] ""\n"因"\n"该"\n',
    'msgid ""\nmsgstr "Last-Translator: 问提\\n"\n\n#~ msgid "a"\n'
    '#~ msgstr "问提"\n\nmsgid "b"\nmsgstr "因该"\n',
    'msgid "a"\nmsgstr "他说\\"因该\\"\\t%(问提)s {问提} <a href=\\"问提\\">因该</a>\\n因该"\n',
    'msgid "a"\nmsgstr "因该 :ref:`问提` ``问提`` [因该](问提.md)"\n',
    'msgid "问提\\\n问提"\nmsgstr \\\n"因\\\n该"\n',
]
SRT = [
    "1\n00:00:01,000 --> 00:00:02,000\n因该\n\n因该\n\n\n2\n00:00:03,000 --> 00:00:04,000\n\n因该\n"
]
VTT = [
    "WEBVTT 问提\n\n00:01.000 --> 00:02.000\n因该\n\n因该\n\nNOTE\n问提\n问提\n\n"
    "问提\n00:03.000 --> 00:04.000\n因该\n"
]
CODE = {
    "a.py": [
        '#!/bin/问提\n"""因该。"""\n# 因该\ndef 问提(a="问提 # 问提"):  # 因该\n'
        '    r"""因该\n\n    因该"""\n',
        'f(\n    """问提""",\n)\na = \\\n    """问提"""\nb = """\n'
        '# 问提\n"""\n"""问提""".strip()\n# 因该',
        '"""因该\n\n>>> f(问提)\n问提\n\n因该::\n\n    问提\n\n因该 `问提`\n"""\n# print("问提")\n',
        "问提 = 1\n# 因该先给 问提 赋值\n",
    ],
    "a.c": [
        '#include "问提.h" // 因该\n#if 0\nf(问提);\n#endif\n'
        '/* 因该\n * 因该 */ char *a = "/* 问提";',
        '#define A "一 // 问提"\n#define B "\\"" \'"\' // 因该\n#define C "a/*问提*/"\n',
    ],
    "a.js": ["// 因该\nconst a = `\n// 问提`, b = /问提\\//; /** 因该\n * @example\n * 问提\n */"],
    "a.tsx": [
        '// 因该\nconst a = <p title="问提">问提{/* 因该 */}</p>;',
        "a = <a>http://问提</a>;",
    ],
    "a.rs": ['/// 因该\n/// ```\n/// 问提\n/// ```\n/// 因该\nfn a() { "问提"; /* 因该 */ }'],
    "a.go": ["// 因该\nfunc A() {\n\ta := `// 问提`\n\t// Output:\n\t// 问提\n}\n"],
    "A.java": ['/**\n * 因该 {@link 问提} <code>问提</code>\n */\nclass A { String a = "问提"; }'],
    "a.sh": [
        "# 因该\ncat <<EOF\n# 问提\nEOF\necho '# 问提' # 因该\n",
        'cat << "EOF" # 因该\n# 问提\nit\'s EOF\n# 问提\nEOF\n# 因该 <<A\n# 因该\nA\n',
        "cat <<A <<B\n# 问提 <<C\nA\n# 问提\nB\n# 因该\nC\n",
        "cat <<-'END-1'\n\t# 问提\n\tEND-1\necho $((1<<n)) # 因该\n",
    ],
    "a.yaml": ["# 因该\n问提: 问提 # 因该\nb: |\n  # 问提\n"],
    "a.sql": ["-- 因该\nSELECT '-- 问提' /* 因该 */;"],
    "a.php": ['问提<?php // 因该\necho "问提"; /** 因该 */ ?>'],
    "a.vue": [
        '<template><!-- 因该 --><p>因该</p></template>\n<script>\n// 因该\na = "问提"\n</script>',
        '<script>\na = "<template>问提</template>" // 因该\n</script>\n<template>\n'
        '<a @click="f(\'问提\')" :b="c > 问提">因该 {{ 问提 }}</a>'
        "<template #d>因<!-- e -->该</template>\n"
        "<code>问提</code>因该</template>\n<style>/* 因该 */ a { content: '问提' }</style>",
        '<template lang="pug">\np 问提\n</template>\n<script>// 因该\n</script>',
    ],
    "a.lua": ['-- 因该\n--[[ 因该 ]] a = "问提"'],
    "CMakeLists.txt": ['# 因该\nset(问提 "问提")\n'],
}
CELLS = [
    {
        "source": ["# 因该\n", "\n", '"因', '该" `问提` 😀\n', "```\n", "问提\n", "```"],
        "cell_type": "markdown",
    },
    {"cell_type": "markdown", "metadata": {"source": "问提"}, "source": "因该\r\n因该"},
    {"cell_type": "code", "source": ["# 因该\n", 'a = "问提"'], "outputs": [{"text": ["问提"]}]},
    {"cell_type": "code", "source": ["%%writefile a\n", "# 问提"]},
    {"cell_type": "raw", "source": ["问提"]},
]
SAMPLES = {"a.md": MARKDOWN, "a.mdx": MDX, "a.html": HTML, "a.tex": LATEX, "a.rst": RST, "a.po": PO}
SAMPLES |= {"a.srt": SRT, "a.vtt": VTT} | CODE


@pytest.mark.parametrize("line_end", ["\n", "\r\n"], ids=["lf", "crlf"])
@pytest.mark.parametrize(
    ("name", "content"),
    [
        pytest.param(name, content, id=f"{name}-{number}")
        for name, contents in SAMPLES.items()
        for number, content in enumerate(contents)
    ],
)
def test_prose_is_corrected_and_code_is_not_read(correct, name, content, line_end):
    content = content.replace("\n", line_end)
    assert "问提" not in read_prose(name, content.encode())
    assert correct(name, content) == content.replace("因", "应")


@pytest.mark.parametrize("ensure_ascii", [False, True])
def test_a_notebook_keeps_its_way_of_writing(correct, ensure_ascii):
    content = json.dumps({"cells": CELLS, "nbformat": 4}, indent=1, ensure_ascii=ensure_ascii)
    assert "问提" not in read_prose("a.ipynb", content.encode())
    assert correct("a.ipynb", content) == content.replace("因", "应").replace("u56e0", "u5e94")


@pytest.mark.parametrize(
    ("language", "comment"), [("c++", "//"), ("C++17", "//"), ("C#", "//"), ("ipython3", "#")]
)
def test_a_kernel_has_its_own_name_for_a_language(correct, language, comment):
    cell = {"cell_type": "code", "source": f'a = "问提"; {comment} 因该'}
    notebook = {"cells": [cell], "metadata": {"kernelspec": {"language": language}}}
    content = json.dumps(notebook, ensure_ascii=False)
    assert correct("a.ipynb", content, "因该|问提") == content.replace("因", "应")


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.sql", "INSERT INTO t VALUES ('it\\'s\n-- 因该\n');"),
        ("a.js", "a = <p>It's ok</p>;\nb = '// 因该\\\n';"),
        ("a.tsx", 'a = <p>5" wide</p>;\nb = "/* 因该 */";'),
        ("a.js", "a = <p>\n  // 因该\n</p>;"),
        ("a.lua", "-- 因该');"),
    ],
)
def test_a_comment_that_may_be_a_string_is_read_and_never_fixed(correct, name, content):
    assert "因该" in read_prose(name, content.encode())
    with pytest.raises(InputError, match="may be in a string"):
        correct(name, content)


@pytest.mark.parametrize(
    ("name", "content", "right", "expected"),
    [
        ("a.tex", "因该", "5%_{", r"5\%\_\{"),
        ("a.mdx", "因该", "{a}", r"\{a}"),
        ("a.ipynb", '{"cells": [{"cell_type": "markdown", "source": "好因该"}]}', '"*', r"好\"\\*"),
    ],
)
def test_a_correction_is_escaped(correct, name, content, right, expected):
    assert expected in correct(name, content, right=right)


@pytest.mark.parametrize(
    ("name", "content", "right"),
    [
        ("a.md", "---\ntitle: 因该\n---\n", "a: b"),
        ("a.po", 'msgid "a"\nmsgstr "因该"\n', "5%"),
        ("a.c", "/* 因该 */", "*/"),
        ("a.py", '"""因该"""', '"'),
        ("a.rst", "因该", "*"),
    ],
)
def test_a_correction_that_would_be_syntax_is_refused(correct, name, content, right):
    with pytest.raises(InputError, match="meaning of its own"):
        correct(name, content, right=right)


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a.po", 'msgid "a"\n因该\n', "line 2"),
        ("a.ipynb", '{"cells": [', "JSON"),
        ("a.ipynb", '{"worksheets": []}', "format 4"),
    ],
)
def test_a_file_that_is_not_of_its_type_is_refused(name, content, cause):
    with pytest.raises(InputError, match=cause):
        read_prose(name, content.encode())


@pytest.mark.skipif(not shutil.which("msgfmt"), reason="needs gettext")
def test_a_catalogue_gets_no_character_that_its_charset_lacks(correct):
    data = catalogue("GB2312", "他们因该读朱熔基的书。").encode("gb2312")
    with pytest.raises(InputError, match="GB2312, cannot write “镕”"):
        correct("a.po", data, "熔", "镕")
    subprocess.run(
        ["msgfmt", "-o", "-", "-"], input=correct("a.po", data), capture_output=True, check=True
    )


@pytest.mark.parametrize(
    ("charset", "codec", "text"),
    [
        ("ISO-8859-1", "latin-1", "Déjà vu, Größe"),
        ("BIG5", "big5", "功"),
        ("EUC-JP", "euc_jp", "設定を保存しました"),
        # A header may be a template's, or have outlived a conversion.
        *(
            (charset, codec, "我们今天一起去公园散步。")
            for charset in ("CHARSET", "GB2312", "ISO-8859-1", "UTF-8")
            for codec in ("utf-8", "gbk")
        ),
    ],
)
def test_a_catalogue_is_read_in_its_charset(charset, codec, text):
    assert read_prose("a.po", catalogue(charset, text).encode(codec)) == f"{text}\n"


def test_a_catalogue_in_a_charset_that_cannot_be_read_is_refused():
    # The bytes of EUC-TW are valid GBK too.
    text = catalogue("EUC-TW", "我们今天一起去公园散步。")
    with pytest.raises(InputError, match="EUC-TW"):
        read_prose("a.po", text.encode("gbk"))
    assert read_prose("a.po", text.encode()) == "我们今天一起去公园散步。\n"


def catalogue(charset, translation):
    return (
        f'msgid ""\nmsgstr ""\n"Language: zh\\n"\n'
        f'"Content-Type: text/plain; charset={charset}\\n"\n'
        f'\nmsgid "a"\nmsgstr "{translation}"\n'
    )


@pytest.mark.skipif(not shutil.which("msgfmt"), reason="needs gettext")
def test_msgfmt_accepts_a_fixed_catalogue(correct):
    content = (
        'msgid ""\nmsgstr "Content-Type: text/plain; charset=UTF-8\\n"\n\n'
        '#, c-format\nmsgid "%s, %d\\n"\nmsgstr "%s 因"\n"该该 %d\\n"\n'
    )
    fixed = correct("a.po", content, "因该该", "应该")
    command = ["msgfmt", "--check-format", "-o", "-", "-"]
    compiled = subprocess.run(command, input=fixed.encode(), capture_output=True, check=True)
    assert "%s 应该 %d\n".encode() in compiled.stdout


def test_a_typo_is_found_across_the_wrap_of_a_quote():
    passage = next(read_blocks(BytesIO("> 我们因\n> 该早点出发。".encode()), "markdown")).open()
    assert [finding.suggestions[0] for finding in passage.check(Checker())] == ["应"]
