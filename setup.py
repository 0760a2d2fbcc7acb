"""Compiles each ``_compiled.pyx``, which includes its package's hot modules. See docs/development.md."""

import os
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

# Inlining only what is small or asks for it builds much sooner, and keeps rare paths out of the hot ones.
FLAGS = ["-O2", "-g0", "-ftree-vectorize", "-fpeel-loops", "-fno-tree-slp-vectorize"]
FLAGS += ["-fno-inline-functions", "-fno-inline-functions-called-once", "--param=max-inline-insns-single=400"]


class BuildWithCython(build_ext):
    def build_extensions(self):
        # Each thread translates and compiles one extension, so no worker has to run this file again.
        self.parallel = self.parallel or os.cpu_count()
        if self.compiler.compiler_type == "unix" and "-O" not in os.environ.get("CFLAGS", ""):
            for extension in self.extensions:
                extension.extra_compile_args = FLAGS
        super().build_extensions()

    def build_extension(self, extension):
        (source,) = extension.sources
        extension.sources = [str(Path(self.build_temp, extension.name + ".c"))]
        self.mkpath(self.build_temp)
        self.spawn([sys.executable, "-m", "cython", source, "--output-file", *extension.sources])
        super().build_extension(extension)


def extensions():
    if os.environ.get("LOGLIST_PURE_PYTHON") == "1":
        return []
    return [
        Extension(
            ".".join(path.with_suffix("").parts[1:]),
            [path.as_posix()],
            include_dirs=[path.parent.as_posix()],
            # Without a C compiler, the same source runs interpreted.
            optional=os.environ.get("LOGLIST_REQUIRE_COMPILED") != "1",
        )
        for path in sorted(Path("src").rglob("_compiled.pyx"))
    ]


setup(ext_modules=extensions(), cmdclass={"build_ext": BuildWithCython})
