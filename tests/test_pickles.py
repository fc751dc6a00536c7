"""Pickles of every release open whole, and new ones survive any move. See keep_pickles.py."""

import base64
import inspect
import io
import json
import lzma
import os
import pickle
import pickletools
import re
import shutil
import subprocess
import sys
from dataclasses import dataclass, fields, is_dataclass
from importlib import import_module
from itertools import product
from pathlib import Path
from pkgutil import walk_packages

import pytest
from keep_pickles import CALLS, FOLDER, GROUND_TYPES, describe, evaluate
from sympy import Float, Poly, flatten, sympify
from term_order import same_but_for_order

import sympy_sqf_lagrange as library
from sympy_sqf_lagrange import ParseError, Step, load_json, render, stored
from sympy_sqf_lagrange.stored import migrations
from sympy_sqf_lagrange.stored.homes import HOMES, PACKAGE, find, name_of

ENTRY = (f"{PACKAGE}.stored", "restore")
FORMATS = ("text", "latex", "markdown", "html", "json")
#: Rules that a migration has replaced with a more exact one.
REPLACED = {"sturm.second_scaled": "sturm.second"}
#: Kinds that compare by their answer alone. The others hold working, which a release may improve.
ANSWERS = (
    "Check Classification Counts Decomposition PartialFractions Region RootRegion SpecialValue "
    "Term Verdict"
).split()


def read(file):
    cases = map(json.loads, lzma.decompress(file.read_bytes()).splitlines())
    return [case | {"pickle": base64.b64decode(case["pickle"])} for case in cases]


FILES = {
    release: read(file) for release in CALLS if (file := FOLDER / f"{release}.jsonl.xz").exists()
}
KEPT = [case for cases in FILES.values() for case in cases]
EVERY_CALL = [call for calls in CALLS.values() for call in calls]


def kept(call, release="0.1.0"):
    return pickle.loads(next(case["pickle"] for case in FILES[release] if case["call"] == call))


def have_equal_values(now, said):
    """A quartic's pairings are not stored, and a release may write their formulas better."""
    pairs = zip(flatten(sympify(now)), flatten(sympify(said)), strict=True)
    return all(
        abs(a.subs("x", k).n(30) - b.subs("x", k).n(30)) < 1e-20 for a, b in pairs for k in (0, 1)
    )


def holds(now, said):
    """Whether all that was said is still so. There may be more attributes, and more steps."""
    if isinstance(said, dict) and isinstance(now, dict):
        if REPLACED.get(now.get("rule")) == said.get("rule", ""):
            now = now | {"rule": said["rule"]}
        if "label" in said and "prompt" in said:  # a blank is worded anew, and keeps its answer
            said = {key: value for key, value in said.items() if key not in ("prompt", "given")}
        if "pairings" in said and not holds(now.get("pairings"), said["pairings"]):
            return have_equal_values(now["pairings"], said["pairings"]) and holds(
                now, said | {"pairings": now["pairings"]}
            )
        return all(key in now and holds(now[key], value) for key, value in said.items())
    if isinstance(said, list) and isinstance(now, list):
        if all(isinstance(item, dict) and "rule" in item for item in now):
            rest = iter(now)
            return all(any(holds(item, wanted) for item in rest) for wanted in said)
        return len(now) == len(said) and all(map(holds, now, said))
    if isinstance(now, str) and isinstance(said, str):
        return same_but_for_order(now, said)
    return type(now) is type(said) and now == said


def parts_of(value):
    """A value, and everything that is stored in it."""
    yield value
    if is_dataclass(value):
        value = [getattr(value, field.name) for field in fields(value)]
    if isinstance(value, (tuple, list)):
        for item in value:
            yield from parts_of(item)


def check_printing(value):
    for part in parts_of(value):
        if isinstance(part, Step):
            assert all(isinstance(inner, Step) for inner in part.substeps)
    if hasattr(value, "kind") or hasattr(value, "statement"):
        for language in ("en", "fr"):
            assert all(render(value, format, language=language) for format in FORMATS[:-1])
            assert load_json(render(value, "json", language=language))["steps"]
        assert len(render(value, full=True, substeps=True)) >= len(render(value, full=True))
    assert str(value)


