// Why a section stays that none of the covered tools reads.

import type { Section } from "./ini-file";

const SETUP_COMMANDS =
  /^(?:aliases|global|wheel|[bs]dist(?:_\w+)?|build(?:_\w+)?|install(?:_\w+)?|develop|easy_install|egg_info|upload(?:_\w+)?)$/;

/** The first that fits the name of the section counts. */
const REASONS: [section: RegExp, reason: string][] = [
  [/^flake8\b/, "flake8 does not read pyproject.toml"],
  [/^(?:pycodestyle|pep8)$/, "pycodestyle does not read pyproject.toml"],
  [
    /^(?:tox(?:$|:)|testenv\b|pkgenv$|gh(?:-actions)?\b)/,
    "tox has no TOML form before 4.21, and no exact one for its factors and substitutions",
  ],
  [SETUP_COMMANDS, "setuptools reads a command's options from pyproject.toml only as an experiment"],
  [/^(?:tool:)?pytest$/, "pytest does not read a section of this name in this file"],
  [/^mypy(?:$|-)/, "mypy does not look in this file"],
  [/^coverage:/, "it is neither a section of coverage nor that of a plug-in in use"],
];

export function whyLeftOver({ name }: Section): string {
  const known = REASONS.find(([pattern]) => pattern.test(name))?.[1];
  return known ?? "cfgtool knows no place in pyproject.toml for such settings";
}
