PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test lint locales

run: .venv/.synced
	@exec $(BIN)/polisbot run

test: .venv/.synced
	$(BIN)/pytest -n auto --dist worksteal

lint: .venv/.synced
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports

locales: .venv/.synced
	$(BIN)/python -m locales.sync

$(BIN)/uv:
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet uv

.venv/.synced: pyproject.toml uv.lock | $(BIN)/uv
	$(BIN)/uv sync --quiet --frozen --inexact --python $(BIN)/python
	@touch $@
