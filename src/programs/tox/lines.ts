// The lines of a value in tox's INI, after its comments, conditions, continuations and references to other sections.
// To refresh: tox/config/loader/ini/__init__.py and replace.py.

import { joinTrivia } from "../../core/comments";
import type { Place } from "../../core/diagnostic";
import { cite } from "../../core/diagnostic";
import type { Trivia } from "../../core/document";
import type { IniSection, IniSetting } from "../python/migration/ini-file";
import { CannotMove } from "../python/migration/ini-file";
import type { Condition } from "./factors";
import { conditionOf, joined, spellCondition, splitCondition, textsByCase } from "./factors";
import type { ToxSetting } from "./settings";
import { coreSettings, envSettings, settingNamed } from "./settings";

export interface ToxLine {
  when: Condition;
  text: string;
  above: Trivia[];
  trailing?: string;
  /** It was written without a condition. */
  isPlain?: boolean;
  /** In the file. */
  number: number;
  /** In place of `text`: a line that is continued, and some of whose parts have conditions. */
  parts?: ToxLine[];
  /** In place of `text`: the setting that the whole line refers to. */
  reference?: SettingReference;
  /** Of a line that a reference brought in: which of the value's references that was. */
  borrowed?: number;
}

export interface SettingReference {
  section: IniSection;
  setting: IniSetting;
}

export interface Reading {
  /** Undefined for lines that any environment may get. */
  env: string | undefined;
  keepsParts?: boolean;
  /** Whether TOML can refer to this setting too. */
  keeps?(reference: SettingReference): boolean;
}

/** A `CannotMove` that has its line. */
class CannotMoveLine extends CannotMove {}

export function atLine<Result>(number: number, work: () => Result): Result {
  try {
    return work();
  } catch (problem) {
    if (!(problem instanceof CannotMove) || problem instanceof CannotMoveLine) throw problem;
    throw new CannotMoveLine(`line ${number}: ${problem.message}`);
  }
}

export const lineOf = ({ source, start }: Place): number => source.line(start);
export const settingIn = (section: IniSection | undefined, name: string): IniSetting | undefined =>
  section?.settings.find((setting) => setting.name.toLowerCase() === name.toLowerCase());

const REFERENCE = /(?<!\\)\{\[([^\]{}]+)\]([\w-]+)(?::([^{}]*))?\}/;
const MOST_LINES = 200_000;
const DEEPEST = 50;

export class ToxLines {
  /** The settings whose text has been copied to where it is referred to. */
  readonly copied = new Set<IniSetting>();
  private count = 0;

  constructor(
    private readonly sections: Map<string, IniSection>,
    private readonly envSections: Map<string, IniSection>,
  ) {}

  of(setting: IniSetting, reading: Reading, depth = 0): ToxLine[] {
    if (depth > DEEPEST) throw new CannotMove(`${cite(setting.name)} refers to itself`);
    const lines = joinContinued(ownLines(setting, reading.env), reading.keepsParts === true);
    return lines.flatMap((line, index) => atLine(line.number, () => this.withReferences(line, index, reading, depth)));
  }

  private withReferences(line: ToxLine, index: number, reading: Reading, depth: number): ToxLine[] {
    if (++this.count > MOST_LINES) throw new CannotMove(`the references give over ${MOST_LINES} lines`);
    if (line.parts) {
      const parts = line.parts.map((part) => this.withReferences(part, index, { env: reading.env }, depth));
      if (parts.some((found) => found.length > 1))
        throw new CannotMove("a continued line with conditions refers to several lines");
      return [{ ...line, parts: parts.flat() }];
    }
    const match = REFERENCE.exec(line.text);
    if (!match && line.text.includes("{[")) throw new CannotMove("the key of a reference is only known when tox runs");
    if (!match) return [line];
    const { 0: whole, index: start } = match;
    const isWhole = whole === line.text;
    const [reference, env] = this.find(match, reading.env);
    if (isWhole && typeof reference === "object" && env === reading.env && reading.keeps?.(reference))
      return [{ ...line, reference, borrowed: index }];
    if (typeof reference === "object") this.copied.add(reference.setting);
    const inner =
      typeof reference === "string"
        ? [{ ...line, when: true, text: reference }]
        : this.of(reference.setting, isWhole ? { ...reading, env } : { env }, depth + 1);
    if (inner.some(({ text }) => /\\[:{}[\]]/.test(text)) && !inner.some(({ text }) => /(?<!\\)\{/.test(text)))
      throw new CannotMove(`tox keeps the backslashes in the text of ${cite(whole)}`);
    if (env !== reading.env && inner.some(({ text }) => /\{(?!toxinidir\}|tox_root\}|\/\})/.test(text)))
      throw new CannotMove(`${cite(whole)} is inherited, and worked out for another environment`);
    const found = isWhole
      ? inner
      : textsByCase(inner, (holds) =>
          inner
            .filter(holds)
            .map(({ text }) => text)
            .join("\n"),
        ).flatMap(([text, when]) =>
          (line.text.slice(0, start) + text + line.text.slice(start + whole.length)).split("\n").flatMap((spliced) => {
            const next = { when, text: spliced.trim(), above: [], number: line.number };
            return next.text === "" ? [] : this.withReferences(next, index, reading, depth + 1);
          }),
        );
    return found.flatMap((other, at) => {
      const when = joined("and", [line.when, other.when]);
      const comments =
        at === 0 ? { above: [...line.above, ...other.above], trailing: line.trailing ?? other.trailing } : {};
      return when === false ? [] : { ...other, ...comments, when, borrowed: isWhole ? index : undefined };
    });
  }

  /** The setting or the text that a reference gives, and the environment whose factors count there. */
  private find(
    [whole, name, key, fallback]: RegExpExecArray,
    env: string | undefined,
  ): [SettingReference | string, string | undefined] {
    const own = name === "tox" ? coreSettings.get(key) : undefined;
    if (own?.kind === "text") return [`{${own.name}}`, env];
    const spellings = (
      section: IniSection | undefined,
      wanted: ToxSetting | undefined,
    ): SettingReference | undefined => {
      const setting = section?.settings.find(
        (other) => wanted && settingNamed(other.name.toLowerCase())?.name === wanted.name,
      );
      return section && setting && { section, setting };
    };
    const section = this.sections.get(name === "tox" && !this.sections.has(name) ? "tox:tox" : name);
    const setting = settingIn(section, key);
    if (section && setting && /^(?:[\w-]+|testenv:.+)$/.test(name)) return [{ section, setting }, env];
    const other = /^testenv:(.+)/.exec(name)?.[1];
    const wanted = envSettings.get(key);
    const indirect = own
      ? spellings(section, own)
      : other !== undefined && this.envSections.has(other)
        ? (spellings(this.envSections.get(other), wanted) ?? spellings(this.sections.get("testenv"), wanted))
        : undefined;
    if (indirect) return [indirect, other ?? env];
    if (
      other !== undefined &&
      this.envSections.has(other) &&
      wanted?.fallback === "" &&
      wanted.kind !== "variables" &&
      wanted.name !== "pass_env"
    )
      return ["", env];
    if (fallback !== undefined && !wanted) return [fallback, env];
    throw new CannotMove(`${cite(whole)} names no setting of this file`);
  }
}

