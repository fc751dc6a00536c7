# Each target makes its own virtual environment, and remakes it when setup.cfg changes.
PYTHON ?= python3
PYTEST_OPTIONS ?= -q -n auto
PORT ?= 8000
QUIET = --quiet --disable-pip-version-check

.PHONY: demo test test-rest test-all test-newest test-oldest lint mutate docs bench site serve test-site bench-site clean
.PRECIOUS: .venv-%/ready

demo: .venv-demo/ready
	@.venv-demo/bin/sqf-lagrange trace "x^4 + x^3 - 3x^2 - 5x - 2"

test: .venv-test/ready
	SYMPY_GROUND_TYPES=flint .venv-test/bin/python -m pytest $(PYTEST_OPTIONS) -m "not slow"

# What `make test` leaves out: live programs, long sweeps, and SymPy's other ground type.
test-rest: .venv-test/ready
	SYMPY_GROUND_TYPES=flint .venv-test/bin/python -m pytest $(PYTEST_OPTIONS) -m slow
	SYMPY_GROUND_TYPES=python .venv-test/bin/python -m pytest $(PYTEST_OPTIONS)

test-all: test test-rest

# The quick tests on the newest release of each dependency, candidates included.
test-newest: .venv-newest/ready
	.venv-newest/bin/python -m pip install $(QUIET) --pre --upgrade --upgrade-strategy eager -e ".[test]"
	SYMPY_GROUND_TYPES=flint .venv-newest/bin/python -m pytest $(PYTEST_OPTIONS) -m "not slow"

# The same on the oldest series that setup.cfg allows: there, ">=1.23" becomes "==1.23.*".
# It needs Python 3.11, the only one for which both python-flint 0.8 and NumPy 1.23 are built.
test-oldest: .venv-oldest/ready
	sed -n 's/^    \([A-Za-z_-]*\)>=\([0-9.]*\)$$/\1==\2.*/p' setup.cfg | awk -F= '!seen[$$1]++' >.venv-oldest/oldest.txt
	.venv-oldest/bin/python -m pip install $(QUIET) -c .venv-oldest/oldest.txt -e ".[test]"
	SYMPY_GROUND_TYPES=flint .venv-oldest/bin/python -m pytest $(PYTEST_OPTIONS) -m "not slow"

lint: .venv-lint/ready
	.venv-lint/bin/ruff check .
	.venv-lint/bin/ruff format --check .
	.venv-lint/bin/mypy
	.venv-lint/bin/lint-imports

# Plants faults in a copy of the source, under build/. MUTATE takes groups and options: try --help.
mutate: .venv-mutate/ready
	SYMPY_GROUND_TYPES=flint .venv-mutate/bin/python tests/mutation/run.py $(MUTATE)

# Sphinx executes the tutorial notebook, and any warning or failed cell stops the build.
docs: .venv-docs/ready
	.venv-docs/bin/python -m sphinx -q -W -E -b html docs docs/_build/html

bench: .venv-bench/ready
	@# The benchmark says whether it found MPSolve, and skips those rows if not.
	-@command -v mpsolve >/dev/null || [ "$$(id -u)" != 0 ] || apt-get install -y -qq mpsolve >/dev/null
	.venv-bench/bin/python benchmarks/run.py $(PARTS)

# The page for browsers, as a folder of static files. It needs Node.js and npm.
site: .venv-site/ready
	.venv-site/bin/python web/build.py

serve: site
	.venv-site/bin/python -m http.server $(PORT) --bind 127.0.0.1 --directory build/site

# These two need Chromium too.
test-site: site .venv-browser/ready
	.venv-browser/bin/python -m pytest -q web/tests

bench-site: site .venv-browser/ready
	.venv-browser/bin/python web/tests/measure.py

clean:
	rm -rf .venv-* build dist docs/_build *.egg-info

# Building the page takes pip and nothing else, and the other two install their own versions.
.venv-site/ready .venv-newest/ready .venv-oldest/ready:
	$(PYTHON) -m venv $(@D)
	@touch $@

.venv-%/ready: setup.cfg pyproject.toml
	$(PYTHON) -m venv .venv-$*
	.venv-$*/bin/python -m pip install $(QUIET) -e ".$(if $(filter demo,$*),,[$*])"
	@touch $@
