"""Write docs/client-file.md from the schema. Run it after changing a key or its docstring."""

import json
from pathlib import Path

from reservekit.client.schema.sources import Reading
from reservekit.client.validation import json_schema

PAGE = Path(__file__).resolve().parent.parent / "docs" / "client-file.md"
OPENING = """\
# The client file

<!-- Written by scripts/client_file_reference.py from reservekit/client/schema. -->

One YAML file holds where a client's data are and every judgment with its reason. `reservekit check`
validates it, and `reservekit schema` prints the JSON Schema with which an editor completes it.

- An unknown key is refused. A key left blank is absent.
- Paths start from the client file's folder. A path alone stands for `{path: ...}`.
- A number may be written `0.65` or `65%`. Amounts are in the client's `units` unless stated.
- *By origin* is one number for all, or a mapping whose keys are origins (`2024`), ranges
  (`2019-2021`, `2023Q1 to 2023Q4`) and `all` for the rest.
- Plain papermill cannot take a mapping that mixes bare years with text keys. Quote the years.
"""
READING = "reading"
SCALARS = {"string": "text", "integer": "whole number", "boolean": "true or false"}


def one_line(text):
    return " ".join(text.split()).replace("|", "\\|")


def shown_default(schema):
    default = schema.get("default")
    if default is None or isinstance(default, dict):
        return ""
    return f"`{default if isinstance(default, str) else json.dumps(default)}`"


class Reference:
    """A section for each block, named after the first path of keys that leads to it."""

    def __init__(self, schema):
        self.blocks = schema["$defs"]
        self.paths = {}
        self.queue = [("", schema), (READING, Reading.model_json_schema())]

    def kind(self, schema, path):
        """What a key takes, in words."""
        if name := schema.get("$ref", "").rpartition("/")[2]:
            block = self.blocks[name]
            if "properties" not in block:
                return "by origin" if name == "ByOrigin" else self.kind(block, path)
            if name not in self.paths:
                self.paths[name] = path
                self.queue.append((path, block))
            return f"[{self.paths[name].rpartition('.')[2]}](#{self.paths[name].replace('.', '')})"
        if options := schema.get("anyOf") or schema.get("oneOf"):
            kinds = [self.kind(option, path) for option in options if option.get("type") != "null"]
            words = " or ".join(dict.fromkeys(kinds))
            return words.replace("text or whole number", "text")
        if "enum" in schema or "const" in schema:
            return ", ".join(f"`{value}`" for value in schema.get("enum", [schema.get("const")]))
        kind = schema.get("type", "any")
        if kind == "array":
            return f"list of {self.kind(schema.get('items', {}), path)}"
        patterned = list(schema.get("patternProperties", {}).values())
        if isinstance(values := next(iter(patterned), schema.get("additionalProperties")), dict):
            return f"mapping to {self.kind(values, path)}"
        if isinstance(kind, list):
            return "number" if "number" in kind else " or ".join(kind)
        return "date" if schema.get("format") == "date" else SCALARS.get(kind, kind)

    def described(self, schema):
        """A key's own description, or else its block's."""
        if "description" in schema:
            return schema["description"]
        inner = [*schema.get("anyOf", ()), schema.get("items"), schema.get("additionalProperties")]
        inner.append(self.blocks.get(schema.get("$ref", "").rpartition("/")[2]))
        texts = (self.described(each) for each in inner if isinstance(each, dict))
        return next(filter(None, texts), "").partition("\n\n")[0]

    def sections(self):
        """Each block's path and text. The keys that every file shares are given once."""
        while self.queue:
            path, block = self.queue.pop(0)
            keys, words = block["properties"], one_line(block.get("description", ""))
            if path != READING and Reading.model_fields.keys() <= keys.keys():
                keys = {key: keys[key] for key in keys if key not in Reading.model_fields}
                words += f" It also takes the keys of [{READING}](#{READING})."
            lines = [f"## {path or 'Top level'}", "", words, ""]
            lines += ["| Key | Takes | Default | Meaning |", "|---|---|---|---|"]
            for key, schema in keys.items():
                default = "required" if key in block.get("required", ()) else shown_default(schema)
                kind = self.kind(schema, f"{path}.{key}".lstrip("."))
                lines.append(
                    f"| `{key}` | {kind} | {default} | {one_line(self.described(schema))} |"
                )
            yield path, "\n".join(lines) + "\n"


def page():
    sections = sorted(Reference(json_schema()).sections())
    return "\n".join([OPENING, *(text for _, text in sections)])


if __name__ == "__main__":
    PAGE.write_text(page(), encoding="utf-8", newline="\n")
