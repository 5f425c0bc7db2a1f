import type { KeyTable } from "../table";
import { coverage } from "./coverage";
import { isort } from "./isort";
import { mypy } from "./mypy";
import { pyproject } from "./pyproject";
import { pytest } from "./pytest";
import { setuptools } from "./setuptools";

export const TABLES: Record<string, KeyTable> = { coverage, isort, mypy, pyproject, pytest, setuptools };

/** For each format: the end of a path or a pattern for it, and the group of that file's top level. The first wins. */
export const FILES: Record<string, [path: string | RegExp, root: string][] | undefined> = {
  python: [
    ["/.coveragerc", "coverage.own-file"],
    ["/.isort.cfg", "isort.own-file"],
    [/\/\.?mypy\.ini$/, "mypy.sections"],
    [/\/\.?pytest\.ini$/, "pytest.sections"],
    ["/tox.ini", "pytest.tox-file"],
    ["/setup.cfg", "setuptools.file"],
  ],
  toml: [
    ["/pyproject.toml", "pyproject.file"],
    ["/pytest.toml", "pytest.sections"],
    ["/.pytest.toml", "pytest.sections"],
  ],
};
