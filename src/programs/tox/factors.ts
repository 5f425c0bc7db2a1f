// The names of tox's environments, and the conditions on their factors. To refresh: tox/config/loader/ini/factor.py.

import { cite } from "../../core/diagnostic";
import { CannotMove } from "../python/migration/ini-file";

/** `test` is any other question that tox's TOML can ask, as it is written there. */
export type Condition =
  boolean | { factor: string } | { test: string } | { not: Condition } | { join: "and" | "or"; parts: Condition[] };

const FACTOR = /^(?:!?[\p{L}\p{N}_.*?]+)?$/u;
const MOST_NAMES = 5000;
// Every environment has its platform and its processor as factors.
const PLATFORM =
  /^(?:linux|darwin|win32|cygwin|aix|sunos\d*|(?:free|open|net)bsd\d*|x86_64|amd64|arm64|aarch64|i686|ppc64le|s390x)$/;
const PYTHON_KEYWORD =
  /^(?:and|as|assert|async|await|break|class|continue|def|del|elif|else|except|finally|for|from|global|if|import|in|is|lambda|nonlocal|not|or|pass|raise|return|try|while|with|yield|None|True|False)$/;

/** The items of `text` that commas outside braces set apart. */
export function nameExpressions(text: string): string[] {
  return text.match(/(?:\{[^}]+\}|[^,])+/g)?.map((item) => item.trim()) ?? [];
}

/** What `py{312,313}-dj, lint` stands for. Undefined if it is no such list. */
export function expandNames(text: string): string[] | undefined {
  if (/\d-[,}]|[{,]-\d+[,}]/.test(text))
    throw new CannotMove(`where the range in ${cite(text)} ends depends on the version of tox`);
  const listed = text.replace(/(?<!\d)(\d+)-(\d+)(?=[,}])/g, (_, from: string, to: string) => {
    const step = Number(from) < Number(to) ? 1 : -1;
    const length = Math.min(MOST_NAMES + 1, Math.abs(Number(to) - Number(from)) + 1);
    return Array.from({ length }, (_, index) => Number(from) + index * step).join(",");
  });
  const names = nameExpressions(listed).flatMap((expression) =>
    expression.split(/\{([^}]+)\}/).reduce(
      (starts, part) => {
        const ends = part.split(",").map((end) => end.trim());
        if (starts.length * ends.length > MOST_NAMES)
          throw new CannotMove(`${cite(text)} gives over ${MOST_NAMES} names`);
        return starts.flatMap((start) => ends.map((end) => start + end));
      },
      [""],
    ),
  );
  return names.every((name) => name.split("-").every((factor) => FACTOR.test(factor))) ? names : undefined;
}

/** The names before the colon of `py312, !lint: text`, if `line` has any, and the rest. */
export function splitCondition(line: string): [names: string[] | undefined, text: string] {
  const colon = line.search(/:(?:\s|$)/);
  const names = colon < 0 ? undefined : expandNames(line.slice(0, colon).trim());
  return [names, names ? line.slice(colon + 1).trim() : line];
}

/** In the environment `env`, only the platform is left open. */
export function conditionOf(names: string[], env: string | undefined): Condition {
  const own = env?.split("-");
  const test = (factor: string): Condition => {
    if (factor.startsWith("!")) return not(test(factor.slice(1)));
    return own?.includes(factor) || ((!own || PLATFORM.test(factor)) && { factor });
  };
  return joined(
    "or",
    names.map((name) => joined("and", name.split("-").map(test))),
  );
}

export function not(condition: Condition): Condition {
  return typeof condition === "boolean" ? !condition : "not" in condition ? condition.not : { not: condition };
}

export function joined(join: "and" | "or", conditions: Condition[]): Condition {
  const decisive = join === "or";
  const flat = conditions.flatMap((part) =>
    typeof part === "object" && "join" in part && part.join === join ? part.parts : part,
  );
  const byText = new Map(flat.filter((part) => part !== !decisive).map((part) => [spellCondition(part), part]));
  const parts = [...byText.values()];
  if (parts.some((part) => part === decisive || byText.has(spellCondition(not(part))))) return decisive;
  return parts.length === 0 ? !decisive : parts.length === 1 ? parts[0] : { join, parts };
}

export function spellCondition(condition: Condition, isInside = false): string {
  if (typeof condition === "boolean") return String(condition);
  if ("test" in condition) return condition.test;
  if ("factor" in condition) return spellLookup("factor", condition.factor);
  if ("not" in condition) return `not ${spellCondition(condition.not, true)}`;
  const text = condition.parts.map((part) => spellCondition(part, true)).join(` ${condition.join} `);
  return isInside ? `(${text})` : text;
}

export function spellLookup(space: "factor" | "env", name: string): string {
  return /^[A-Za-z_]\w*$/.test(name) && !PYTHON_KEYWORD.test(name) ? `${space}.${name}` : `${space}['${name}']`;
}

const MOST_CONDITIONS = 5;

/** Each text that `textFor` gives as the conditions of `lines` hold or fail, with when it does. */
export function textsByCase<Line extends { when: Condition }>(
  lines: Line[],
  textFor: (holds: (line: Line) => boolean) => string,
): [string, Condition][] {
  const open = [
    ...new Map(
      lines.flatMap(({ when }) => (typeof when === "boolean" ? [] : [[spellCondition(when), when] as const])),
    ).values(),
  ];
  if (open.length > MOST_CONDITIONS)
    throw new CannotMove("the value depends on too many factors at once to be written as a list");
  // Only a condition that makes a difference is asked.
  const decide = (chosen: Map<string, boolean>): Map<string, Condition> => {
    const next = open[chosen.size];
    if (next === undefined)
      return new Map([[textFor(({ when }) => chosen.get(spellCondition(when)) ?? when === true), true]]);
    const [yes, no] = [true, false].map((value) => decide(new Map(chosen).set(spellCondition(next), value)));
    const texts = [...new Set([...yes.keys(), ...no.keys()])];
    return new Map(
      texts.map((text) => {
        const [a, b] = [yes.get(text) ?? false, no.get(text) ?? false];
        return [
          text,
          spellCondition(a) === spellCondition(b)
            ? a
            : joined("or", [joined("and", [next, a]), joined("and", [not(next), b])]),
        ];
      }),
    );
  };
  return [...decide(new Map())].filter(([, when]) => when !== false);
}
