# Every target sets up .venv by itself. Choose the interpreter with `make PYTHON=python3.13`.
PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check
PIN := $(BIN)/uv pip compile --quiet --universal --python-version 3.11 --no-annotate \
	--custom-compile-command "make pins" pyproject.toml
NPX := npx --yes --prefer-offline
OXLINT := $(NPX) oxlint@1.89.0
OXFMT := $(NPX) oxfmt@0.74.0
SCRIPTS_AND_STYLES := service/web/assets/js service/web/assets/css service/web/report/report.css

.PHONY: help demo serve test lint format openapi pins

help: ## List these targets
	@awk -F ':.*## ' '/^[a-z]+:.*## / {printf "make %-8s %s\n", $$1, $$2}' Makefile

demo: .venv/runtime.stamp ## Start the service, solve the realistic example, print the result
	@$(BIN)/python examples/demo.py

serve: .venv/runtime.stamp ## Run the API, the planner's page and a worker until Ctrl-C
	@exec $(BIN)/depotplan serve

test: .venv/dev.stamp ## Run the tests
	@echo "Compiling the kernels, unless cached, so that the test processes share them"
	@$(BIN)/python -c "from solver.solve import Method, prepare; prepare(Method.NSGA2_CLASSIC)" & \
		$(BIN)/python -c "from solver.search.method import compile_large_kernels as run; run()"; wait
	@$(BIN)/python -c "from solver.solve import Method, prepare; list(map(prepare, Method))"
	@# More processes than a small machine has cores, as many tests wait for servers.
	$(BIN)/python -m pytest --numprocesses 3 --dist loadfile -rfEs $(PYTEST_ARGS)

lint: .venv/dev.stamp ## Check style and types, and the page's scripts and styles
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(OXLINT) --deny-warnings service/web
	$(OXFMT) --check $(SCRIPTS_AND_STYLES)

format: .venv/dev.stamp ## Format the code and sort its imports
	$(BIN)/ruff check --select I --fix .
	$(BIN)/ruff format .
	$(OXFMT) $(SCRIPTS_AND_STYLES)

openapi: .venv/runtime.stamp ## Write openapi.yaml from the code
	$(BIN)/python -m service.api.spec > .venv/openapi.yaml
	mv .venv/openapi.yaml openapi.yaml

pins: .venv/dev.stamp ## Bring requirements*.txt in step with pyproject.toml
	$(PIN) --output-file requirements.txt
	$(PIN) --extra dev --constraints requirements.txt --output-file requirements-dev.txt

$(BIN)/pip:
	@$(PYTHON) -c "import sys; sys.exit(sys.version_info < (3, 11))" || \
		{ echo "depotplan needs Python 3.11 or later: try make PYTHON=python3.11"; exit 1; }
	$(PYTHON) -m venv .venv

.venv/runtime.stamp: pyproject.toml requirements.txt | $(BIN)/pip
	@echo "Installing depotplan into .venv"
	@$(INSTALL) --requirement requirements.txt
	@$(INSTALL) --no-deps --editable .
	@touch $@

.venv/dev.stamp: .venv/runtime.stamp requirements-dev.txt
	@echo "Installing the development tools into .venv"
	@$(INSTALL) --requirement requirements-dev.txt
	@touch $@
