"""Execute a client's notebooks and keep what they produce in a run folder."""
