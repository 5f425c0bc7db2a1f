import { CODES, codeInfo, isCode } from "../core/codes";
import { didYouMean } from "../core/suggest";
import { BadValue, DIALECT, MAX_DIAGNOSTICS, oneOf, READING, type Setting } from "../project/settings";
import { REPORTS } from "../report/registry";
import type { CommonFlags, Run } from "./run";

export interface Flag extends Setting {
  short?: string;
  /** It may be given several times, and its values form a list. */
  repeats?: boolean;
  /** The properties of flags that can't be given with it. */
  conflicts?: string[];
}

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
  flags: Flag[];
  /** It reads config files, and so takes `READING_FLAGS` too. */
  reads: boolean;
  /** `execute` only starts it. It sets the exit code itself, and the process ends when it has nothing left to do. */
  keepsRunning?: boolean;
  examples: string[];
  execute(run: Run<Flags>, operands: string[]): void | Promise<void>;
}

function parseCodes(text: string): string[] {
  return text.split(",").map((code) => {
    if (!isCode(code))
      throw new BadValue(
        `must be a diagnostic code; ${didYouMean(code, Object.keys(CODES)) ?? "`cfgtool explain` lists them"}`,
      );
    if (codeInfo(code).kind === "error") throw new BadValue("must be a warning's code: errors can't be ignored");
    return code;
  });
}

export const COLOUR_FLAGS: Flag[] = [
  { name: "color", help: "use colour even when not on a terminal" },
  { name: "no-color", help: "never use colour" },
];

const READING_FLAGS: Record<string, Flag[]> = {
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
    { name: "ignore", argument: "code", help: "turn a warning off; may be repeated", repeats: true, parse: parseCodes },
    MAX_DIAGNOSTICS,
    { name: "quiet", short: "q", help: "print errors only" },
    ...COLOUR_FLAGS,
  ],
};

export function flagGroups({ flags, reads }: CommandSpec): [string, Flag[]][] {
  return Object.entries({ Options: flags, ...(reads ? READING_FLAGS : {}) });
}
