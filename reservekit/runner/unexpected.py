"""A plain message for a failure that nobody foresaw."""

import tempfile
import traceback
from contextlib import suppress


def unexpected(error: BaseException) -> str:
    """What went wrong, and where its traceback was saved."""
    message = (
        f"reservekit stopped unexpectedly ({type(error).__name__}: {error}). This is a fault in "
        "reservekit, not in your files."
    )
    with (
        suppress(OSError),
        tempfile.NamedTemporaryFile(
            "w", encoding="utf-8", prefix="reservekit-fault-", suffix=".txt", delete=False
        ) as file,
    ):
        traceback.print_exception(error, file=file)
        message += f" Please report it with {file.name}."
    return message
