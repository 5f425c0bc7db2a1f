// What rules out moving any of setuptools' settings.

import type { IniFile } from "../../python/migration/ini-file";
import { CannotMove } from "../../python/migration/ini-file";
import { describeMention, type Mentions, requireNoToxReference } from "../../python/migration/mentions";
import type { PythonProject } from "../../python/migration/move";
import { requirePlainFile } from "../../python/migration/values";
import { buildRequirements, requireSetuptoolsBackend, takesLicenceExpression } from "./build-system";
import { type Declaration, isSetupSection, SETUP_READER } from "./declarations";
import type { SetupArguments } from "./setup-script";

/** Plug-ins that read [metadata] themselves, and the sections that only they use. */
const OTHER_READERS = /\b(?:pbr|d2to1)\b/;
const PBR_SECTIONS = ["pbr", "files", "entry_points"];
const VERSION_WRITERS = "bumpversion:(?:file|glob)|version_variables?|version_files";

export function requireNoObstacle(
  project: PythonProject,
  mentions: Mentions,
  file: IniFile,
  declarations: Declaration[],
  passed: SetupArguments,
): void {
  requireSetuptoolsBackend(project);
  requirePlainFile(file, SETUP_READER);
  requireNoToxReference(file, file.sections.filter(isSetupSection));
  const declared = (id: string): string | undefined => declarations.find((found) => found.id === id)?.values[0].text;
  const plugins = [
    ...passed.keys(),
    ...buildRequirements(project).map(({ text }) => text),
    declared("options.setup_requires"),
  ];
  const reader = file.sections.some(({ name }) => PBR_SECTIONS.includes(name))
    ? "pbr"
    : OTHER_READERS.exec(plugins.join(" "))?.[0];
  if (reader) throw new CannotMove(`${reader} builds this package, and reads setup.cfg in its own way`);
  const mention =
    mentions.givenTo(VERSION_WRITERS, file.name) ??
    mentions
      .of(file.name)
      .find(({ path, isInCode }) => isInCode && /configparser|read_configuration/i.test(project.text(path) ?? ""));
  if (mention) throw new CannotMove(describeMention(mention));
  const hasExpression = declared("metadata.license_expression") !== undefined;
  if (
    (hasExpression && (!takesLicenceExpression(project) || declared("metadata.license") !== undefined)) ||
    passed.has("license_expression")
  )
    throw new CannotMove("`license_expression` has no form in [project] that setuptools before 77 accepts");
  if (passed.get("entry_points")?.text !== undefined)
    throw new CannotMove(
      "setup.py gives `entry_points` as text, which setuptools can't join with [project]; make it a dictionary",
    );
}
