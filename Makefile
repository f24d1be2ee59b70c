# Each target sets up all it needs. Windows users: the README gives the same steps as commands.
PYTHON ?= python3
BIN := .venv/bin

.PHONY: setup demo test lab docs lock

setup: .venv/.installed

.venv/.installed: requirements.lock pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "reservekit needs Python 3.11 or later: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --no-deps --requirement requirements.lock
	$(BIN)/python -m pip install --quiet --no-deps --no-build-isolation --editable .
	$(BIN)/python -m compileall -q reservekit
	@touch $@

demo: setup
	@$(BIN)/reservekit run params/example.yml --out out/example

test: setup
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/pytest --numprocesses auto --dist loadfile

lab: setup
	$(BIN)/jupyter lab notebooks

# Run it after changing a key of the client file.
docs: setup
	$(BIN)/python scripts/client_file_reference.py

# Needs uv. Run it after changing the dependencies in pyproject.toml.
lock:
	uv pip compile --quiet --universal --python-version 3.11 --extra dev --no-header --no-annotate \
		pyproject.toml --output-file requirements.lock
