// Setuptools has other defaults for a project with the new tables. These options keep the old ones.

import { cite } from "../../../core/diagnostic";
import type { PlainValue } from "../../../keys/typing";
import { CannotMove } from "../../python/migration/ini-file";
import type { PythonProject } from "../../python/migration/move";
import { keywordOf } from "./declarations";
import type { SetupArguments } from "./setup-script";

/** The usual patterns for licence files. With `[tool.setuptools]`, setuptools 66 misses the marked ones. */
const LICENCE_FILES: [pattern: string, name: RegExp, isMissed?: true][] = [
  ["LICEN[CS]E*", /^LICEN[CS]E/],
  ["COPYING*", /^COPYING/, true],
  ["NOTICE*", /^NOTICE/, true],
  ["AUTHORS*", /^AUTHORS/],
];

/** Keys for `[tool.setuptools]`. `declared` has the ids of what setup.cfg declares. */
export function keptDefaults(
  project: PythonProject,
  passed: SetupArguments,
  declared: string[],
): Map<string, PlainValue> {
  const isGiven = (id: string): boolean => declared.includes(id) || passed.get(keywordOf(id))?.isCertain === true;
  const discovers = !isGiven("options.packages") && !isGiven("options.py_modules");
  const doubtful = [
    ...(isGiven("options.include_package_data") ? [] : ["include_package_data"]),
    ...(discovers && passed.has("ext_modules") ? ["ext_modules", "packages", "py_modules"] : []),
  ].find((keyword) => passed.get(keyword)?.isCertain === false);
  if (doubtful) throw sometimesPassed(doubtful);
  const kept = new Map<string, PlainValue>();
  if (!project.existing("tool", "setuptools")) {
    if (!isGiven("options.include_package_data")) kept.set("include-package-data", false);
    const isDeclared = declared.some((id) => id.startsWith("metadata.license_file"));
    const patterns = licencePatterns(project, passed, isDeclared);
    if (patterns) kept.set("license-files", patterns);
  }
  // Extension modules no longer turn the search for packages off.
  if (discovers && passed.has("ext_modules")) kept.set("packages", []);
  return kept;
}

function licencePatterns(project: PythonProject, passed: SetupArguments, isDeclared: boolean): string[] | undefined {
  const keywords = ["license_files", "license_file"].filter((keyword) => passed.has(keyword));
  if (keywords.length > 0)
    return keywords.flatMap((keyword) => {
      const { items, text } = passed.get(keyword) ?? {};
      const patterns = items ?? (keyword === "license_file" ? text : undefined);
      if (patterns !== undefined && !isDeclared) return patterns;
      throw new CannotMove(
        `setuptools 66 would ignore the ${cite(keyword)} of setup.py; list the licence files in [metadata] only`,
      );
    });
  const names = project.folder.list(".");
  // Current versions warn of a pattern that matches nothing.
  const found = LICENCE_FILES.filter(([, name]) => names.some((other) => name.test(other)));
  return !isDeclared && found.some(([, , isMissed]) => isMissed) ? found.map(([pattern]) => pattern) : undefined;
}

export function sometimesPassed(keyword: string): CannotMove {
  return new CannotMove(
    `setup.py passes ${cite(keyword)} only sometimes, which pyproject.toml can't say; always pass it`,
  );
}
