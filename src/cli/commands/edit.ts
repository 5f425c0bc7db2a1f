import { cite } from "../../core/diagnostic";
import { AnswerIsNo, JobFailed } from "../../core/failure";
import { type KeyPath, parseKeyPath } from "../../core/key-path";
import { reportNewSlips } from "../../lint/new-slips";
import { oneOf } from "../../project/settings";
import { pathKind } from "../../system/paths";
import { reportNewSyntax } from "../../transform/apply";
import { VALUE_TYPES } from "../../transform/argument";
import { type SetOptions, setKey } from "../../transform/edit/set";
import { applySteps, type Step } from "../../transform/edit/steps";
import { type UnsetOptions, unsetKey } from "../../transform/edit/unset";
import type { CommandSpec, Flag, Operand } from "../command";
import { Job } from "../job";
import type { CommonFlags, Run } from "../run";
import { singleTarget } from "../targets";
import { KEY_HELP } from "./get";

interface EditFlags extends CommonFlags, SetOptions, UnsetOptions {
  diff?: boolean;
  create?: boolean;
}

// In a smaller one, reading every section costs little.
const LARGE_FILE = 1 << 16;
const DIFF: Flag = { name: "diff", help: "show the change, and write nothing" };
const FILE: Operand = { usage: "<file>", help: "the file to edit; - edits stdin to stdout" };

export const set: CommandSpec<EditFlags> = {
  name: "set",
  summary: "set keys in place, and leave every other byte alone",
  operands: [
    FILE,
    { usage: "<key>", help: `${KEY_HELP}; 'list[]' adds an item` },
    { usage: "<value>", help: "its value; put -- before one that starts with a dash" },
    { usage: "[more...]", help: "further keys and values, all set or none" },
  ],
  flags: [
    {
      name: "type",
      argument: "type",
      help: "string, integer, float, boolean, or toml for any TOML value",
      ...oneOf([...VALUE_TYPES]),
    },
    { name: "if-absent", help: "leave a key that exists, or a list that has the item" },
    { name: "create", help: "make the file if it is missing" },
    DIFF,
  ],
  reads: true,
  examples: [
    "set Cargo.toml package.version 1.10.0",
    "set php.ini memory_limit 512M date.timezone UTC",
    "set pyproject.toml 'project.dependencies[]' click --if-absent",
    `set app.toml server.ports '[80, 443]' --type toml`,
  ],
  execute(run, [file, ...words]) {
    if (words.length % 2 === 1)
      throw new JobFailed(
        `the key ${cite(words[words.length - 1])} has no value`,
        "give a value after each key, and quote a value that has spaces",
      );
    const damaged = words.find((word) => !word.isWellFormed());
    if (damaged !== undefined)
      throw new AnswerIsNo(
        `${cite(damaged)} is not valid UTF-8`,
        "type it in a UTF-8 locale, or convert it with iconv",
      );
    const paths = words.filter((_, index) => index % 2 === 0).map(parseKeyPath);
    if (file !== "-" && !run.flags.create && pathKind(file) === undefined)
      throw new JobFailed(`can't read ${file}: there is no such file`, "pass --create to make it");
    const steps = paths.map(
      (path, index): Step =>
        (editor) =>
          setKey(editor, path, words[index * 2 + 1], run.flags),
    );
    return run.update(run.flags.diff ? undefined : singleTarget(file).path, () => edit(run, file, paths, steps));
  },
};

export const unset: CommandSpec<EditFlags> = {
  name: "unset",
  summary: "remove keys or tables in place, with their own comments",
  operands: [FILE, { usage: "<key...>", help: `${KEY_HELP}; all are removed or none` }],
  flags: [
    { name: "value", argument: "value", help: "remove only the items, or the key, with this value" },
    { name: "if-present", help: "exit 0 when there is nothing to remove" },
    { name: "comment", help: "comment the entry out instead" },
    DIFF,
  ],
  reads: true,
  examples: [
    "unset app.toml server.debug",
    "unset .gitconfig 'remote.origin.fetch[-1]' --diff",
    "unset php.ini extension --value xdebug --comment --if-present",
  ],
  execute(run, [file, ...keys]) {
    const paths = keys.map(parseKeyPath);
    const steps = paths.map(
      (path): Step =>
        (editor) =>
          unsetKey(editor, path, run.flags),
    );
    return run.update(run.flags.diff ? undefined : singleTarget(file).path, () => edit(run, file, paths, steps));
  },
};

async function edit(run: Run<EditFlags>, file: string, paths: KeyPath[], steps: Step[]): Promise<void> {
  const names = paths.map((path) => path.filter((step) => typeof step === "string"));
  const isNew = run.flags.create && file !== "-" && pathKind(file) === undefined;
  const job = new Job(run, { ...singleTarget(file), isNew }, undefined, isNew ? Buffer.alloc(0) : undefined);
  const keys = job.file.schemaName === undefined ? job.file.keys : undefined;
  const focus = !keys && job.file.stored.length > LARGE_FILE ? names : undefined;
  const parsed = job.read({ keeps: "everything", editing: true, focus });
  if (!parsed) return;
  run.show(job.diagnostics);
  const { result, notes } = applySteps(parsed, steps, keys);
  const findings = job.diagnostics.fork();
  reportNewSyntax(parsed, result, findings);
  if (keys) reportNewSlips(parsed, result, keys, findings);
  run.show(findings);
  for (const note of notes) run.note(note);
  if (run.flags.diff) job.showDiff(result.source.bytes);
  else await job.save(result.source.bytes);
}