@pytest.mark.sample(12)
@pytest.mark.parametrize("call", dict.fromkeys(case["call"] for case in KEPT))
def test_a_released_pickle_opens_whole(call):
    # Both ground types most often write the same bytes.
    cases = {case["pickle"]: case for case in KEPT if case["call"] == call}
    for case in cases.values():
        value = pickle.loads(case["pickle"])
        assert holds(describe(value), case["said"])
        copy = pickle.loads(pickle.dumps(value))
        assert describe(copy) == describe(value) and str(copy) == str(value)
        assert type(copy) is type(value) and (copy == value or isinstance(value, Exception))
        check_printing(value)
        rounded = any(isinstance(p, (Float, Poly)) and p.has(Float) for p in parts_of(value))
        if type(value).__name__ in ANSWERS and not rounded:
            assert value == evaluate(call)


def test_each_release_has_kept_its_pickles():
    assert library.__version__ in FILES, "run tests/keep_pickles.py for this release"
    calls = []
    for release, cases in FILES.items():
        calls += CALLS[release]
        written = [(case["ground_types"], case["call"]) for case in cases]
        assert written == list(product(GROUND_TYPES, calls))


def test_the_kept_pickles_use_every_old_path():
    used = set()

    class Noting(pickle.Unpickler):
        def find_class(self, module, name):
            used.add((module, name))
            return super().find_class(module, name)

    for case in KEPT:
        Noting(io.BytesIO(case["pickle"])).load()
    listed = {
        (f"{PACKAGE}.{module}", old): name
        for module, names in migrations.OLD_PATHS.items()
        for old, name in names.items()
    }
    assert {path for path in used if path[0].startswith(PACKAGE)} - {ENTRY} == set(listed)
    for (module, old), name in listed.items():
        assert getattr(import_module(module), old) is find(name), f"{module}.{old} is reused"


def test_a_change_of_fields_needs_a_migration(monkeypatch):
    """Migrations give every field of today's class, so that no default hides a new one."""
    seen = {}

    def noting(version, name, values):
        values = migrated(version, name, values)
        seen.setdefault(name, set()).add(frozenset(values))
        return values

    migrated = migrations.migrated
    monkeypatch.setattr(migrations, "migrated", noting)
    monkeypatch.setattr(stored, "migrated", noting)
    for case in KEPT:
        for part in parts_of(pickle.loads(case["pickle"])):
            if type(part) is find("Deferred"):
                assert len(part.arguments) == len(inspect.signature(part.function).parameters)
    assert len(seen) > 35
    for name, given in seen.items():
        if is_dataclass(find(name)):
            today = frozenset(field.name for field in fields(find(name)))
            assert given == {today}, f"add a migration for {name} to stored/migrations.py"


@pytest.mark.parametrize(
    "name, arguments",
    {
        "CertificateVerdict": "valid malformed statement",
        "Site": "rising box place",
        "domain.algebraic": "minimal root alias",
        "domain.composite": "ground symbols is_field",
        "domain.float": "bits real",
        "domain.named": "name",
        "poly.exact": "terms domain gens",
        "poly.float": "coefficients domain variable",
        "poly.raw": "coefficients variable",
    }.items(),
)
def test_what_unversioned_pickles_build_without_a_migration(name, arguments):
    """To change one of these, point its old path at a function or class that converts."""
    assert list(inspect.signature(find(name)).parameters) == arguments.split()


def test_old_steps_still_say_what_is_so():
    sturm = str(kept("sturm_trace('(x^3 - 3x + 1)(x - 3)^2')"))
    assert "S_1 = S_0'/3 = x^2 - 1" in sturm and "the roots in (-oo, oo)" in sturm
    assert "the roots in (0, 1]" in render(
        kept("sturm_trace('x^3 - x', interval=Interval.Ropen(0, 1), language='fr')"), language="en"
    )
    quartic = str(kept("descartes_quartic(x**4 + r*x + 1, x)"))
    assert quartic.index("z = 2*cbrt(-q/2)") < quartic.index("t = z - 2*a_2/3")
    for call in ("proof('viher-1', 'x^4 - 5x^2 + 4')", "proof('viher-2', language='fr')"):
        assert kept(call) == kept(call, "0.2.0")
    for release in ("0.1.0", "0.2.0"):
        assert "the roots in (1, 1]" in str(
            kept("sturm_trace('x^2 - 1', interval=(1, 1))", release)
        )
    lettered = str(kept("descartes_quartic('t^4 + p t^2 + 1', 't')"))
    assert "P_3(u) = u^3" in lettered and "v = -4*a_0 - a_2^2/3" in lettered
    assert "cannot be stopped" in str(kept("without_fork(cross_check, '(x - sqrt(2))^2')"))
    assert kept("worksheet(1, topic='sturm')").exercises[0].solution.steps[1].role.name == "HEADING"


