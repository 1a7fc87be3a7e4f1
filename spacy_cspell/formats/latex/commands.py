"""What LaTeX's commands and environments do with their text."""

import re


def _each(value: int, names: str) -> dict[str, int]:
    return dict.fromkeys(names.split(), value)


# Commands whose text is part of the sentence, with how many other arguments come first.
INLINE = {
    **_each(0, "emph textbf textit textsl textsc textsf textrm textmd textup textnormal text"),
    **_each(0, "underline uline uuline uwave sout hl mbox fbox makebox framebox alert structure"),
    **_each(0, "CJKunderline CJKunderdot CJKunderwave CJKsout enquote hyperref only uncover"),
    **_each(0, "onslide visible"),
    **_each(1, "textcolor colorbox href hyperlink hypertarget raisebox scalebox rotatebox"),
    **_each(1, "adjustbox"),
    **_each(2, "fcolorbox resizebox"),
}
# Those whose text stands apart. A short form of it in brackets is prose too.
APART = {
    **_each(0, "part chapter section subsection subsubsection paragraph subparagraph"),
    **_each(0, "title subtitle caption subcaption frametitle framesubtitle item centerline"),
    **_each(0, "makecell thead shortstack leftline rightline"),
    **_each(1, "captionof parbox"),
    **_each(2, "multicolumn multirow"),
}
# Those whose arguments each stand apart: a caption or title in two forms, or with its figure.
CAPTIONS = frozenset(
    {
        "bicaption",
        "bisubcaption",
        "subfloat",
        "subfigure",
        "subtable",
        "subcaptionbox",
        "bisubcaptionbox",
        "texorpdfstring",
    }
)
# Those whose text interrupts a sentence.
NOTES = _each(0, "footnote footnotetext marginpar thanks endnote sidenote todo")
# Those that print nothing and take no argument, so a group after them is only a group.
SWITCHES = frozenset(
    "bfseries itshape slshape scshape sffamily rmfamily mdseries upshape normalfont em bf it "  # noqa: SIM905
    "rm sf sl tiny scriptsize footnotesize small normalsize large Large LARGE huge Huge songti "
    "heiti kaishu fangsong lishu youyuan noindent indent centering raggedright raggedleft "
    "protect relax medskip smallskip bigskip vfill maketitle tableofcontents".split()
)
LINE_ENDS = frozenset(
    {"par", "newline", "newpage", "clearpage", "hline", "hfill", "tabularnewline"}
)
# Those that print nothing in the sentence, whatever their arguments.
INVISIBLE = frozenset({"label", "index", "color", "zihao", "vspace", "nocite", "fontsize"})
TYPEWRITTEN = frozenset({"texttt", "code"})
# The arguments of these three are never prose, however they read. A definition's go on over lines.
DEFINITIONS = re.compile(
    r"(?:(?:re)?new|provide|New|Renew|Provide|Declare|Define|if).*|[egx]?def|let|tikz|directlua"
)
SETTINGS = re.compile(r".*set(?:up)?|set.*|pdf.*")
REFERENCES = re.compile(
    r".*(?:ref|cite)[a-z]{0,6}|(?:[a-z]*input|include|import|gls|Gls).*|url|path"
    r"|bibitem|bibliography|usepackage|documentclass|ensuremath"
)
# Environments that take no argument in braces, so a group at their start is only a group.
BARE_ENVIRONMENTS = re.compile(
    "document|abstract|center|flushleft|flushright|quote|quotation|verse|titlepage|figure|table"
)
_CODE_ENVIRONMENTS = re.compile(
    r".*(?:(?<!pro)verb|code|listing|minted|lst|matrix|picture|demo(?!nstr)|shell).*|alltt|comment"
    # Other examples are theorems or blocks, but these show their own source.
    r"|.*(?:tex|ltx|side|center|source|show|doc|disp|tikz)example.*|math"
    r"|displaymath|equation|eqnarray|align(?:at|ed)?|flalign|gather|multline|array|cases|split"
    r"|filecontents|algorithmic|axis|tikzcd|forest|asy|python|thebibliography",
    re.IGNORECASE,
)
_DEFINES_CODE_ENVIRONMENT = re.compile(
    r"\\(?:lstnewenvironment|DefineVerbatimEnvironment|newtcblisting|(?:New|Declare)TCBListing)"
    r"\s*+(?:\[[^\[\]]*+\])?\{([^{}]++)\}|\\newminted\[([^\[\]]++)\]"
)


def defined_as_code(source: str) -> set[str]:
    """Return the environments that a file itself defines as verbatim."""
    return {"".join(names) for names in _DEFINES_CODE_ENVIRONMENT.findall(source)}


def is_code_environment(name: str) -> bool:
    """Say whether an environment's name tells of code or mathematics."""
    return bool(_CODE_ENVIRONMENTS.fullmatch(name.rstrip("*")))
