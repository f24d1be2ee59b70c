"""The commands, a module each. They import what they need when called, to start quickly."""
