"""Every traced method by its name."""

from importlib import import_module

from . import authors
from .method import Method

#: Making a method adds its rules to the catalogues, so all are made before any result is printed.
METHODS: dict[str, Method] = {
    name: import_module(f"{authors.__name__}.{name}").METHOD for name in authors.method_names()
}
