"""Gather archives and files into one archive of bytecode: bytecode.py TARGET SOURCES...

Bytecode belongs to one version of Python, so this runs in Pyodide.
"""

import ast
import marshal
import sys
import warnings
from collections.abc import Iterator
from importlib.util import MAGIC_NUMBER
from pathlib import Path
from zipfile import ZipFile, ZipInfo

#: Folders that the page never imports.
LEFT_OUT = {"test", "tests", "benchmarks", "_antlr", "test-examples"}


def members(source: Path) -> Iterator[tuple[str, bytes]]:
    if source.suffix == ".py":
        yield source.name, source.read_bytes()
        return
    with ZipFile(source) as archive:
        for name in archive.namelist():
            top = name.split("/")[0]
            if LEFT_OUT.isdisjoint(name.split("/")) and not top.endswith((".dist-info", ".data")):
                yield name, archive.read(name)


def blank_docstrings(node: ast.AST) -> None:
    """Python's own option for this would drop the assertions too."""
    if isinstance(node, (ast.Module, ast.ClassDef, ast.FunctionDef)):
        if ast.get_docstring(node, clean=False):
            node.body[0].value.value = " "
        for child in node.body:
            blank_docstrings(child)


def compiled(name: str, source: bytes) -> bytes:
    """A .pyc file, with no date."""
    tree = ast.parse(source, name)
    if name.startswith(("sympy/", "mpmath/")):
        blank_docstrings(tree)
    return MAGIC_NUMBER + bytes(12) + marshal.dumps(compile(tree, name, "exec", dont_inherit=True))


if __name__ == "__main__":
    warnings.simplefilter("ignore", SyntaxWarning)
    with ZipFile(sys.argv[1], "w") as target:
        for source in sys.argv[2:]:
            for name, data in members(Path(source)):
                if name.endswith(".py"):
                    name, data = name + "c", compiled(name, data)
                target.writestr(ZipInfo(name), data)
