import { dirname } from "node:path";
import { Refusal, unlessFailed } from "../../core/failure";
import { plural } from "../../core/suggest";
import type { ConfigDraft } from "../../engine/init";
import { pathKind } from "../../system/paths";
import { folderAt } from "../../system/read";
import { writeFile } from "../../system/write";
import { CONFIG_NAMES } from "../../workspace/config";
import type { OpenFile } from "../../workspace/open-file";
import { COLOUR_FLAGS, type CommandSpec } from "../command";
import { Job } from "../job";
import { type CommonFlags, printData, type Run } from "../run";
import { isFoundLockFile, walkFolder } from "../targets";

const [NAME] = CONFIG_NAMES;
const MOST_FILES_SHOWN = 5;

export const init: CommandSpec<CommonFlags & { print?: boolean }> = {
  name: "init",
  summary: `write a ${NAME} with the layout that the files have`,
  operands: [],
  flags: [
    { name: "print", help: "print the config, and write nothing" },
    { name: "quiet", short: "q", help: "leave the summary out" },
    ...COLOUR_FLAGS,
  ],
  reads: false,
  examples: ["init", "init --print"],
  async execute(run) {
    const project = run.workspace.projects.forFolder(".");
    if (project)
      throw new Refusal(`this project has a config already: ${project.name}`, "edit it, or move it away to start anew");
    const files = openFiles(run);
    const { draftConfig } = require("../../engine/init") as typeof import("../../engine/init");
    const draft = draftConfig(files);
    if (run.flags.print) printData(run, draft.text);
    else await writeFile({ path: NAME, bytes: Buffer.from(draft.text), original: null });
    run.say(`${run.flags.print ? "Drafted" : "Wrote"} ${NAME} from ${plural(files.length, "file")}.`);
    summarize(run, draft);
    run.say("Next:");
    const steps = nextSteps(run, files, draft);
    const width = Math.max(...steps.map(([command]) => command.length));
    for (const [command, purpose] of steps) run.say(`  ${command.padEnd(width)}  ${purpose}`);
  },
};

/** Those that `format .` would take, but for any that a config further down governs. */
function openFiles(run: Run): OpenFile[] {
  return walkFolder(run, ".").flatMap((target) => {
    const isOurs = (): boolean =>
      !isFoundLockFile(target) && !run.workspace.projects.forFolder(dirname(target.path as string));
    const job = run.attempt(() => (isOurs() ? new Job(run, target) : undefined));
    return job && !job.isSkipped && job.input.format.family !== "json" ? job.file : [];
  });
}

function summarize(run: Run, { findings, untidyBefore, untidy, broken }: ConfigDraft): void {
  const list = (paths: string[]): void => {
    for (const path of paths.slice(0, MOST_FILES_SHOWN)) run.say(`  ${path}`);
    if (paths.length > MOST_FILES_SHOWN) run.say(`  and ${paths.length - MOST_FILES_SHOWN} more`);
  };
  for (const finding of findings) run.say(`  ${finding}`);
  if (findings.length === 0) run.say("  No habit differs from the default layout.");
  run.say(
    `\`format\` would now change ${plural(untidy.length, "file")}, against ${untidyBefore.length} without it${untidy.length > 0 ? ":" : "."}`,
  );
  list(untidy);
  if (broken.length > 0) run.say(`${plural(broken.length, "file")} with errors, to correct or to exclude:`);
  list(broken);
}

function nextSteps(run: Run, files: OpenFile[], { untidy }: ConfigDraft): [command: string, purpose: string][] {
  const steps: [string, string][] = [];
  if (untidy.length > 0) steps.push(["cfgtool format --diff .", "see what would change; --write makes it so"]);
  steps.push(["cfgtool check . && cfgtool format --check .", "run this in CI"]);
  if (pathKind(".pre-commit-config.yaml") === "file")
    steps.push(["cfgtool-check, cfgtool-format", "add these hooks to .pre-commit-config.yaml"]);
  if (files.some(({ input }) => input.format.family === "toml"))
    steps.push(["cfgtool schemas fetch", "check more keys, against published schemas"]);
  if (canMigrate(run)) steps.push(["cfgtool migrate", "move Python settings into pyproject.toml"]);
  return steps;
}

function canMigrate(run: Run): boolean {
  const { migrate } = require("../../features/migrate/migrate") as typeof import("../../features/migrate/migrate");
  return unlessFailed(() => migrate(folderAt(run.reader, ".")).changes.length > 0) ?? false;
}
