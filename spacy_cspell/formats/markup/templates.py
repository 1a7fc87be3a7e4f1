"""Patterns for the code that template languages put among prose.

Each gives up at its next opening, or at a fixed depth, so that a search takes linear time.
"""

from ...text.patterns import balanced, between

BRACES = balanced("{", "}")
_PARENTHESES = balanced("(", ")")
_CODE_BLOCK = "(?:highlight|code|codeblock|comment|mermaid|math|katex)"

TEMPLATE_COMMENT = "|".join(
    between(*pair)
    for pair in [(r"\{#(?=\s)", r"#\}"), (r"\{\{!--", r"--\}\}"), ("<%--", "--%>"), ("<#--", "-->")]
)
# What can also stand inside a tag: Jinja, Liquid, Vue, ERB, JSP, PHP and their kin.
TEMPLATE_IN_TAG = "|".join(
    [between(r"\{%", r"%\}"), between("<%", "%>"), between(r"<\?", r"\?>"), rf"(?=\{{\{{){BRACES}"]
)
TEMPLATE = "|".join(
    [
        between(rf"\{{%-?\s*+{_CODE_BLOCK}\b", rf"\{{%-?\s*+end{_CODE_BLOCK}\s*+-?%\}}"),
        between(rf"\{{\{{[<%]\s*+{_CODE_BLOCK}\b", rf"\{{\{{[<%]\s*+/{_CODE_BLOCK}\s*+[>%]\}}\}}"),
        TEMPLATE_IN_TAG,
        between(r"\{\{", r"\}\}"),
        # Expressions, and the statements of Smarty, Svelte and Blade.
        rf"(?:\$!?|[#@]|(?=\{{(?:[$#@:/!]|(?:if|elseif|foreach|include|assign)\b))){BRACES}",
        # FreeMarker's, then those of Velocity, Razor, Blade and Angular.
        rf"</?[#@](?:[^<>\"(]++|\"[^\"<]*+\"|{_PARENTHESES})*+>",
        rf"[#@](?:if|else ?if|set|for|foreach|switch|case|while) ?{_PARENTHESES}",
        rf"(?<![A-Za-z0-9])(?:@[A-Za-z0-9_.]*+|\$!?[A-Za-z][A-Za-z0-9_.]*+){_PARENTHESES}",
    ]
)
