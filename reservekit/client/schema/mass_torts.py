"""The client file's settings for mass torts."""

from reservekit.client.schema.fields import Settings


class MassTort(Settings):
    """This block takes no keys."""
