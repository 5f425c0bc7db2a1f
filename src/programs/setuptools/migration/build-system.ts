// A `[build-system]` whose setuptools can read the new tables.

import { cite, type Place } from "../../../core/diagnostic";
import { isScalar, type List, type Scalar, type Table } from "../../../core/document";
import type { KeyEdit } from "../../../syntax/options";
import { CannotMove } from "../../python/migration/ini-file";
import type { PythonProject } from "../../python/migration/move";
import { plainNode, put } from "../../python/migration/nodes";
import { allowsNoneBefore, withLowestVersion } from "../../python/migration/requirements";
import { importedModules } from "./setup-script";

/** The first release with all the tables, and the first that reads requirements from files. */
export const OLDEST_SETUPTOOLS = { forTables: "61.2", forRequirementFiles: "62.6" };

const BACKEND = "setuptools.build_meta";
const REQUIRES = ["build-system", "requires"];
const SETUPTOOLS = /^setuptools(?![\w.-])/i;

export interface PyprojectChanges {
  additions: Table;
  appended: Table;
  edits: KeyEdit[];
}

export function requireSetuptoolsBackend(project: PythonProject): void {
  const backend = project.existing("build-system", "build-backend");
  if (backend && isScalar(backend) && !backend.text.startsWith(BACKEND))
    throw new CannotMove(`the package is built by ${cite(backend.text)}, which may read [project] in another way`);
}

export function buildRequirements(project: PythonProject): Scalar[] {
  const requires = project.existing(...REQUIRES);
  return requires?.kind === "array" ? requires.items.filter(isScalar) : [];
}

/** `extra` is the list from `setup_requires`, if that moves. */
export function planBuildSystem(
  project: PythonProject,
  changes: PyprojectChanges,
  oldest: string,
  extra: List | undefined,
  at: Place,
): void {
  const present = buildRequirements(project);
  const raised = present.map(({ text }) => raise(text, oldest));
  raised.forEach((text, index) => {
    if (text !== present[index].text) changes.edits.push({ set: [...REQUIRES, index], value: text, type: "string" });
  });
  const list = extra ?? (plainNode([], at) as List);
  const isListed = ({ text }: Scalar): boolean =>
    raised.some((other) => other.replaceAll(" ", "") === text.replaceAll(" ", ""));
  const items = (list.items as Scalar[])
    .map((item) => ({ ...item, text: raise(item.text, oldest) }))
    .filter((item) => !isListed(item));
  const hasSetuptools = [...present, ...items].some(({ text }) => SETUPTOOLS.test(text));
  list.items = hasSetuptools ? items : [plainNode(`setuptools>=${oldest}`, at), ...items];
  if (!project.existing(...REQUIRES)) put(changes.additions, REQUIRES, list);
  else if (list.items.length > 0) put(changes.appended, REQUIRES, list);
  if (!project.existing("build-system", "build-backend"))
    put(changes.additions, ["build-system", "build-backend"], plainNode(backendFor(project), at));
}

/** With no backend named, installers use the legacy one, which alone lets setup.py import from its own folder. */
function backendFor(project: PythonProject): string {
  const names = project.folder.list(".");
  const isOwn = (module: string): boolean => names.includes(module) || names.includes(`${module}.py`);
  return importedModules(project.text("setup.py") ?? "").some(isOwn) ? `${BACKEND}:__legacy__` : BACKEND;
}

function raise(requirement: string, oldest: string): string {
  return SETUPTOOLS.test(requirement) ? withLowestVersion(requirement, oldest, "[project]") : requirement;
}

/** Whether every setuptools that the build allows takes an SPDX expression for the licence. */
export function takesLicenceExpression(project: PythonProject): boolean {
  return buildRequirements(project).some(
    ({ text }) => SETUPTOOLS.test(text) && !/[@;]/.test(text) && allowsNoneBefore(text, "77"),
  );
}
