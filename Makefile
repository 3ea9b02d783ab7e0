PYTHON ?= python3
BIN := .venv/bin
SYNC := $(BIN)/uv sync --quiet --frozen --inexact --python $(BIN)/python
SEED ?= 1
CHAOS := $(BIN)/python -m tests.chaos --seed $(SEED)

.PHONY: run test lint locales bench chaos chaos-short fixture wheel-check screenshot

run: .venv/.runnable
	@exec $(BIN)/polisbot run

# Tests start many processes, and with no cached bytecode each would compile the project again.
test: .venv/.synced
	PYTHONDONTWRITEBYTECODE= $(BIN)/pytest -n auto --dist worksteal

lint: .venv/.synced
	$(BIN)/ruff check
	$(BIN)/ruff format --check
	$(BIN)/mypy
	$(BIN)/lint-imports

locales: .venv/.synced
	$(BIN)/python -m locales.sync

# Or scale, footprint, albums, pension_account, importing, company_list: see docs/performance.md.
bench: NAME = speed
bench: .venv/.synced
	@$(SYNC) --group bench
	$(BIN)/python -m tests.benchmarks.$(NAME) $(ARGS)

chaos: .venv/.synced
	$(CHAOS)

# The second run has a bot that acknowledges payments before storing them, and must catch it.
chaos-short: .venv/.synced
	$(CHAOS) --clients 10
	$(CHAOS) --clients 4 --careless | grep "A charge was lost"

fixture: .venv/.synced
	$(BIN)/python -m tests.fixtures

wheel-check: .venv/.synced
	$(BIN)/python -m tests.installing wheel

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
