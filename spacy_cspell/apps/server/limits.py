"""How much one request may ask for, and the error that turns a request away."""

TEXT_CHARACTERS = 300_000
# About ten seconds of one core, which is as long as another thorough request should wait for it.
THOROUGH_CHARACTERS = 10_000
# Room for the longest text in a form, where a Han character takes nine bytes.
BODY_BYTES = 4 * 2**20
FILE_BYTES = 20 * 2**20
ALLOW_WORDS = 2000
TERMS = 5000
# Of a term too.
ALLOW_WORD_CHARACTERS = 50
BODY_SILENCE_SECONDS = 30.0


class Refusal(Exception):
    """A request that gets an error status. The message is for whoever sent it.

    `code` names the cause for a client that words it itself, and `details` are more fields.
    """

    def __init__(
        self, message: str, status: int = 400, code: str | None = None, **details: object
    ) -> None:
        super().__init__(message, status, code)
        self.message, self.status, self.code, self.details = message, status, code, details


class ForThoroughLane(Refusal):
    """A sound request that wants BERT, which only one queue has. No client ever sees this."""


def require_short(text: str) -> None:
    """Refuse a text that is over the limit."""
    if len(text) > TEXT_CHARACTERS:
        raise Refusal(
            f"The text has {len(text):,} characters, and the limit is {TEXT_CHARACTERS:,}. "
            "Send it in parts, or use `spacy-cspell check`.",
            413,
            "text_too_long",
            limit=f"{TEXT_CHARACTERS:,}",
        )
