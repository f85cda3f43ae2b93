"""The errors a user is meant to read. Their messages are plain text, already translated."""

__all__ = ["InputError", "NotDefinedError"]


class InputError(ValueError):
    """Input that cannot be used. The message names the cause and the place.

    ``field`` is the name of the input at fault, so a form can put the message beside it.
    """

    def __init__(self, message: str, field: str | None = None) -> None:
        super().__init__(message)
        self.field = field


class NotDefinedError(InputError):
    """The data are valid, but this one result does not exist for them."""
