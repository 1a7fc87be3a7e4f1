"""How much one request may ask for, and the error that turns a request away."""

TEXT_CHARACTERS = 300_000
# Room for the longest text in a form, where a Han character takes nine bytes.
BODY_BYTES = 4 * 2**20
FILE_BYTES = 20 * 2**20
ALLOW_WORDS = 2000
ALLOW_WORD_CHARACTERS = 50
BODY_SILENCE_SECONDS = 30.0


class Refusal(Exception):
    """A request that gets an error status. The message is for whoever sent it."""

    def __init__(self, message: str, status: int = 400) -> None:
        super().__init__(message, status)
        self.message = message
        self.status = status


def require_short(text: str) -> None:
    """Refuse a text that is over the limit."""
    if len(text) > TEXT_CHARACTERS:
        raise Refusal(
            f"The text has {len(text):,} characters, and the limit is {TEXT_CHARACTERS:,}. "
            "Send it in parts, or use `spacy-cspell check`.",
            413,
        )
