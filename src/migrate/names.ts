// The names that other commands need too. They are apart so that those load nothing else of a migration.

export const PYPROJECT = "pyproject.toml";

export const TOOL_NAMES = ["coverage", "isort", "mypy", "pylint", "pytest", "setuptools"];

/** Any other file belongs to one tool, and ends that tool's search even if it is empty. */
export const SHARED_FILES = ["tox.ini", "setup.cfg"];

/** A file comes before those that hide it from a tool, so that no write uncovers settings that are about to go. */
export const INI_FILES = [
  ...SHARED_FILES,
  ".coveragerc",
  ".isort.cfg",
  ".mypy.ini",
  "mypy.ini",
  ".pylintrc",
  "pylintrc",
  ".pytest.ini",
  "pytest.ini",
];
