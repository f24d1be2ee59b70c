"""Read a client file's YAML."""

from pathlib import Path
from typing import Any

import yaml

from reservekit.core import InputError


class _Loader(yaml.SafeLoader):
    """Keeps dates as text, as papermill does, and refuses a key that is given twice."""

    def construct_mapping(self, node: yaml.MappingNode, deep: bool = False) -> Any:
        seen = set()
        for key, _ in node.value:
            if isinstance(key, yaml.ScalarNode) and key.value != "<<":
                if key.value in seen:
                    problem = f'the key "{key.value}" is given twice; keep one'
                    raise yaml.MarkedYAMLError(problem=problem, problem_mark=key.start_mark)
                seen.add(key.value)
        return super().construct_mapping(node, deep)


_Loader.add_constructor("tag:yaml.org,2002:timestamp", lambda _, node: node.value)


def read_yaml(path: Path) -> dict[str, Any]:
    """The contents of a client file, not yet checked against the schema."""
    try:
        contents = yaml.load(path.read_bytes(), _Loader)
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}. Check the client file's path.") from None
    except yaml.MarkedYAMLError as error:
        line = f", line {error.problem_mark.line + 1}" if error.problem_mark else ""
        raise InputError(
            f"{path.name}{line}: {error.problem}. Check the indentation, and put quotes around "
            "text that holds a colon."
        ) from None
    except yaml.YAMLError:
        raise InputError(f"{path.name} is not readable text. Save it as UTF-8.") from None
    if not isinstance(contents, dict):
        raise InputError(
            f"{path.name} is not a client file. `reservekit init DIR` writes one to start from."
        )
    return contents
