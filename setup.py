"""Compiles every module that has a ``.pxd`` file beside it. docs/development.md has the conventions."""

import ast
import multiprocessing
import os
import re
import sys
import tempfile
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.errors import BaseError, CCompilerError

SOURCE = Path("src")
STAGE = Path("build", "cython")
DIRECTIVES = {
    "language_level": 3,
    # The .pxd files give the C types; annotations are for type checkers.
    "annotation_typing": False,
    "infer_types": True,
    # Plain method descriptors, which the interpreter calls as cheaply as list's own.
    "binding": False,
    "auto_pickle": False,
    # For help() and inspect.signature().
    "embedsignature": True,
    "embedsignature.format": "clinic",
}


def cimported_names(declarations):
    statements = re.findall(r"^from \S+ cimport (\([^)]*\)|.*)", declarations, re.MULTILINE)
    return {"NULL", *re.findall(r"\w+", " ".join(statements))}


def without_typing(source, declarations):
    """Drop what only a type checker or the interpreter needs, and keep the line numbers.

    That is: ``TYPE_CHECKING`` blocks, overloads, and imports of names that the ``.pxd`` file takes at C
    level. An extension type gets the bases and decorators that it has in the ``.pxd`` file. A procedure
    that is declared ``cdef int``, the cheapest way to signal an error, returns 0.
    """
    lines = source.split("\n")
    cimported = cimported_names(declarations)

    def replace(first, last, text=""):
        lines[first - 1 : last] = [text] + [""] * (last - first)

    tree = ast.parse(source)
    for node in ast.walk(tree):
        if isinstance(node, ast.FunctionDef) and "overload" in map(ast.unparse, node.decorator_list):
            replace(node.decorator_list[0].lineno, node.end_lineno)
        elif isinstance(node, ast.FunctionDef) and re.search(rf"cdef int {node.name}\(", declarations):
            for statement in ast.walk(node):
                if isinstance(statement, ast.Return) and statement.value is None:
                    replace(statement.lineno, statement.lineno, " " * statement.col_offset + "return 0")
    for node in tree.body:
        if isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING":
            replace(node.lineno, node.end_lineno)
        elif isinstance(node, ast.ImportFrom):
            node.names = [alias for alias in node.names if alias.name not in cimported]
            replace(node.lineno, node.end_lineno, ast.unparse(node) if node.names else "")
        elif isinstance(node, ast.ClassDef):
            pattern = rf"((?:^@.*\n)*)^cdef (class {node.name}\b.*:)"
            if declared := re.search(pattern, declarations, re.MULTILINE):
                # Cython takes only "final" from the .pxd file. The blank lines above make room for one more.
                decorators = [line for line in declared[1].splitlines() if line != "@cython.final"]
                header = [*decorators, "@cython.cclass", declared[2]] if decorators else [declared[2]]
                lines[node.lineno - len(header) : node.lineno] = header
    last_import = [node for node in tree.body if isinstance(node, ast.ImportFrom)][-1].lineno - 1
    lines[last_import] = f"{lines[last_import]}; import cython; from cython import NULL".lstrip("; ")
    return "\n".join(lines)


def stage_sources():
    """Write what Cython reads. Unchanged files keep their dates, so that a rebuild is incremental."""
    for path in SOURCE.rglob("*"):
        if path.suffix not in {".py", ".pxd", ".pyx", ".pxi", ".h"}:
            continue
        text = path.read_text("utf-8")
        if path.suffix == ".py" and path.with_suffix(".pxd").exists():
            text = without_typing(text, path.with_suffix(".pxd").read_text("utf-8"))
        target = STAGE / path.relative_to(SOURCE)
        if not target.exists() or target.read_text("utf-8") != text:
            target.parent.mkdir(parents=True, exist_ok=True)
            target.write_text(text, "utf-8")


def extensions():
    if os.environ.get("LOGLIST_PURE_PYTHON") == "1":
        return []
    # Such a .pxd file holds inline C code, and its .py file is the plain twin for interpreted runs.
    return [
        Extension(".".join(path.relative_to(SOURCE).with_suffix("").parts), [str(path.with_suffix(".py"))])
        for path in sorted(SOURCE.rglob("*.pxd"))
        if not path.read_text("utf-8").startswith("# C twin of")
    ] + [
        Extension(".".join(path.relative_to(SOURCE).with_suffix("").parts), [str(path)])
        for path in sorted(SOURCE.rglob("*.pyx"))
    ]


class BuildWithCython(build_ext):
    def build_extensions(self):
        if not self.compiler_works():
            if os.environ.get("LOGLIST_REQUIRE_COMPILED") == "1":
                raise SystemExit("loglist: no working C compiler, and LOGLIST_REQUIRE_COMPILED=1 is set")
            print(
                "WARNING: no working C compiler; loglist will run interpreted, many times slower",
                file=sys.stderr,
            )
            self.extensions.clear()
            return
        from Cython.Build import cythonize

        stage_sources()
        self.parallel = self.parallel or os.cpu_count()
        staged = [
            Extension(each.name, [str(STAGE / Path(each.sources[0]).relative_to(SOURCE))])
            for each in self.extensions
        ]
        # Workers that are not forked would run this file again.
        workers = self.parallel if multiprocessing.get_start_method() == "fork" else 0
        translated = cythonize(
            staged, include_path=[str(STAGE)], compiler_directives=DIRECTIVES, quiet=True, nthreads=workers
        )
        for extension, translation in zip(self.extensions, translated, strict=True):
            extension.sources = translation.sources
            if self.compiler.compiler_type == "unix":
                # A level in CFLAGS is the builder's choice, and flags given here would override it.
                level = [] if "-O" in os.environ.get("CFLAGS", "") else ["-O3", "-g0"]
                extension.extra_compile_args = [*level, "-Wno-unused-function"]
        super().build_extensions()

    def compiler_works(self):
        with tempfile.TemporaryDirectory() as folder:
            probe = Path(folder, "probe.c")
            probe.write_text("#include <Python.h>\nint probe(void) { return 0; }\n")
            try:
                self.compiler.compile([str(probe)], output_dir=folder)
            except (CCompilerError, BaseError, OSError):
                return False
        return True


setup(ext_modules=extensions(), cmdclass={"build_ext": BuildWithCython})
