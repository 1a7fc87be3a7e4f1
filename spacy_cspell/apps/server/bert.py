"""Getting BERT for the server, which a request can never make download anything."""

import os
from contextlib import redirect_stderr
from io import StringIO

from ...engine.thorough import require_extra
from ...errors import ConfigError, ModelError
from .limits import Refusal


def prepare_bert() -> None:
    """Download BERT if need be. This is for the start, when someone is watching the terminal."""
    require_extra()
    from ...engine.thorough.fetching import prepare

    prepare()


def require_libraries() -> None:
    """Refuse a thorough request if the extra is not installed."""
    try:
        require_extra()
    except ConfigError as error:
        message = f"{error} Then run `spacy-cspell download` on the server."
        raise Refusal(message, 501, "needs_thorough") from None


def require_bert() -> None:
    """Load BERT from this machine's caches, or refuse the request. It can be tried again."""
    os.environ["HF_HUB_OFFLINE"] = "1"  # The hub's library reads this when it is first imported.
    from ...engine.thorough.bert import load_bert

    try:
        with redirect_stderr(StringIO()):  # It would announce a download that cannot start.
            load_bert()
    except ModelError:
        raise Refusal(
            "The thorough check needs BERT. Run `spacy-cspell download` on the server, which "
            "fetches about 400 MB once, and try again.",
            501,
            "needs_bert",
        ) from None
