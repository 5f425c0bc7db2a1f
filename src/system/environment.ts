// The arguments and the variables as they were given. Node turns each byte that is not UTF-8 into U+FFFD.

import { isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";
import { JobFailed } from "../core/failure";
import { optional } from "./errors";
import { decodeName, REPLACEMENT, realPath } from "./paths";

/** The command's arguments with their stray bytes, which Node has dropped and only Linux can give back. */
export function exactArguments(args: string[]): string[] {
  if (!args.some((argument) => argument.includes(REPLACEMENT))) return args;
  const words = optional(() => readFileSync("/proc/self/cmdline", "latin1"))?.split("\0") ?? [];
  const exact = words.slice(-args.length - 1, -1).map((word) => Buffer.from(word, "latin1"));
  return args.every((argument, index) => exact[index]?.toString() === argument) ? exact.map(decodeName) : args;
}

/** Makes `process.cwd`, and so `path.resolve`, keep the stray bytes of the working folder. */
export function keepExactWorkingFolder(): void {
  if (!optional(() => process.cwd())?.includes(REPLACEMENT)) return;
  const exact = optional(() => realPath("."));
  if (exact !== undefined) process.cwd = () => exact;
}

/** The variables whose names start with `prefix`, sorted. It refuses one that is not UTF-8, whose bytes would change. */
export function variablesStarting(prefix: string): [name: string, value: string][] {
  const exact = optional(() => readFileSync("/proc/self/environ", "latin1"))
    ?.split("\0")
    .map((entry) => Buffer.from(entry, "latin1"));
  const entries = exact
    ? exact.filter((entry) => !isUtf8(entry)).map(String)
    : Object.entries(process.env).map((entry) => entry.join("="));
  const damaged = entries.find((entry) => entry.startsWith(prefix) && entry.includes(REPLACEMENT));
  if (damaged)
    throw new JobFailed(
      `the variable ${damaged.split("=")[0]} is not valid UTF-8`,
      "set it in a UTF-8 locale, or convert it with iconv",
    );
  const names = Object.keys(process.env).filter((name) => name.startsWith(prefix));
  return names.sort().map((name) => [name, process.env[name] as string]);
}
