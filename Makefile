PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test quick lint

run: .venv/installed
	$(BIN)/streamlit run app.py

test: .venv/installed-dev node_modules/.installed
	$(BIN)/python -m pytest -n 2 --dist worksteal

# For use between commits: no browser, and no slow cases.
quick: .venv/installed-dev
	$(BIN)/python -m pytest -n 2 --dist worksteal --ignore tests/browser -m "not slow"

lint: .venv/installed-dev node_modules/.installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	npm run --silent lint

.venv/installed: requirements.txt pyproject.toml
	@$(PYTHON) .ci/check_python.py
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet -r requirements.txt
	$(BIN)/pip install --quiet --no-deps --editable .
	$(BIN)/python -m compileall -q gateplan solvers
	$(BIN)/python -m solvers.runtime.warm
	touch $@

.venv/installed-dev: .venv/installed requirements-dev.txt
	$(BIN)/pip install --quiet -r requirements-dev.txt
	touch $@

node_modules/.installed: package.json package-lock.json
	npm ci --silent
	touch $@
