"""What groupdyn raises and warns with."""

import inspect
import warnings


class InputError(ValueError):
    """Bad data or a bad option. The message names the cause and the mend."""


class GroupDynError(RuntimeError):
    """A failure that is not the input's, such as a missing Java or too little memory."""


class GroupDynWarning(UserWarning):
    """Something about the data or the fit that may make the results mislead."""


def warn(message: str) -> None:
    """Warns at the line that called into this package."""
    frame, level = inspect.currentframe(), 1
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, GroupDynWarning, stacklevel=level)
