// The kinds of value in a unit.

import { cite } from "../../../core/diagnostic";
import { closest } from "../../../core/suggest";
import { splitList } from "../../lists";
import type { Problem, ValueKind } from "../../table";
import { openQuote, unknownPercent } from "../commands";

const TIME_UNIT =
  "seconds?|sec|s|minutes?|min|months?|M|msec|ms|m|hours?|hr|h|days?|d|weeks?|w|years?|y|usec|[uµμ]s|nsec|ns";
const DURATION = String.raw`(?:\+?[\d.]+(?![\d.])\s*(?:(?:${TIME_UNIT})\s*)?)+`;
const BYTES = String.raw`(?:[\d.]+(?![\d.])\s*(?:[KMGTPEB]\s*)?)+`;
const LIMIT = `(?:infinity|[+-]?${BYTES}|${DURATION})`;
const PERIODS =
  "minutely hourly daily weekly monthly quarterly semiannually semi-annually biannually bi-annually yearly annually anually";

const whole = (pattern: string): RegExp => new RegExp(`^(?:${pattern})$`);

function unknownSpecifier(text: string): Problem | undefined {
  return unknownPercent(text, /[\dFKOQXZekxz]/, "specifier of systemd");
}

function checkAssignments(text: string): Problem | undefined {
  const problem = openQuote(text) ?? unknownSpecifier(text);
  const stray = splitList(text, "shell").find((word) => !/^[^=]+=|^[%$]/.test(word));
  if (problem || stray === undefined) return problem;
  return {
    message: `${cite(stray)} is no assignment, so systemd ignores it`,
    help: 'write NAME=value, and put one with spaces in quotes: "NAME=a b"',
  };
}

/** Only the plain mistakes: one unknown word, or a line from a crontab. */
function checkCalendar(text: string): Problem | undefined {
  const periods = PERIODS.split(" ");
  const isUnknownWord =
    /^[a-z]+$/i.test(text) && !periods.includes(text.toLowerCase()) && !/^(?:mon|tue|wed|thu|fri|sat|sun)/i.test(text);
  if (!isUnknownWord && !/^(?:[\d*/,-]+ +){4}[\w*/,-]+$/.test(text)) return undefined;
  const replacement = closest(text, periods.slice(0, -1));
  return {
    message: `${cite(text)} is not a calendar event`,
    help: replacement ? `did you mean ${cite(replacement)}?` : "write it like `daily` or `Mon *-*-* 03:00`",
    replacement,
  };
}

export const unitValues = (): Record<string, ValueKind> => ({
  duration: { expects: "a time such as 30s or 5min", test: whole(`infinity|${DURATION}`), holds: "numbers" },
  bytes: {
    expects: "a size such as 512M or 80%",
    test: whole(String.raw`infinity|[\d.]+[%‰‱]|${BYTES}`),
    holds: "numbers",
  },
  limit: {
    expects: "a limit such as 1024, 1024:4096 or infinity",
    test: whole(`${LIMIT}(?::${LIMIT})?`),
    holds: "numbers",
  },
  percent: { expects: "a percentage such as 50%", test: /^[\d.]+[%‰‱]$/ },
  mode: { expects: "an octal mode such as 0644", test: /^0*[0-7]{1,4}$/, holds: "numbers" },
  signal: { expects: "a signal such as SIGTERM", test: /^(?:[A-Z][A-Z\d]+(?:[+-]\d+)?|\d+)$/, holds: "numbers" },
  path: { expects: "an absolute path", test: /^[-+]*(?:\/|~$)/ },
  unit: {
    expects: "a unit's whole name, such as network.target",
    test: /^[\w:.@\\-]+\.(?:service|socket|target|device|mount|automount|swap|timer|path|slice|scope|busname|container|pod|volume|network|kube|image|build|artifact)$/,
  },
  url: { expects: "a URL such as https://… or man:…", test: /^["']?(?:https?:\/\/|file:\/|info:|man:)./ },
  stream: { expects: "`file:PATH` or the like", test: /^(?:(?:file|append|truncate):\/|fd:)/ },
  calendar: { expects: "a calendar event", test: checkCalendar },
  label: { expects: "text", test: unknownSpecifier, knowsVariables: true },
  command: { expects: "a command", test: (text) => openQuote(text) ?? unknownSpecifier(text), knowsVariables: true },
  assignments: { expects: "assignments such as NAME=value", test: checkAssignments, knowsVariables: true },
});
