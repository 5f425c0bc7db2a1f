import { REPORTS } from "../features/report/registry";
import { DIALECT, IGNORE, MAX_DIAGNOSTICS, oneOf, READING, type Setting } from "../workspace/settings";
import type { CommonFlags, Run } from "./run";

export interface Operand {
  /** As usage shows it: `<file>` or `[path...]`. */
  usage: string;
  help: string;
  choices?: string[];
}

/** A command as data. The parser, the help and the shell completions are all made from it. */
export interface CommandSpec<Flags extends CommonFlags = CommonFlags> {
  name: string;
  aliases?: string[];
  summary: string;
  operands: Operand[];
  flags: Setting[];
  /** It reads config files, and so takes `READING_FLAGS` too. */
  reads: boolean;
  /** `execute` only starts it. It sets the exit code itself, and the process ends when it has nothing left to do. */
  keepsRunning?: boolean;
  examples: string[];
  execute(run: Run<Flags>, operands: string[]): void | Promise<void>;
}

export const COLOUR_FLAGS: Setting[] = [
  { name: "color", help: "use colour even when not on a terminal" },
  { name: "no-color", help: "never use colour" },
];

const READING_FLAGS: Record<string, Setting[]> = {
  Input: [
    ...READING,
    { name: "stdin-filename", argument: "name", help: "the name that stdin goes by, for its format and its messages" },
    { name: "config", argument: "file", help: "the project config (default: the nearest cfgtool.toml)" },
    { name: "no-config", help: "use no project config" },
  ],
  "INI dialect": DIALECT,
  Messages: [
    {
      name: "output-format",
      argument: "report",
      help: "full (default), concise, json, github or sarif",
      ...oneOf(Object.keys(REPORTS)),
    },
    IGNORE,
    MAX_DIAGNOSTICS,
    { name: "quiet", short: "q", help: "print errors only" },
    ...COLOUR_FLAGS,
  ],
};

export function flagGroups({ flags, reads }: CommandSpec): [string, Setting[]][] {
  return Object.entries({ Options: flags, ...(reads ? READING_FLAGS : {}) });
}

/** An example leaves out the command's name if it starts with it. */
export function spellExample(example: string): string {
  return example.includes("cfgtool ") ? example : `cfgtool ${example}`;
}
