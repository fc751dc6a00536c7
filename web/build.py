"""Build the page in build/site. What is downloaded is kept in build/site-parts."""

import gzip
import hashlib
import json
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from zipfile import ZipFile

WEB = Path(__file__).resolve().parent
ROOT = WEB.parent
SITE, PARTS = ROOT / "build/site", ROOT / "build/site-parts"
PYODIDE = PARTS / "node_modules/pyodide"
FONT = PARTS / "node_modules/@fontsource/stix-two-math"
PIP = (sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check")
#: The files on which the downloaded and compiled parts depend.
PINS = ("package.json", "package-lock.json", "requirements.txt", "bytecode.py", "build.py")
PAGE_PYTHON = ("answers.py", "excerpts.py", "practice.py")


def run(*command: object, cwd: Path = ROOT) -> None:
    if subprocess.run(list(map(str, command)), cwd=cwd).returncode:
        sys.exit(f"this failed: {' '.join(map(str, command))}")


def digest(*contents: bytes) -> str:
    return hashlib.sha256(b"".join(contents)).hexdigest()[:12]


def in_pyodide(script: str, *arguments: object) -> None:
    run("node", WEB / "run.js", WEB / script, *arguments)


def prepare_parts() -> None:
    """Download Pyodide, the font and the wheels, and compile them, unless that is done."""
    stamp = PARTS / digest(*((WEB / name).read_bytes() for name in PINS))
    if stamp.exists():
        return
    shutil.rmtree(PARTS, ignore_errors=True)
    PARTS.mkdir(parents=True)
    print("Downloading Pyodide and the wheels", flush=True)
    for name in ("package.json", "package-lock.json"):
        shutil.copy(WEB / name, PARTS)
    run("npm", "ci", "--ignore-scripts", "--no-audit", "--no-fund", "--loglevel=error", cwd=PARTS)
    target = json.loads((PYODIDE / "pyodide-lock.json").read_text("utf-8"))["info"]
    run(
        *(*PIP, "download", "--no-deps", "--only-binary=:all:", "--dest", PARTS / "wheels"),
        *("--platform", f"pyemscripten_{target['abi_version']}_wasm32"),
        *("--python-version", target["python"], "--requirement", WEB / "requirements.txt"),
    )
    print("Compiling them to bytecode, which takes about a minute", flush=True)
    jobs = {
        "stdlib": [PYODIDE / "python_stdlib.zip"],
        "flint": [*PARTS.glob("wheels/python_flint-*")],
        "sympy": [*PARTS.glob("wheels/sympy-*"), *PARTS.glob("wheels/mpmath-*")],
    }
    for name, sources in jobs.items():
        in_pyodide("bytecode.py", PARTS / f"{name}.zip", *sources)
        compress(PARTS / f"{name}.zip", name)
    compress(PYODIDE / "pyodide.asm.wasm", "wasm")
    stamp.touch()


def prepare_package() -> None:
    """Build the package's wheel, and compile it together with the page's own Python."""
    print("Building the package", flush=True)
    for old in PARTS.glob("wheels/sympy_sqf_lagrange-*"):
        old.unlink()
    # Built in place, the wheel would pick up deleted files that an earlier build left behind.
    with tempfile.TemporaryDirectory() as copy:
        for name in ("LICENSE", "README.md", "pyproject.toml", "setup.cfg"):
            shutil.copy(ROOT / name, copy)
        shutil.copytree(ROOT / "sympy_sqf_lagrange", Path(copy, "sympy_sqf_lagrange"))
        run(*PIP, "wheel", "--no-deps", "--wheel-dir", PARTS / "wheels", copy)
    (wheel,) = PARTS.glob("wheels/sympy_sqf_lagrange-*")
    in_pyodide("bytecode.py", PARTS / "package.zip", wheel, *(WEB / name for name in PAGE_PYTHON))
    compress(PARTS / "package.zip", "package")


def compress(source: Path, name: str) -> None:
    """The page unpacks these itself, so the download is small whatever the host does."""
    (PARTS / f"{name}.gz").write_bytes(gzip.compress(source.read_bytes(), mtime=0))


def licences() -> str:
    """The notices of everything that the page ships."""
    texts = {
        "Pyodide": "Mozilla Public License 2.0, https://mozilla.org/MPL/2.0/\n"
        "Source: https://github.com/pyodide/pyodide\n",
        "Python": "Python Software Foundation License, https://docs.python.org/3/license.html\n",
        "STIX Two Math": (FONT / "LICENSE").read_text("utf-8"),
    }
    for wheel in sorted(PARTS.glob("wheels/*.whl")):
        with ZipFile(wheel) as archive:
            for name in archive.namelist():
                if ".dist-info/" in name and Path(name).name.startswith(("LICENSE", "COPYING")):
                    texts[name] = archive.read(name).decode()
    return "\n".join(f"==== {name} ====\n\n{text}" for name, text in texts.items())


def assemble() -> None:
    shutil.rmtree(SITE, ignore_errors=True)
    shutil.copytree(WEB / "page", SITE)
    (SITE / "python").mkdir()
    # Hosts know the endings .js and .bin, where some mistreat .mjs, .wasm or .gz.
    shutil.copy(PYODIDE / "pyodide.mjs", SITE / "python/pyodide.js")
    shutil.copy(PYODIDE / "pyodide.asm.mjs", SITE / "python/pyodide.asm.js")
    shutil.copy(FONT / "files/stix-two-math-latin-400-normal.woff2", SITE / "math.woff2")
    (SITE / "licences.txt").write_text(licences(), "utf-8")
    files = {}
    for name in ("wasm", "stdlib", "flint", "sympy", "package"):
        data = (PARTS / f"{name}.gz").read_bytes()
        files[name] = {"path": f"python/{name}-{digest(data)}.bin", "size": len(data)}
        (SITE / files[name]["path"]).write_bytes(data)
    info = json.loads((PYODIDE / "pyodide-lock.json").read_text("utf-8"))["info"]
    (SITE / "python/files.json").write_text(json.dumps({"files": files, "info": info}))
    print("Answering the examples", flush=True)
    in_pyodide("examples.py", "--library", SITE)


def main() -> None:
    if not (shutil.which("node") and shutil.which("npm")):
        sys.exit("building the page needs Node.js 20 or later, and npm")
    prepare_parts()
    prepare_package()
    assemble()
    size = sum(path.stat().st_size for path in SITE.rglob("*") if path.is_file())
    print(f"{SITE.relative_to(ROOT)} is ready ({size / 1e6:.1f} MB)")


if __name__ == "__main__":
    main()
