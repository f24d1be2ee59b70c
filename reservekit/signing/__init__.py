"""Sign a final run's documents, and verify a run folder. Neither makes a network call."""

import warnings

# pyHanko's import of an algorithm that is not used here would warn on every command.
warnings.filterwarnings("ignore", "DSA is deprecated", module="pyhanko")
