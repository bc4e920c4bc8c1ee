# Every target makes the virtual environment if it is missing.
PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin
SHARED ?= ../shared
CREDIT := Learned from scansions by David Chamberlain, hypotactic.com, CC BY 4.0, from texts of the Perseus Digital \
Library, CC BY-SA 4.0, and from the analyses and stems of its analyser Morpheus, MPL 2.0.
MODEL ?= tei_scansion/metre/data/default.json
VERSION = $(shell $(BIN)/python -c 'from tei_scansion.base.version import __version__; print(__version__)')

.PHONY: demo test slow-test check model dictionary cross-validation words misprints benchmark fuzz vsix

demo: $(VENV)/.has-test
	@printf '\nA misprint, found and mended: tei-scansion check\n\n'
	@$(BIN)/tei-scansion check --quiet samples/hymn.xml --select '//l[@n=425]' || test $$? = 1
	@printf '\nA verse with its signs: tei-scansion explain\n\n'
	@$(BIN)/tei-scansion explain samples/iliad.xml 1.1 | sed -n 1,8p
	@printf '\nThe shape of a gap, and words that fit it: tei-scansion supply\n\n'
	@$(BIN)/tei-scansion supply samples/fragments.xml 4 --like samples/iliad.xml | sed -n 1,5p
	@printf '\nThe metre, written into the edition: tei-scansion annotate\n\n'
	@$(BIN)/tei-scansion annotate --quiet --no-feet samples/iliad.xml | grep -o '<l n="1".*'

test: $(VENV)/.has-test
	$(BIN)/pytest -n auto -m 'not slow' $(TESTS)

slow-test: $(VENV)/.has-test
	$(BIN)/pytest -n auto -m slow $(TESTS)

check: $(VENV)/.has-lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

model: $(VENV)/.has-test
	$(BIN)/tei-scansion train $(SHARED)/gold/train.tsv $(SHARED)/gold/other.tsv --leave-out prometheus \
	  --verses $(SHARED)/texts/verse.tsv --stems $(SHARED)/texts/stems.tsv --words $(SHARED)/texts/words.tsv \
	  --credit '$(CREDIT)' -o $(MODEL)

dictionary: $(VENV)/.has-test
	$(BIN)/python -m tei_scansion.training dictionary $(SHARED)

cross-validation: $(VENV)/.has-test
	$(BIN)/python -m tei_scansion.training cross-validation $(SHARED)

words: $(VENV)/.has-test
	$(BIN)/python -m tei_scansion.training.letter_costs $(SHARED)/gold/misprints-train.tsv

misprints: $(VENV)/.has-test
	$(BIN)/python -m tei_scansion.training.misprints $(SHARED)/gold

benchmark: $(VENV)/.has-test
	$(BIN)/python -m compileall -q tei_scansion
	$(BIN)/python benchmarks/run.py $(if $(EDITION),--edition '$(EDITION)') $(if $(UNIT),--unit '$(UNIT)') \
	  $(if $(AGAINST),--against '$(AGAINST)') $(if $(RUNS),--runs $(RUNS)) $(ROWS)

fuzz: $(VENV)/.has-fuzz
	$(BIN)/python tests/fuzz/offsets.py -max_total_time=120 -max_len=200
	$(BIN)/python tests/fuzz/betacode.py -max_total_time=120 -max_len=200

# The extension for VS Code, with the wheel inside it. This needs Node.js 20 or later.
vsix: $(VENV)/.has-test editors/vscode/node_modules/.package-lock.json
	rm -rf editors/vscode/dist
	$(BIN)/python -m pip wheel --quiet --no-deps --wheel-dir editors/vscode/dist .
	cp LICENSE editors/vscode/
	mkdir -p dist
	cd editors/vscode && npm run --silent bundle && npx vsce package $(VERSION) --no-update-package-json \
	  --no-git-tag-version --no-dependencies --allow-missing-repository --out ../../dist/tei-scansion.vsix

editors/vscode/node_modules/.package-lock.json: editors/vscode/package-lock.json
	cd editors/vscode && npm ci --ignore-scripts --no-audit --no-fund

$(VENV)/.has-%: pyproject.toml
	test -x $(BIN)/python || $(PYTHON) -m venv $(VENV)
	$(BIN)/python -m pip install --quiet --editable '.[$*]'
	touch $@
