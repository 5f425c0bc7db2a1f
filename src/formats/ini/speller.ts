// Finds the plainest spelling of a name or a value by trying candidates on the dialect's own parser. What no candidate
// survives is what the dialect can't hold, so writing needs no second copy of the reading rules.

import { type Equivalence, EXACT, sameData } from "../../core/compare";
import { Diagnostics, type WarningPolicy } from "../../core/diagnostic";
import { type Definition, isDefinition, isScalar, type List, type Node, type Scalar } from "../../core/document";
import { samePath } from "../../core/key-path";
import { MAX_DEPTH } from "../../core/limits";
import { sameScalar } from "../../core/scalars";
import { Source } from "../../core/source";
import type { Speller } from "../format";
import { type Dialect, spellDelimiter } from "./dialect";
import { readBare, spellLiteral } from "./literals";
import { spellNames } from "./names";
import { readIni } from "./reader";
import { VERSION_NAME } from "./typing";

export interface Spelling {
  text: string;
  /** False when only the type would be read differently. */
  isExact: boolean;
}

const REJECT_WARNINGS: WarningPolicy = (code) => (code === "comment-in-value" ? "off" : "error");
const ALLOW_WARNINGS: WarningPolicy = () => "off";
const REMEMBERED_KEYS = 4096;

export function iniEquivalence(dialect: Dialect): Equivalence {
  return {
    sameScalar(meant, read) {
      if (sameScalar(meant, read)) return true;
      if (dialect.hasTypes && meant.kind !== "float") return false;
      return (read.bare ?? read.text) === (meant.kind === "string" ? meant.text : spellLiteral(meant, dialect));
    },
    singleIsItem: !dialect.hasTypes,
  };
}

export class IniSpeller implements Speller {
  readonly delimiter: string;
  readonly keyIndent: string;
  readonly sectionDepth: number;
  readonly keyDepth: number;
  readonly dialect: Dialect;
  private readonly sameText: Equivalence;
  /** Text that means nothing special in this dialect, and so needs no trial. */
  private readonly plainName: RegExp;
  private readonly plainValue: RegExp;
  private readonly knownKeys = new Map<string, string | undefined>();

  constructor(dialect: Dialect) {
    this.dialect = { ...dialect, maxLayers: Number.POSITIVE_INFINITY };
    this.delimiter = spellDelimiter(dialect.delimiters[0], dialect.habits.spacedDelimiter);
    this.keyIndent = dialect.habits.keyIndent;
    this.sectionDepth = dialect.separator === undefined ? dialect.sectionDepth : MAX_DEPTH;
    this.keyDepth = dialect.separator === undefined ? dialect.keyDepth : MAX_DEPTH;
    this.sameText = { ...iniEquivalence(dialect), singleIsItem: false };
    const inValues = dialect.commentMarks + (dialect.quotes ?? "") + Object.values(dialect.lists ?? {}).join("");
    const inNames = inValues + dialect.delimiters + (dialect.separator ?? "");
    const without = (special: string): string =>
      [..."_./-"].filter((character) => !special.includes(character)).join("");
    this.plainName = new RegExp(`^[A-Za-z][A-Za-z0-9${without(`${inNames}./`)}]*$`);
    this.plainValue = new RegExp(`^[A-Za-z0-9${without(inValues)}]+$`);
  }

  header(path: string[], isArrayItem: boolean): string | undefined {
    const { dialect } = this;
    const { headers } = dialect;
    if (isArrayItem && !headers.arrays && !dialect.arraySections?.test(path.join("."))) return undefined;
    const enclose = (name: string): string => (isArrayItem && headers.arrays ? `[[${name}]]` : `[${name}]`);
    const isPlain =
      path.length === 1 &&
      !headers.spell &&
      this.plainName.test(path[0]) &&
      path[0].toLowerCase() !== dialect.defaultSection;
    if (isPlain) return enclose(path[0]);
    return (headers.spell?.(path) ?? spellNames(path, dialect)).map(enclose).find((line) => this.isHeader(line, path));
  }

  isHeader(line: string, path: string[]): boolean {
    const read = this.parse(`${line}\n`, REJECT_WARNINGS);
    return read?.length === 1 && read[0].kind === "header" && samePath(read[0].path, path);
  }

  key(key: string[], appends = false): string | undefined {
    const { keys } = this.dialect;
    if (key.length === 1 && !appends && this.plainName.test(key[0]) && !keys.problem?.(key[0])) return key[0];
    const identity = JSON.stringify([appends, key]);
    if (this.knownKeys.has(identity)) return this.knownKeys.get(identity);
    const candidates = (keys.spell?.(key) ?? spellNames(key, this.dialect)).map((name) =>
      appends ? `${name}[]` : name,
    );
    const found = candidates.find((name) => {
      const read = this.parseLine(`${name}${this.delimiter}100`, REJECT_WARNINGS);
      return read !== undefined && Boolean(read.appends) === appends && samePath(read.path.slice(1), key);
    });
    if (this.knownKeys.size < REMEMBERED_KEYS) this.knownKeys.set(identity, found);
    return found;
  }

