PYTHON ?= python3
BIN := .venv/bin
SYNC := $(BIN)/uv sync --quiet --frozen --inexact --python $(BIN)/python

.PHONY: run test lint locales bench screenshot

run: .venv/.runnable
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

bench: .venv/.synced
	$(BIN)/python -m tests.benchmarks.footprint

screenshot: .venv/.synced
	$(BIN)/python -m tests.screenshot

$(BIN)/uv:
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet uv

.venv/.runnable: pyproject.toml uv.lock | $(BIN)/uv
	@echo "Installing the libraries into .venv"
	@$(SYNC) --no-dev
	@touch $@

.venv/.synced: pyproject.toml uv.lock | $(BIN)/uv
	@echo "Installing the libraries and development tools into .venv"
	@$(SYNC)
	@touch $@ .venv/.runnable
