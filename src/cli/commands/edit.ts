import { parseKeyPath } from "../../core/key-path";
import { storeLike } from "../../formats/input";
import { reportNewSlips } from "../../lint/new-slips";
import { oneOf } from "../../project/settings";
import { applyOperations, reportNewSyntax } from "../../transform/apply";
import { VALUE_TYPES, type ValueType } from "../../transform/argument";
import { Editor } from "../../transform/edit/editor";
import { type SetOperation, setKey } from "../../transform/edit/set";
import { unsetKey } from "../../transform/edit/unset";
import type { CommandSpec, Flag, Operand } from "../command";
import { Job } from "../job";
import { whileLocked } from "../lock";
import type { CommonFlags, Run } from "../run";
import { singleTarget } from "../targets";
import { KEY_HELP } from "./get";

interface EditFlags extends CommonFlags {
  type?: ValueType;
  diff?: boolean;
}

const DIFF: Flag = { name: "diff", help: "show the change, and write nothing" };
const OPERANDS: Operand[] = [
  { usage: "<file>", help: "the file to edit; - edits stdin to stdout" },
  { usage: "<key>", help: KEY_HELP },
];

export const set: CommandSpec<EditFlags> = {
  name: "set",
  summary: "set a key in place, and leave every other byte alone",
  operands: [...OPERANDS, { usage: "<value>", help: "its value; put -- before one that starts with a dash" }],
  flags: [
    {
      name: "type",
      argument: "type",
      help: "string, integer, float, boolean, or toml for any TOML value",
      ...oneOf([...VALUE_TYPES]),
    },
    DIFF,
  ],
  reads: true,
  examples: [
    "set Cargo.toml package.version 1.10.0",
    "set .gitconfig user.name 'Ada Lovelace'",
    `set app.toml server.ports '[80, 443]' --type toml`,
  ],
  execute: (run, [file, key, value]) =>
    edit(run, file, (editor) => setKey(editor, parseKeyPath(key), value, run.flags.type)),
};

export const unset: CommandSpec<EditFlags> = {
  name: "unset",
  summary: "remove a key or a table in place, with its own comments",
  operands: OPERANDS,
  flags: [DIFF],
  reads: true,
  examples: ["unset app.toml server.debug", "unset .gitconfig 'remote.origin.fetch[1]' --diff"],
  execute: (run, [file, key]) => edit(run, file, (editor) => unsetKey(editor, parseKeyPath(key))),
};

function edit(run: Run<EditFlags>, file: string, plan: (editor: Editor) => SetOperation): void {
  whileLocked(run.flags.diff ? undefined : singleTarget(file).path, () => editOnce(run, file, plan));
}

function editOnce(run: Run<EditFlags>, file: string, plan: (editor: Editor) => SetOperation): void {
  const job = new Job(run, singleTarget(file));
  const parsed = job.read({ keeps: "everything", editing: true });
  if (!parsed) return;
  run.show(job.diagnostics);
  const keys = job.file.schemaName === undefined ? job.file.keys : undefined;
  const operation = plan(new Editor(parsed, keys));
  const result = applyOperations(parsed, [operation]);
  const text = result.source.bytes;
  const findings = job.diagnostics.fork();
  reportNewSyntax(parsed, result, findings);
  if (keys) reportNewSlips(parsed, result, keys, findings);
  run.show(findings);
  if (operation.note) run.note(operation.note);
  if (!run.flags.diff) return void job.save(text);
  // A change that the encoding can't hold is refused with --diff too.
  storeLike(job.input, text);
  job.showDiff(text);
}
