import type { KeyTable } from "../table";
import { cargo } from "./cargo";
import { coverage } from "./coverage";
import { desktop } from "./desktop";
import { editorconfig } from "./editorconfig";
import { git } from "./git";
import { isort } from "./isort";
import { mypy } from "./mypy";
import { mysql } from "./mysql";
import { php } from "./php";
import { pylint } from "./pylint";
import { pyproject } from "./pyproject";
import { pytest } from "./pytest";
import { setuptools } from "./setuptools";
import { systemd } from "./systemd";

/** Each is a function, so that a run pays only for the tables that it uses. */
export const TABLES: Record<string, () => KeyTable> = {
  cargo,
  coverage,
  desktop,
  editorconfig,
  git,
  isort,
  mypy,
  mysql,
  php,
  pylint,
  pyproject,
  pytest,
  setuptools,
  systemd,
};

const UNIT_SUFFIXES = ["service", "socket", "timer", "path", "mount", "automount", "swap", "slice", "scope"];

/** For each format: the end of a path or a pattern for it, and the group of that file's top level. The first wins. */
export const FILES: Record<string, [path: string | RegExp, root: string][] | undefined> = {
  desktop: [
    [".desktop", "desktop.launcher"],
    [".desktop.in", "desktop.launcher"],
    ["", "desktop.any"],
  ],
  editorconfig: [["", "editorconfig.file"]],
  mysql: [["", "mysql.file"]],
  git: [["", "git.file"]],
  // Applications keep settings of their own in this syntax.
  php: [
    [/(?:php[^/]*\.ini[^/]*|\.user\.ini|\/(?:php|php\.d|conf\.d|mods-available)\/[^/]*\.ini)$/, "php.file"],
    [/\/php-fpm\.d\/[^/]*\.conf$/, "php.file"],
  ],
  systemd: [
    ...UNIT_SUFFIXES.map((type): [string, string] => [`.${type}`, `systemd.${type}`]),
    [".target", "systemd.target"],
    [".device", "systemd.target"],
    ...UNIT_SUFFIXES.map((type): [RegExp, string] => [
      new RegExp(`[./]${type}\\.d/[^/]*\\.conf$`),
      `systemd.${type}-drop-in`,
    ]),
    // The [Service] of a DNS-SD file is not that of a unit.
    [/^(?!.*\.dnssd(?:$|\.d\/))/, "systemd.any"],
  ],
  python: [
    ["/.coveragerc", "coverage.own-file"],
    ["/.isort.cfg", "isort.own-file"],
    [/\/\.?mypy\.ini$/, "mypy.own-file"],
    [/\/\.?pytest\.ini$/, "pytest.own-file"],
    ["/tox.ini", "pytest.tox-file"],
    ["/setup.cfg", "setuptools.file"],
  ],
  toml: [
    ["/pyproject.toml", "pyproject.file"],
    ["/Cargo.toml", "cargo.file"],
    ["/pytest.toml", "pytest.sections"],
    ["/.pytest.toml", "pytest.sections"],
  ],
};
