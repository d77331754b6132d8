PYTHON ?= python3
BIN := .venv/bin
READY := .venv/.installed

.PHONY: install run test lint check bench

install: $(READY)

$(READY): pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --disable-pip-version-check --editable ".[dev]"
	touch $@

run: $(READY)
	$(BIN)/wacc compute decisions/ilr-2016.yaml

test: $(READY)
	$(BIN)/pytest -q -n auto

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

check: $(READY)
	$(BIN)/wacc check --strict decisions

bench: $(READY)
	$(BIN)/python -m benchmarks
