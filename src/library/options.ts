// Holds the library's options to the same tables as the command's flags.

import { cite } from "../core/diagnostic";
import { JobFailed } from "../core/failure";
import { didYouMean } from "../core/suggest";
import type { Setting, Settings } from "../workspace/settings";
import { AS, BadValue, camelCase, propertyOf, rulesIgnoring } from "../workspace/settings";

/** `given` as the engine takes it. `others` are the names that the caller deals with itself. */
export function readOptions<Options extends Settings>(given: object, known: Setting[], others: string[] = []): Options {
  const options: Record<string, unknown> = {};
  for (const [name, value] of Object.entries(given)) {
    if (value === undefined || others.includes(name)) continue;
    const setting = known.find((candidate) => name === camelCase(candidate.name) || name === propertyOf(candidate));
    if (!setting)
      throw new JobFailed(
        `there is no option ${cite(name)} here`,
        didYouMean(name, [...known.map(({ name }) => camelCase(name)), ...others]),
      );
    const read = readOption(name, value, setting);
    // A switch that is left as it was counts as not given.
    const isOn = name === camelCase(setting.name) ? read : !read;
    if (setting.argument) options[propertyOf(setting)] = read;
    else if (isOn) options[propertyOf(setting)] = !setting.name.startsWith("no-");
  }
  for (const setting of known) {
    const other = propertyOf(setting) in options && setting.conflicts?.find((name) => name in options);
    if (other) throw new JobFailed(`${cite(propertyOf(setting))} can't be given with ${cite(other)}`);
  }
  if (options.ignore) options.rules = rulesIgnoring(options.ignore as string[]);
  return options as Options;
}

function readOption(name: string, value: unknown, { argument, parse = String, repeats }: Setting): unknown {
  const readOne = (item: unknown): unknown => {
    if (argument ? typeof item !== "string" && typeof item !== "number" : typeof item !== "boolean")
      throw new BadValue(argument ? "must be a string or a number" : "must be true or false");
    return argument ? parse(String(item)) : item;
  };
  try {
    const isTable = name === AS.name && typeof value === "object" && value !== null && !Array.isArray(value);
    if (isTable) return Object.entries(value).map(([key, type]) => readOne(`${key}=${type}`));
    return repeats ? [value].flat().flatMap(readOne) : readOne(value);
  } catch (problem) {
    throw problem instanceof BadValue ? new JobFailed(`the option ${cite(name)} ${problem.message}`) : problem;
  }
}
