"""The client file's settings for discounting."""

from reservekit.client.schema.fields import Settings


class DiscountingSettings(Settings):
    """This block takes no keys."""
