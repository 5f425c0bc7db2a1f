// Does for one text in the editor what `check` does for a file.

import { basename, dirname, isAbsolute, relative } from "node:path";
import { BrokenInput, type Diagnostic } from "../core/diagnostic";
import { JobFailed } from "../core/failure";
import { checkFile, formatFile } from "../engine";
import { knowledgeFromSchema } from "../features/editor/knowledge/from-schema";
import { knowledgeFromTables } from "../features/editor/knowledge/from-tables";
import type { CheckedFile, Knowledge } from "../features/editor/knowledge/knowledge";
import type { Schema } from "../schema/schema";
import { CONFIG_NAMES, parseConfig } from "../workspace/config";
import type { OpenFile } from "../workspace/open-file";
import { Workspace } from "../workspace/workspace";
import { knowledgeOfProjectConfig } from "./config-knowledge";
import type { WatchedHost } from "./watched-host";

/** A text in the editor. */
export interface Text {
  /** The file's absolute path, or else the name that the text goes by. */
  name: string;
  isOnDisk: boolean;
  bytes: Buffer;
}

export interface Analysis {
  file: OpenFile;
  findings: Diagnostic[];
  /** How many findings there are beyond the limit. */
  hiddenCount: number;
  /** What kept the project config or the schema from being used. */
  failures: JobFailed[];
  /** Undefined if the text is neither INI nor TOML. */
  checked: CheckedFile | undefined;
  /** What `format` would make of it. Undefined if it would leave it alone. */
  format(): Buffer | undefined;
}

// The editor has decoded the file already.
const DECODED = { encoding: "utf-8" };

export class Analyzer {
  private readonly workspace: Workspace;
  /** For a text that has no folder, or whose project config is broken. */
  private readonly withoutProjects: Workspace;

  constructor(private readonly host: WatchedHost) {
    this.workspace = new Workspace(host, DECODED);
    this.withoutProjects = new Workspace(host, { ...DECODED, config: false });
  }

  dependsOn(path: string): boolean {
    return this.workspace.dependsOn(path) || this.withoutProjects.dependsOn(path);
  }

  forget(path: string): void {
    this.workspace.forget(path);
    this.withoutProjects.forget(path);
  }

  analyze(text: Text): Analysis {
    const { name, isOnDisk, bytes } = text;
    const failures: JobFailed[] = [];
    const project = isOnDisk ? attempt(() => this.workspace.projects.forFolder(dirname(name)), failures) : undefined;
    const hasSettings = failures.length === 0;
    const workspace = isOnDisk && hasSettings ? this.workspace : this.withoutProjects;
    const open = (isCheck: boolean): OpenFile => {
      const opened = workspace.open(name, { isCheck }, bytes);
      workspace.close(name);
      return opened;
    };
    const file = open(true);
    const { input } = file;
    const nothing = { file, findings: [], hiddenCount: 0, failures: [], checked: undefined, format: () => undefined };
    if (input.foreignKind) {
      this.host.note(`skipped ${name}: it is ${input.foreignKind}`);
      return nothing;
    }

    const canFindSchema = isOnDisk || isAbsolute(file.schemaName ?? "");
    const schema = canFindSchema ? attempt(() => file.schema(), failures) : undefined;
    const fromCatalog = isOnDisk ? attempt(() => file.catalogSchema(), failures) : undefined;
    attempt(() => checkFile(file, schema, fromCatalog), failures);
    const knowledge = knowledgeFor(text, file, schema ?? fromCatalog);
    if (project?.excludes(name)) {
      this.host.note(`skipped ${name}: ${project.name} excludes it`);
      return { ...nothing, checked: forFeatures(file, [], knowledge) };
    }
    const ownFault = isProjectConfig(text) ? configFault(text) : undefined;
    const diagnostics = ownFault?.diagnostics ?? file.diagnostics;
    const findings = diagnostics.list();
    const checked = forFeatures(file, findings, knowledge);
    return {
      file,
      findings,
      hiddenCount: diagnostics.errorCount + diagnostics.warningCount - findings.length,
      failures: ownFault ? [] : failures,
      checked,
      format: () => (checked && hasSettings && !ownFault ? formatFile(open(false)) : undefined),
    };
  }
}

export function isProjectConfig({ name, isOnDisk }: Pick<Text, "name" | "isOnDisk">): boolean {
  return isOnDisk && CONFIG_NAMES.includes(basename(name));
}

export function configFault({ name, bytes }: Text): BrokenInput | undefined {
  const failures: JobFailed[] = [];
  attempt(() => parseConfig(relative(".", name), bytes), failures);
  return failures.find((failure) => failure instanceof BrokenInput);
}

/** As in `check`, a schema takes the place of the key tables. */
function knowledgeFor(text: Text, { keys }: OpenFile, schema: Schema | undefined): Knowledge | undefined {
  if (schema) return knowledgeFromSchema(schema.shape);
  return isProjectConfig(text) ? knowledgeOfProjectConfig() : keys && knowledgeFromTables(keys);
}

function forFeatures(
  file: OpenFile,
  findings: Diagnostic[],
  knowledge: Knowledge | undefined,
): CheckedFile | undefined {
  const { input } = file;
  const parsed = input.format.family === "json" ? undefined : file.parse();
  return parsed && { input, parsed, findings, knowledge };
}

/** As a command does, it notes a failure and goes on. */
function attempt<Result>(work: () => Result, failures: JobFailed[]): Result | undefined {
  try {
    return work();
  } catch (problem) {
    if (!(problem instanceof JobFailed)) throw problem;
    failures.push(problem);
    return undefined;
  }
}
