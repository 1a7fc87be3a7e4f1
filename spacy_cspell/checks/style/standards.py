"""Wording a message so that it names the standard behind it."""

# Neither the mainland's standards nor Taiwan's handbook apply in Hong Kong.
HELD_TO = ("zh-CN", "zh-TW")
_HANDBOOK = "《重訂標點符號手冊》"


def by_punctuation(simplified: str, traditional: str) -> tuple[str, str]:
    """Cite the mainland's standard for punctuation, or Taiwan's handbook."""
    return f"按 GB/T 15834，{simplified}。", f"依{_HANDBOOK}，{traditional}。"
