import { join } from "node:path";
import { JobFailed } from "../../core/failure";
import { listWords, plural } from "../../core/suggest";
import type { PartGroup } from "../../features/migrate/left-over";
import type { FileChange, MigrationPlan } from "../../features/migrate/migrate";
import { migratedFiles } from "../../formats/catalog.precomputed";
import { storeLike } from "../../formats/input";
import { whileLocked } from "../../system/lock";
import { pathKind } from "../../system/paths";
import { folderAt } from "../../system/read";
import { removeFile, writeFile } from "../../system/write";
import { oneOf } from "../../workspace/settings";
import { COLOUR_FLAGS, type CommandSpec } from "../command";
import { type CommonFlags, Exit, printDiff, type Run } from "../run";

interface MigrateFlags extends CommonFlags {
  write?: boolean;
  check?: boolean;
  only?: string[];
  with?: string[];
}

const TOOL_NAMES = Object.keys(migratedFiles());
const MOST_NAMES_SHOWN = 5;

export const migrate: CommandSpec<MigrateFlags> = {
  name: "migrate",
  summary: "move a Python project's INI settings into pyproject.toml",
  operands: [{ usage: "[dir]", help: "the project's folder (default: this one); without --write, a diff is shown" }],
  flags: [
    { name: "write", short: "w", help: "change the files, and remove those that end up empty", conflicts: ["check"] },
    { name: "check", help: "write nothing; exit 1 while something could still move" },
    {
      name: "only",
      argument: "tool",
      help: `move only ${listWords(TOOL_NAMES)}; may be repeated`,
      repeats: true,
      ...oneOf(TOOL_NAMES),
    },
    {
      name: "with",
      argument: "tool",
      help: "also move tox or alembic, whose TOML needs a recent version; may be repeated",
      repeats: true,
      ...oneOf(TOOL_NAMES),
    },
    { name: "quiet", short: "q", help: "leave the summary out" },
    ...COLOUR_FLAGS,
  ],
  reads: false,
  examples: [
    "migrate",
    "migrate --write --with tox",
    "migrate --write --only mypy --only pytest",
    "migrate path/to/project --check",
  ],
  execute(run, [root = "."]) {
    const { write, check, only } = run.flags;
    if (pathKind(root) !== "directory")
      throw new JobFailed(
        `${root} is not a folder`,
        "name the folder that holds setup.cfg, tox.ini or the tools' own files",
      );
    // Every migration writes this file first, so its lock makes them take turns.
    return whileLocked(write ? [join(root, "pyproject.toml")] : [], async () => {
      const planner = require("../../features/migrate/migrate") as typeof import("../../features/migrate/migrate");
      const migration = planner.migrate(folderAt(run.reader, root), only, run.flags.with);
      if (!run.show(migration.diagnostics))
        return run.say("Nothing was changed. To move the other tools first, name them with --only.");
      const { changes } = migration;
      if (write) await apply(changes);
      else if (!check) for (const { input, stored, text } of changes) printDiff(run, input, stored, text);
      else if (changes.length > 0) run.raise(Exit.No);
      summarize(run, migration);
    });
  },
};

/** pyproject.toml comes first, so a setting is in its new place before it leaves the old one. */
async function apply(changes: FileChange[]): Promise<void> {
  const results = changes.map(({ input, text }) => text && storeLike(input, text));
  const paths = changes.map(({ input }) => input.source.name);
  for (const [index, { stored }] of changes.entries()) {
    const result = results[index];
    try {
      if (result) await writeFile({ path: paths[index], bytes: result, original: stored, inputs: paths.slice(1) });
      else await removeFile(paths[index], stored as Buffer);
    } catch (problem) {
      if (!(problem instanceof JobFailed) || index === 0) throw problem;
      throw new JobFailed(
        problem.message,
        "no setting is lost, but some are now in two files; run the command again to finish",
      );
    }
  }
}

function summarize(run: Run<MigrateFlags>, { changes, moved, stayed, notes }: MigrationPlan): void {
  const { write } = run.flags;
  if (moved.length > 0) run.say(`${write ? "Moved" : "Would move"} to pyproject.toml:`);
  for (const group of moved) run.say(`  ${group.about}: ${nameParts(group)}`);
  if (stayed.length > 0) run.say("Left in place:");
  for (const group of stayed) {
    run.say(`  ${nameParts(group)}`);
    run.say(`    ${group.about}`);
  }
  for (const note of notes) run.note(note);
  const removed = changes.flatMap(({ name, text }) => (text ? [] : name));
  const removal = removed.length > 0 ? `, ${write ? "removing" : "and remove"} ${listWords(removed, "and")}` : "";
  const files = plural(changes.length - removed.length, "file");
  if (changes.length === 0) run.say(stayed.length > 0 ? "Nothing more can move." : "Found no INI settings to move.");
  else run.say(write ? `Wrote ${files}${removal}.` : `With --write this would write ${files}${removal}.`);
}

function nameParts({ file, names }: PartGroup): string {
  if (names.length === 0) return file;
  const shown = names.length > MOST_NAMES_SHOWN ? names.slice(0, MOST_NAMES_SHOWN - 1) : names;
  const more = shown.length < names.length ? [`${names.length - shown.length} more`] : [];
  return `${listWords([...shown, ...more], "and")} in ${file}`;
}
