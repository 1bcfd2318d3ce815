# Each target does its own set-up, in .venv. Name another interpreter with PYTHON=python3.12.
PYTHON ?= python3
BIN := .venv/bin
# The server and the tests start many processes, and each would compile our modules again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: run test lint bench load docs pins

run: .venv/product
	$(BIN)/frictionlab serve --open $(ARGS)

test: lint
	$(BIN)/python scripts/system_tools.py
	$(BIN)/python scripts/compile_kernels.py
	$(BIN)/pytest -n 2 --dist loadgroup $(ARGS)

lint: .venv/tools
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/python scripts/check_package.py

bench: .venv/bench
	$(BIN)/python scripts/system_tools.py
	$(BIN)/python benchmarks/run.py $(ARGS)

load: .venv/bench
	$(BIN)/python benchmarks/load.py $(ARGS)

docs: .venv/tools
	$(BIN)/python scripts/model_pages.py
	$(BIN)/python scripts/public_names.py
	$(BIN)/python scripts/pictures.py

pins: .venv/tools
	$(BIN)/pip install --quiet uv
	$(BIN)/uv pip compile $(PIN) pyproject.toml -o requirements.txt
	$(BIN)/uv pip compile $(PIN) pyproject.toml --extra dev -c requirements.txt -o requirements-dev.txt
	$(BIN)/uv pip compile $(PIN) pyproject.toml --extra bench -c requirements-dev.txt -o benchmarks/requirements.txt

PIN := --quiet --universal --python-version 3.11 --generate-hashes --no-header --no-annotate

$(BIN)/pip:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Friction Lab needs Python 3.11 or later. Name one with: make PYTHON=python3.12")'
	$(PYTHON) -m venv .venv

.venv/product: requirements.txt pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet -r requirements.txt
	$(BIN)/pip install --quiet --no-deps --editable .
	touch $@

.venv/tools: requirements-dev.txt .venv/product
	$(BIN)/pip install --quiet --no-compile -r requirements-dev.txt
	touch $@

.venv/bench: benchmarks/requirements.txt .venv/tools
	$(BIN)/pip install --quiet -r benchmarks/requirements.txt
	touch $@
