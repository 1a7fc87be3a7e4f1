"""The errors that bad input raises. Each message names the cause and says what to do."""


class CspellError(ValueError):
    """The base of every error that this package raises on purpose."""


class ConfigError(CspellError):
    """A setting, word list or rule file is wrong."""


class ModelError(CspellError):
    """A model folder is missing, damaged or too new."""


class InputError(CspellError):
    """A text, file or data set cannot be read."""
