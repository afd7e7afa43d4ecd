PYTHON ?= python3
BIN := .venv/bin
PINS := pyproject.toml constraints.txt

.PHONY: demo test check newest soak mutants bench bench-pages lint messages reference pins

demo: .venv/runtime
	$(BIN)/agricert demo $(if $(PORT),--port $(PORT))

test: .venv/dev
	$(BIN)/pytest -n auto --maxprocesses 4 --dist worksteal

# Lint, types, and the quickest tests of the rules, the commands and the released names.
FAST := tests/rules tests/case/test_intake.py tests/case/test_recording.py tests/files/test_tables.py \
	tests/authoring/test_help.py tests/released tests/structure/test_registries.py
check: lint
	$(BIN)/pytest -q -n auto --maxprocesses 4 --dist worksteal $(FAST)

# The quick tests, and those of what differs between Pythons, on the newest supported Python here.
NEWEST = $(shell .ci/newest-python)
VARIES := tests/api/test_status_names.py tests/api/test_problems.py tests/webhooks/test_tls.py \
	tests/webhooks/test_mail.py tests/audit/test_long_zip.py
newest:
	@python='$(NEWEST)'; if [ -z "$$python" ]; then echo "No Python newer than 3.11 is here."; else set -e; \
		"$$python" -m venv .venv/newest; \
		.venv/newest/bin/python -m pip install --quiet -c constraints.txt -e '.[dev]'; \
		.venv/newest/bin/pytest -q $(FAST) $(VARIES); fi

# The random and fault tests, five times as long.
soak: .venv/dev
	SOAK=5 $(BIN)/pytest -n auto --maxprocesses 4 --dist worksteal tests/faults

# Plants faults one at a time, and lists those that no test notices. ONLY='domain.letters.*' chooses some.
mutants: .venv/dev
	$(BIN)/python -m pip install --quiet -c constraints.txt 'mutmut>=3.10,<4'
	$(BIN)/mutmut run $(if $(ONLY),'$(ONLY)')
	$(BIN)/mutmut results | grep -v 'not checked' || true

# DATABASE=postgresql measures on a throwaway PostgreSQL cluster.
bench: .venv/dev
	$(BIN)/python -m tests.benchmark $(or $(DATABASE),sqlite)

# Every page at 80,000 cases.
bench-pages: .venv/dev
	$(BIN)/python -m tests.benchmark.pages $(or $(DATABASE),sqlite)

lint: .venv/dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict
	$(BIN)/lint-imports

# Brings the Chinese catalogue in line with the source; new entries are left blank for translating.
messages: .venv/dev
	$(BIN)/python -m tests.support.catalogue

# Writes the generated pages under docs/: each standard's, the schema and who may do what.
reference: .venv/dev
	for code in $$($(BIN)/agricert standards list | cut -d' ' -f1); do \
		$(BIN)/agricert standards describe $$code --lang en > docs/standards/$$code.md; done
	$(BIN)/agricert standards schema > docs/standard.schema.json
	$(BIN)/python -m tests.support.permissions_page

# Needs uv. The header is left out since it would record the local package index.
pins:
	uv pip compile pyproject.toml --extra dev --universal --python-version 3.11 \
		--no-header --no-annotate --quiet -o constraints.txt

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/runtime: $(PINS) | $(BIN)/python
	$(BIN)/python -m pip install --quiet -c constraints.txt -e .
	touch $@

.venv/dev: $(PINS) | $(BIN)/python
	$(BIN)/python -m pip install --quiet -c constraints.txt -e '.[dev]'
	touch $@ .venv/runtime
