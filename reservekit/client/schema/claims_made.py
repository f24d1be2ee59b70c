"""The client file's settings for claims made."""

from reservekit.client.schema.fields import Settings


class ClaimsMadeSettings(Settings):
    """This block takes no keys."""
