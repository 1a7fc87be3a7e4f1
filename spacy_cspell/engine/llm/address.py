"""Where the text goes. There is no default, and only the user can say."""

import ipaddress
import os
from dataclasses import dataclass
from urllib.parse import urlsplit

from ...errors import ConfigError

URL_VARIABLE, KEY_VARIABLE = "SPACY_CSPELL_LLM_URL", "SPACY_CSPELL_LLM_KEY"
UNREAD = "could not read a passage"
_ROUTE = "/chat/completions"
_EXAMPLE = "such as http://localhost:11434/v1"


@dataclass(frozen=True)
class Address:
    """A model's name, and the URL that requests are posted to."""

    model: str
    url: str

    @classmethod
    def parse(cls, model: str, base_url: str | None) -> "Address":
        """Check the base URL that was given, or else the environment's."""
        base_url = (base_url or os.environ.get(URL_VARIABLE, "")).strip()
        if not base_url:
            raise ConfigError(
                f"`llm` names the model {model!r}, but no server. Give its base URL, {_EXAMPLE}, "
                f"as `llm_url`, --llm-url or {URL_VARIABLE}."
            )
        # The URL is not quoted back, since a key may have been put in it.
        try:
            parts = urlsplit(base_url)
            is_sound = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
        except ValueError:
            is_sound = False
        if not is_sound or not base_url.isprintable():
            raise ConfigError(f"The LLM's address must be an http or https URL, {_EXAMPLE}.")
        if "@" in parts.netloc:
            raise ConfigError(f"The LLM's address must hold no password: set {KEY_VARIABLE}.")
        path = parts.path.rstrip("/").removesuffix(_ROUTE) + _ROUTE
        return cls(model, parts._replace(path=path, fragment="").geturl())

    @property
    def host(self) -> str:
        """The host and its port, to show to the user."""
        return urlsplit(self.url).netloc

    @property
    def is_loopback(self) -> bool:
        """Whether the server is on this machine."""
        name = (urlsplit(self.url).hostname or "").rstrip(".")
        try:
            address = ipaddress.ip_address(name)
        except ValueError:
            return f".{name}".endswith(".localhost")
        address = getattr(address, "ipv4_mapped", None) or address
        return address.is_loopback or address.is_unspecified

    def __str__(self) -> str:
        return f"{self.model!r} at {self.host}"