@pytest.mark.parametrize(
    "function", ["sqf_trace", "sturm_trace", "descartes_quartic", "classify_quartic"]
)
def test_old_results_keep_their_doubt(function):
    found = {call: kept(call) for call in CALLS["0.1.0"] if call.startswith(function)}
    results = {call: value for call, value in found.items() if not isinstance(value, Step)}
    assert {call for call, value in results.items() if value.ambiguous} == {
        call for call in results if "CLOSE" in call
    }


def test_a_condition_that_was_only_a_remark_is_printed_once():
    values = (pickle.loads(case["pickle"]) for case in FILES["0.4.0"] + FILES["0.3.0"])
    found = [v for v in values if type(v) is library.Decomposition and v.unless]
    assert found and all(str(value).count("unless") == 1 for value in found)


@pytest.mark.sample(12)
@pytest.mark.parametrize("call", EVERY_CALL)
def test_a_new_pickle_names_only_the_entry_point(call):
    value = evaluate(call)
    inner = [part.substeps for part in parts_of(value) if isinstance(part, Step)]
    # Protocol 2 spells out each module and name in one instruction.
    instructions = pickletools.genops(pickle.dumps((value, inner), 2, fix_imports=False))
    named = {tuple(text.split()) for opcode, text, _ in instructions if opcode.name == "GLOBAL"}
    foreign = {module.split(".")[0] for module, _ in named - {ENTRY}}
    assert foreign <= {"builtins", "copyreg", "functools", "sympy"}
    assert describe(pickle.loads(pickle.dumps(value))) == describe(value)


def test_every_stored_class_and_function_has_its_name():
    for module in walk_packages(library.__path__, f"{PACKAGE}."):
        if not module.name.endswith("__main__"):
            import_module(module.name)
    assert all(name_of(find(name)) == name for name in HOMES)
    kinds = [find("Step").__base__, library.SqfError]
    for kind in kinds:
        kinds += kind.__subclasses__()
        ours = kind.__module__.startswith(PACKAGE) and not kind.__name__.startswith("_")
        assert not ours or kind.__subclasses__() or name_of(kind) in HOMES


def test_what_has_no_name_says_how_to_get_one():
    with pytest.raises(TypeError, match="give it a name in"):
        pickle.dumps(find("Deferred")(library.sqf_list, (), False))


@dataclass(frozen=True)
class OwnStep(Step):
    remark: str = ""


class OwnError(ParseError):
    pass


def test_a_users_subclass_keeps_its_own_path():
    step, error = OwnStep("value", 1, remark="mine"), OwnError("no", 3)
    assert pickle.loads(pickle.dumps(step)) == step
    assert describe(pickle.loads(pickle.dumps(error))) == describe(error)


def test_a_pickle_from_a_later_release(monkeypatch):
    result = library.sqf_decompose("x^2")
    with monkeypatch.context() as later:
        later.setattr(stored, "VERSION", stored.VERSION + 1)
        data = pickle.dumps(result)
    with pytest.raises(ParseError, match=f"has version {stored.VERSION + 1}.*upgrade"):
        pickle.loads(data)
    with pytest.raises(ParseError, match="holds a 'Decompositing'.*upgrade"):
        pickle.loads(pickle.dumps(result).replace(b"Decomposition", b"Decompositing"))


def test_each_version_leads_to_the_next(monkeypatch):
    assert len(migrations.MIGRATIONS) == stored.VERSION
    call = "sqf_trace('x^3 - 3x + 2').steps[1]"
    data = pickle.dumps(evaluate(call))
    later = {"Step": lambda values: values | {"key": "migrated"}}
    monkeypatch.setattr(migrations, "MIGRATIONS", [*migrations.MIGRATIONS, later])
    monkeypatch.setattr(stored, "VERSION", stored.VERSION + 1)
    assert pickle.loads(data).key == kept(call).key == "migrated"
    assert pickle.loads(pickle.dumps(evaluate(call))).key is False