/** The names in the conditions of a setting's lines. */
export function conditionNames(setting: IniSetting): string[] {
  return setting.lines.flatMap(({ text }) => atLine(lineOf(setting), () => splitCondition(text.trim())[0] ?? []));
}

function ownLines(setting: IniSetting, env: string | undefined): ToxLine[] {
  const lines: ToxLine[] = [];
  let waiting: Trivia[] = [];
  let number = lineOf(setting) - 1;
  for (const [index, { text: raw, above }] of setting.lines.entries()) {
    number += above.length + 1;
    // Any `#` starts a comment, even that of `#egg=`.
    const mark = raw.search(/(?<!\\)#/);
    const trailing = mark < 0 ? undefined : raw.slice(mark + 1).trimEnd();
    const content = (mark < 0 ? raw : raw.slice(0, mark)).trim().replaceAll("\\#", "#");
    waiting.push(...above);
    if (content === "" && (index > 0 || trailing !== undefined)) waiting.push(trailing ?? null);
    if (content === "") continue;
    const [names, text] = atLine(number, () => splitCondition(content));
    lines.push({
      when: names ? conditionOf(names, env) : true,
      text,
      above: waiting,
      trailing,
      number,
      isPlain: !names,
    });
    waiting = [];
  }
  return lines;
}

const isContinued = ({ text }: ToxLine): boolean => text.endsWith("\\");

function joinContinued(lines: ToxLine[], keepsParts: boolean): ToxLine[] {
  const result: ToxLine[] = [];
  for (let start = 0, end = 1; start < lines.length; start = end++) {
    const first = lines[start];
    const ends = (line: ToxLine): boolean =>
      !isContinued(line) && (line.when === true || spellCondition(line.when) === spellCondition(first.when));
    while (end < lines.length && !ends(lines[end - 1])) end++;
    const run = lines.slice(start, end);
    const comments =
      run.length === 1
        ? {}
        : { above: run.flatMap(({ above, trailing }) => joinTrivia(above, trailing) ?? []), trailing: undefined };
    const hasParts =
      keepsParts &&
      first.isPlain &&
      run.some(({ when }) => typeof when !== "boolean") &&
      run.every((line, at) => (at < run.length - 1 ? /\s\\$/.test(line.text) : line.isPlain && !isContinued(line)));
    const texts = hasParts ? [] : atLine(first.number, () => textsByCase(run, (holds) => filtered(run, holds)));
    if (hasParts)
      result.push({
        ...first,
        ...comments,
        parts: run
          .filter(({ when }) => when !== false)
          .map((line) => ({ ...line, text: line.text.replace(/\s*\\$/, "") })),
      });
    const found = texts.flatMap(([text, when]) =>
      text.split("\n").flatMap((one) => (one === "" ? [] : { when, text: one, above: [], number: first.number })),
    );
    const open = found.find(isContinued);
    if (open && end < lines.length)
      throw new CannotMoveLine(
        `line ${open.number}: for some factors, this line is continued by another than the next`,
      );
    result.push(
      ...found.map((line, at) => (at === 0 ? { ...first, ...comments, when: line.when, text: line.text } : line)),
    );
  }
  return result;
}

/** The text of a run of continued lines. A last line without a condition goes if the one that it continues has gone. */
function filtered(run: ToxLine[], holds: (line: ToxLine) => boolean): string {
  const kept: ToxLine[] = [];
  let followsDropped = false;
  for (const line of run) {
    const isOrphan: boolean =
      line.isPlain === true && followsDropped && !isContinued(line) && !kept.at(-1)?.text.endsWith("\\");
    if (holds(line) && !isOrphan) kept.push(line);
    followsDropped = !holds(line) && isContinued(line);
  }
  return kept
    .map(({ text }) => text)
    .join("\n")
    .replaceAll("\\\n", "");
}

/** The condition of each of the setting's own lines. Where all fail, tox takes the key for unset. */
export function conditionsIn(setting: IniSetting, env: string | undefined): Condition[] {
  const lines = ownLines(setting, env);
  const conditions = joinContinued(lines, true).map(({ when }) => when);
  return conditions.length === 0 && lines.length > 0 ? [false] : conditions;
}
