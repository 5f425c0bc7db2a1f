// Loading commander takes longer than checking an everyday file, so it is kept for help and for mistakes.

import type { Setting } from "../workspace/settings";
import { BadValue, propertyOf } from "../workspace/settings";
import { type CommandSpec, flagGroups } from "./command";

export interface Arguments {
  flags: Record<string, unknown>;
  operands: string[];
}

/** The words after a command's name, if there is nothing to say about them and only one way to read them. */
export function readPlainArguments(command: CommandSpec, words: string[]): Arguments | undefined {
  const known = flagGroups(command).flatMap(([, group]) => group);
  const flags: Record<string, unknown> = {};
  const operands: string[] = [];
  const conflicts: string[] = [];
  for (let at = 0; at < words.length; at++) {
    const word = words[at];
    if (!looksLikeFlag(word)) {
      operands.push(word);
      continue;
    }
    const equals = word.startsWith("--") ? word.indexOf("=") : -1;
    const spelling = equals < 0 ? word : word.slice(0, equals);
    const flag = known.find(({ name, short }) => spelling === `--${name}` || (short && spelling === `-${short}`));
    if (!flag || (equals >= 0 && !flag.argument)) return undefined;
    const property = propertyOf(flag);
    const value = flag.argument
      ? parseValue(flag, equals < 0 ? words[++at] : word.slice(equals + 1))
      : !flag.name.startsWith("no-");
    if (value === undefined) return undefined;
    flags[property] = flag.repeats ? [flags[property] ?? [], value].flat() : value;
    conflicts.push(...(flag.conflicts ?? []));
  }
  const required = command.operands.filter(({ usage }) => usage.startsWith("<")).length;
  const most = command.operands.at(-1)?.usage.includes("...") ? Infinity : command.operands.length;
  const isSound = operands.length >= required && operands.length <= most && !conflicts.some((other) => other in flags);
  return isSound ? { flags, operands } : undefined;
}

function looksLikeFlag(word: string): boolean {
  return word.length > 1 && word[0] === "-";
}

function parseValue({ parse }: Setting, text: string | undefined): unknown {
  if (text === undefined || looksLikeFlag(text)) return undefined;
  try {
    return parse ? parse(text) : text;
  } catch (problem) {
    if (problem instanceof BadValue) return undefined;
    throw problem;
  }
}