def python(code, folder, stdin=b""):
    """The output of a fresh interpreter that finds the package in ``folder`` and nowhere else."""
    path = os.pathsep.join([str(folder), *(p for p in sys.path if p.endswith("-packages"))])
    done = subprocess.run(
        [sys.executable, "-S", "-c", code],
        input=stdin,
        capture_output=True,
        cwd=folder,
        env={**os.environ, "PYTHONPATH": path},
    )
    assert done.returncode == 0, done.stderr.decode()
    return done.stdout


#: Opens each pickle with nothing imported beforehand, and gives the classes' paths and the texts.
OPEN_ALL = """
import pickle, re, sys
values = [pickle.loads(data) for data in pickle.load(sys.stdin.buffer)]
paths = {f"{type(value).__module__}.{type(value).__name__}" for value in values}
texts = [re.sub(" at 0x[0-9a-fA-F]+", "", str(value)) for value in values]
pickle.dump((paths, texts), sys.stdout.buffer)
"""


@pytest.mark.slow
def test_pickles_open_after_the_code_has_moved(tmp_path):
    """A folder, a file and a class get new names in the code and in ``HOMES``, and nowhere else."""
    package = tmp_path / PACKAGE
    shutil.copytree(library.__path__[0], package, ignore=shutil.ignore_patterns("__pycache__"))
    folder = HOMES["poly.exact"].split(".")[0]
    *parents, file, _ = HOMES["SturmTrace"].split(".")
    kind = HOMES["Counts"].split(".")[-1]
    package.joinpath(*parents, f"{file}.py").rename(package.joinpath(*parents, "moved_file.py"))
    (package / folder).rename(package / "moved_folder")
    for source in (*package.rglob("*.py"), package / "__init__.pyi"):
        text = source.read_text("utf-8")
        if source.name == "homes.py":
            text = text.replace(f'.{file}.SturmTrace"', '.moved_file.SturmTrace"')
            text = text.replace(f': "{folder}.', ': "moved_folder.')
            text = text.replace(f'.{kind}"', '.MovedClass"')
        elif source.parent.name != "stored":
            text = re.sub(rf"(from \.+){folder}\b", r"\1moved_folder", text)
            text = re.sub(rf"(from \S*\.){file} import", r"\1moved_file import", text)
            if source.parent.name != "catalogues":
                text = re.sub(rf"\b{kind}\b", "MovedClass", text)
        source.write_text(text, "utf-8")
    old = list(dict.fromkeys(case["pickle"] for case in KEPT))
    new = [pickle.dumps(pickle.loads(data)) for data in old]
    request = pickle.dumps(old + new)
    paths, texts = pickle.loads(python(OPEN_ALL, tmp_path, request))
    assert {path.split(".", 1)[1] for path in paths} >= {
        ".".join([*parents, "moved_file.SturmTrace"]),
        HOMES["Counts"].replace(kind, "MovedClass"),
    }
    assert texts == pickle.loads(python(OPEN_ALL, Path(library.__path__[0]).parent, request))[1]


def test_an_old_path_opens_below_a_package_that_became_one_file(tmp_path):
    package = tmp_path / PACKAGE
    shutil.copytree(library.__path__[0], package, ignore=shutil.ignore_patterns("__pycache__"))
    old = HOMES["CertificateVerdict"]
    package.joinpath(*old.split(".")[:-1]).with_suffix(".py").rename(tmp_path / "checker.py")
    shutil.rmtree(package / "verify", ignore_errors=True)
    (tmp_path / "checker.py").rename(package / "verify.py")
    homes = package / "stored" / "homes.py"
    homes.write_text(homes.read_text().replace(old, "verify.CertificateVerdict"))
    old = [case["pickle"] for case in KEPT if case["call"] == "check_certificate('{}')"]
    paths, texts = pickle.loads(python(OPEN_ALL, tmp_path, pickle.dumps(old)))
    assert paths == {f"{PACKAGE}.verify.CertificateVerdict"}
    assert set(texts) == {"Refused: it is no certificate."}


def test_the_import_stays_quick():
    code = f"import sys, {PACKAGE}; print({{'sympy', 'flint', 'numpy'}} & set(sys.modules))"
    assert python(code, Path(library.__path__[0]).parent).strip() == b"set()"


def test_a_copy_of_the_checker_pickles_by_itself(tmp_path):
    shutil.copy(inspect.getfile(library.CertificateVerdict), tmp_path / "alone.py")
    code = "import alone, pickle; print(pickle.loads(pickle.dumps(alone.check_certificate('{}'))))"
    assert python(code, tmp_path).startswith(b"Refused")
