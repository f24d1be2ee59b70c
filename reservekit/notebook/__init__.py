"""What a study notebook calls: its parameters in, its exhibits and statements out."""

from reservekit.notebook.parameters import open_study
from reservekit.notebook.worksheet import Worksheet

__all__ = ["Worksheet", "open_study"]
