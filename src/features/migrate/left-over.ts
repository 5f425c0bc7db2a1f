// Why the files and sections stay that no planned tool reads.

import type { IniSection } from "../../programs/python/migration/ini-file";
import { PYPROJECT } from "../../programs/python/migration/move";
import type { ProjectFiles } from "./project";

const TOX_ON_REQUEST = "tox moves only on request, since its TOML needs a recent tox; pass --with tox";

const SETUP_COMMANDS =
  /^(?:aliases|global|wheel|[bs]dist(?:_\w+)?|build(?:_\w+)?|install(?:_\w+)?|develop|easy_install|egg_info|upload(?:_\w+)?)$/;

/** The first that fits the name of the section counts. */
const REASONS: [section: RegExp, reason: string][] = [
  [/^flake8\b/, "flake8 does not read pyproject.toml"],
  [/^(?:pycodestyle|pep8)$/, "pycodestyle does not read pyproject.toml"],
  [/^(?:tox(?:$|:)|testenv\b|pkgenv$|gh(?:-actions)?\b)/, TOX_ON_REQUEST],
  [SETUP_COMMANDS, "setuptools reads a command's options from pyproject.toml only as an experiment"],
  [/^(?:tool:)?pytest$/, "pytest does not read a section of this name in this file"],
  [/^mypy(?:$|-)/, "mypy does not look in this file"],
  [/^coverage:/, "it is neither a section of coverage nor that of a plug-in in use"],
];

export function whyLeftOver({ name }: IniSection): string {
  const known = REASONS.find(([pattern]) => pattern.test(name))?.[1];
  return known ?? "cfgtool knows no place in pyproject.toml for such settings";
}

const FILE_REASONS: [name: RegExp, reason: string][] = [
  [/^\.flake8$/, "flake8 does not read pyproject.toml"],
  [/^\.pycodestyle$/, "pycodestyle does not read pyproject.toml"],
  [/^alembic\.ini$/, "Alembic moves only on request, since its TOML needs version 1.16; pass --with alembic"],
  [
    /^\.(?:pydocstyle|bandit|darglint|style\.yapf|codespellrc|importlinter)$|\.(?:ini|cfg)$/,
    "cfgtool knows no place in pyproject.toml for such settings",
  ],
];

/** `requested` names the tools that were asked for. */
export function otherFiles(project: ProjectFiles, requested: string[]): PartGroup[] {
  const files = project.folder
    .list(".")
    .filter((name) => !project.opened.has(name))
    .sort()
    .flatMap((file) => {
      const about = FILE_REASONS.find(([pattern]) => pattern.test(file))?.[1];
      return about ? { file, names: [], about } : [];
    });
  const hasLegacyTox = !requested.includes("tox") && project.existing("tool", "tox", "legacy_tox_ini");
  return [...files, ...(hasLegacyTox ? [{ file: PYPROJECT, names: ["legacy_tox_ini"], about: TOX_ON_REQUEST }] : [])];
}

/** Sections or keys of one file, with the tool that they move for or the reason that they stay. */
export interface PartGroup {
  file: string;
  names: string[];
  about: string;
}