  value(node: Node, name: string, like?: string): string | undefined {
    return this.spell(node, name, name.length + this.delimiter.length, like)?.text;
  }

  assignment(key: string[], node: Node, delimiter: string): string | undefined {
    const name = key[key.length - 1];
    const spelled = this.key(key);
    const value = spelled === undefined ? undefined : this.value(node, name);
    if (value !== undefined) return joinAssignment(spelled as string, delimiter, value);
    const repeated = node.kind === "array" ? this.repeatedKey(key, node) : undefined;
    const values = repeated === undefined ? [] : (node as List).items.map((item) => this.value(item, name));
    if (values.length === 0 || values.includes(undefined)) return undefined;
    return values.map((item) => joinAssignment(repeated as string, delimiter, item as string)).join("\n");
  }

  /** The key to write once for each item of `list`, if the dialect gathers such lines. */
  repeatedKey(key: string[], list: List): string | undefined {
    const { repeats, listKeys, keys, hasTypes } = this.dialect;
    if (list.items.length === 0 || !list.items.every(isScalar)) return undefined;
    const gathers = (repeats === "collect" && !hasTypes) || listKeys?.test(key[key.length - 1]);
    return gathers ? this.key(key) : keys.appends ? this.key(key, true) : undefined;
  }

  /** The first spelling that reads back as `node`, else the first that keeps its text. */
  spell(node: Node, name: string, column: number, like?: string): Spelling | undefined {
    let inexact: Spelling | undefined;
    const candidates = this.candidates(node, column);
    if (like && /^["']/.test(like)) candidates.sort((a, b) => Number(b[0] === like[0]) - Number(a[0] === like[0]));
    for (const text of candidates) {
      const read =
        isScalar(node) && this.plainValue.test(text)
          ? readBare(text, node, name, this.dialect)
          : this.read(text, name)?.node;
      if (!read) continue;
      if (sameData(node, read, EXACT)) return { text, isExact: true };
      if (!inexact && sameData(node, read, this.sameText)) inexact = { text, isExact: false };
    }
    return inexact;
  }

  /** Whether `text`, perhaps with a comment, still reads as `node`. */
  readsAs(text: string, name: string, node: Node, allowsWarnings = false): boolean {
    const read = this.read(text, name, allowsWarnings ? ALLOW_WARNINGS : REJECT_WARNINGS);
    return read !== undefined && sameData(node, read.node, this.sameText);
  }

  isFlag(key: string): boolean {
    return this.parseLine(key, REJECT_WARNINGS) !== undefined;
  }

  private candidates(node: Node, column: number): string[] {
    const { dialect } = this;
    const { values } = dialect;
    if (node.kind === "table" || node.kind === "null") return [];
    if (node.kind === "array") return values.spellList?.(node, dialect, column) ?? [];
    if (node.kind === "bytes") return values.spellBytes ? [values.spellBytes(node.text)] : [];
    if (node.kind === "string") return values.spell(node.text, dialect);
    const literal = spellLiteral(node as Scalar, dialect);
    return [literal, ...(dialect.hasTypes ? [] : values.spell(literal, dialect))];
  }

  private read(value: string, name: string, policy = REJECT_WARNINGS): Definition | undefined {
    return this.parseLine(joinAssignment(VERSION_NAME.test(name) ? "version" : "key", this.delimiter, value), policy);
  }

  /** Parses one assignment between a header and another key, which it must leave as they are. */
  private parseLine(line: string, policy: WarningPolicy): Definition | undefined {
    const last = `last0${this.delimiter}1`;
    const read = this.parse(`[first0]\n${this.keyIndent}${line}\n${this.keyIndent}${last}\n`, policy);
    return read?.length === 3 && read[1].kind === "assignment" && read[2].end - read[2].start === last.length
      ? read[1]
      : undefined;
  }

  private parse(text: string, policy: WarningPolicy): Definition[] | undefined {
    if (text.includes("\0") || text.includes("\r")) return undefined;
    const diagnostics = new Diagnostics(1, policy);
    const { outline } = readIni(Source.of("", text), this.dialect, { outline: true }, diagnostics, { needsData: true });
    return diagnostics.errorCount === 0 ? outline?.filter(isDefinition) : undefined;
  }
}

export function joinAssignment(key: string, delimiter: string, value: string): string {
  return value === "" || value[0] === "\n" ? key + delimiter.trimEnd() + value : key + delimiter + value;
}
