"""The client file's settings for opinion."""

from reservekit.client.schema.fields import Settings


class OpinionSettings(Settings):
    """This block takes no keys."""
