PYTHON ?= python3
BIN := .venv/bin

.PHONY: demo test test-slow test-cluster test-windows lint docs translations bench

demo: .venv/.installed
	$(BIN)/tver demo demo

test: .venv/.dev
	$(BIN)/pytest -q -n auto --maxprocesses 4 --dist worksteal

test-slow: .venv/.dev
	$(BIN)/pytest -q -n auto --maxprocesses 4 --dist worksteal -m slow

# Needs redis-server and PostgreSQL, as Debian packages them.
test-cluster: .venv/.cluster
	$(BIN)/pytest -q -m cluster

# Under Wine. The first call installs it. All of them: make test-windows TESTS=tests
test-windows:
	../shared/windows-python -m pytest -q -p no:cacheprovider $(or $(TESTS),tests/tver_pipeline/test_windows.py)

lint: .venv/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

docs: .venv/.installed
	$(BIN)/python -m tver_pipeline.reference.pages

# Adds new messages to methodologies/messages/th.po, to be translated there.
translations: .venv/.installed
	$(BIN)/python -m tver_pipeline.reference.translations

# Needs LibreOffice. ONLY picks some: make bench ONLY="calc help"
bench: .venv/.dev
	$(BIN)/python benchmarks/run.py $(ONLY)

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/.installed: pyproject.toml constraints.txt | $(BIN)/python
	$(BIN)/python -m pip install -q -c constraints.txt -e .
	touch $@

.venv/.dev: pyproject.toml constraints.txt | $(BIN)/python
	$(BIN)/python -m pip install -q -c constraints.txt -e '.[dev]'
	touch $@ .venv/.installed

.venv/.cluster: pyproject.toml constraints.txt | $(BIN)/python
	$(BIN)/python -m pip install -q -c constraints.txt -e '.[dev,cluster]'
	touch $@ .venv/.dev .venv/.installed
