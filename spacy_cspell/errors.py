"""The errors that bad input raises. Each message names the cause and says what to do."""


class CspellError(ValueError):
    """The base of every error that this package raises on purpose."""


class ConfigError(CspellError):
    """A setting, word list or rule file is wrong."""


class ModelError(CspellError):
    """A model folder is missing, damaged or too new."""


class InputError(CspellError):
    """A text, file or data set cannot be read."""


class LlmError(CspellError):
    """The user's LLM cannot be reached, or refuses."""


def missing_extra(feature: str, library: str, extra: str) -> str:
    """Say how to install an extra. The package is not on PyPI, so its name must not be advised."""
    return (
        f"{feature} needs {library}. Install the extra `{extra}`: "
        f'run pip install ".[{extra}]" in a clone of spacy-cspell.'
    )


def cause_of(error: Exception) -> str:
    """Word an error to follow "<file name>: ", without the number and name in an OSError's text."""
    return f"{error.strerror}." if isinstance(error, OSError) and error.strerror else str(error)
