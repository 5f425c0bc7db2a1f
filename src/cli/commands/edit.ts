import { cite } from "../../core/diagnostic";
import { JobFailed } from "../../core/failure";
import { parseKeyPath } from "../../core/key-path";
import type { Edited } from "../../engine";
import { editFile } from "../../engine";
import type { KeyEdit, SetOptions, UnsetOptions } from "../../syntax/options";
import { pathKind } from "../../system/paths";
import type { Setting } from "../../workspace/settings";
import { SET_OPTIONS, UNSET_OPTIONS } from "../../workspace/settings";
import type { CommandSpec, Operand } from "../command";
import { Job } from "../job";
import type { CommonFlags, Run } from "../run";
import { singleTarget } from "../targets";
import { KEY_HELP } from "./get";

interface EditFlags extends CommonFlags, SetOptions, UnsetOptions {
  diff?: boolean;
  create?: boolean;
}

const DIFF: Setting = { name: "diff", help: "show the change, and write nothing" };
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
  flags: [...SET_OPTIONS, { name: "create", help: "make the file if it is missing" }, DIFF],
  reads: true,
  examples: [
    "set Cargo.toml package.version 1.10.0",
    "set php.ini memory_limit 512M date.timezone UTC",
    "set pyproject.toml 'project.dependencies[]' click --if-absent",
    `set wg0.conf 'Peer[PublicKey="Qg=="].AllowedIPs' 10.0.0.9/32 --existing`,
    `set app.toml server.ports '[80, 443]' --type toml`,
  ],
  execute(run, [file, ...words]) {
    if (words.length % 2 === 1)
      throw new JobFailed(
        `the key ${cite(words[words.length - 1])} has no value`,
        "give a value after each key, and quote a value that has spaces",
      );
    const { type, ifAbsent, existing } = run.flags;
    const edits = words.flatMap((key, at) =>
      at % 2 === 0 ? { set: parseKeyPath(key, { selects: true }), value: words[at + 1], type, ifAbsent, existing } : [],
    );
    if (file !== "-" && !run.flags.create && pathKind(file) === undefined)
      throw new JobFailed(`can't read ${file}: there is no such file`, "pass --create to make it");
    return edit(run, file, edits);
  },
};

export const unset: CommandSpec<EditFlags> = {
  name: "unset",
  summary: "remove keys or tables in place, with their own comments",
  operands: [FILE, { usage: "<key...>", help: `${KEY_HELP}; all are removed or none` }],
  flags: [...UNSET_OPTIONS, DIFF],
  reads: true,
  examples: [
    "unset app.toml server.debug",
    "unset .gitconfig 'remote.origin.fetch[-1]' --diff",
    "unset php.ini extension --value xdebug --comment --if-present",
  ],
  execute(run, [file, ...keys]) {
    const { value, ifPresent, comment } = run.flags;
    return edit(
      run,
      file,
      keys.map((key) => ({ unset: parseKeyPath(key, { selects: true }), value, ifPresent, comment })),
    );
  },
};

function edit(run: Run<EditFlags>, file: string, edits: KeyEdit[]): Promise<void> {
  const target = singleTarget(file);
  return run.update(run.flags.diff ? undefined : target.path, async () => {
    const isNew = run.flags.create && file !== "-" && pathKind(file) === undefined;
    const job = new Job(run, { ...target, isNew }, undefined, isNew ? Buffer.alloc(0) : undefined);
    let edited: Edited | undefined;
    try {
      edited = editFile(job.file, edits);
    } finally {
      // The file's own warnings may explain a refusal.
      job.show();
    }
    if (!edited) return;
    run.show(edited.warnings);
    for (const note of edited.notes) run.note(note);
    if (run.flags.diff) job.showDiff(edited.text);
    else await job.save(edited.text);
  });
}
