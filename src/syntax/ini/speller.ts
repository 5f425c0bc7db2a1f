// Finds the plainest spelling of a name or a value by trying candidates on the dialect's own parser. What no candidate
// survives is what the dialect can't hold, so writing needs no second copy of the reading rules.

import { type Equivalence, EXACT, sameData } from "../../core/compare";
import { cite, Diagnostics, NO_WARNINGS, type WarningPolicy } from "../../core/diagnostic";
import {
  type Definition,
  isDefinition,
  isScalar,
  type List,
  type Node,
  type Scalar,
  type Table,
} from "../../core/document";
import { type KeyPath, samePath, type TypedPath } from "../../core/key-path";
import { sameScalar } from "../../core/scalars";
import { Source } from "../../core/source";
import type { NewKey, Parsed, Speller, TextList, TextListHints } from "../format";
import { type Dialect, extend, spellDelimiter } from "./dialect";
import { readBare, spellLiteral } from "./literals";
import { repeatSpec } from "./meaning";
import { spellNames } from "./names";
import { placeNewKey, placeNewSection } from "./new-key";
import { readIni } from "./reader";
import { keyDepth, sectionDepth } from "./syntax";
import { textList } from "./text-list";
import { VERSION_NAME } from "./typing";

export interface Spelling {
  text: string;
  /** False when only the type would be read differently. */
  isExact: boolean;
}

const REJECT_WARNINGS: WarningPolicy = (code) => (code === "comment-in-value" ? "off" : "error");
const REMEMBERED_KEYS = 4096;

export function iniEquivalence(dialect: Dialect): Equivalence {
  return {
    sameScalar(meant, read) {
      if (sameScalar(meant, read)) return true;
      if (dialect.meaning.hasTypes && meant.kind !== "float") return false;
      return (read.bare ?? read.text) === (meant.kind === "string" ? meant.text : spellLiteral(meant, dialect));
    },
    singleIsItem: !dialect.meaning.hasTypes,
  };
}

export class IniSpeller implements Speller {
  readonly delimiter: string;
  readonly keyIndent: string;
  readonly commentMark: string;
  readonly takesTrailingComments: boolean;
  readonly sectionDepth: number;
  readonly keyDepth: number;
  readonly dialect: Dialect;
  private readonly sameText: Equivalence;
  /** Text that means nothing special in this dialect, and so needs no trial. */
  private readonly plainName: RegExp;
  private readonly plainValue: RegExp;
  private readonly knownKeys = new Map<string, string | undefined>();

  constructor(dialect: Dialect) {
    this.dialect = extend(dialect, { syntax: { maxLayers: Number.POSITIVE_INFINITY } });
    this.delimiter = spellDelimiter(dialect.syntax.delimiters[0], dialect.style.spacedDelimiter);
    this.keyIndent = dialect.style.keyIndent;
    this.commentMark = dialect.syntax.commentMarks[0];
    this.takesTrailingComments = dialect.syntax.inlineMarks !== "" && !dialect.style.avoidsInlineComments;
    this.sectionDepth = sectionDepth(dialect.syntax);
    this.keyDepth = keyDepth(dialect.syntax);
    this.sameText = { ...iniEquivalence(dialect), singleIsItem: false };
    const inValues =
      dialect.syntax.commentMarks + (dialect.syntax.quotes ?? "") + Object.values(dialect.syntax.lists ?? {}).join("");
    const inNames = inValues + dialect.syntax.delimiters + (dialect.syntax.separator ?? "");
    const without = (special: string): string =>
      [..."_./-"].filter((character) => !special.includes(character)).join("");
    this.plainName = new RegExp(`^[A-Za-z][A-Za-z0-9${without(`${inNames}./`)}]*$`);
    this.plainValue = dialect.style.bareValues ?? new RegExp(`^[A-Za-z0-9${without(inValues)}]+$`);
  }

  header(path: string[], isArrayItem: boolean): string | undefined {
    const { dialect } = this;
    const { headers } = dialect.syntax;
    const { spellHeader } = dialect.style;
    if (path.length > this.sectionDepth) return undefined;
    if (this.blockIndent(path) !== undefined) {
      const key = isArrayItem ? undefined : this.key(path.slice(1));
      return key && key + this.delimiter.trimEnd();
    }
    if (isArrayItem && !headers.arrays && !dialect.meaning.sections?.entryAt([path.join(".")])?.repeats)
      return undefined;
    const enclose = (name: string): string => (isArrayItem && headers.arrays ? `[[${name}]]` : `[${name}]`);
    const isPlain =
      path.length === 1 &&
      !spellHeader &&
      this.plainName.test(path[0]) &&
      path[0].toLowerCase() !== dialect.meaning.defaultSection;
    if (isPlain) return enclose(path[0]);
    return (spellHeader?.(path) ?? spellNames(path, dialect.syntax))
      .map(enclose)
      .find((line) => this.isHeader(line, path));
  }

  blockIndent(path: string[]): string | undefined {
    return path.length > 1 ? this.dialect.style.blockIndent : undefined;
  }

  levelIndent(path: string[]): string | undefined {
    return this.dialect.style.levelIndent?.repeat(path.length);
  }

  trailerStart(source: Source): number {
    return this.dialect.style.trailerStart?.(source) ?? -1;
  }

  isHeader(line: string, path: string[]): boolean {
    // Such a header has only its last name, and any will do for those before it.
    const outer = this.dialect.style.levelIndent === undefined ? [] : path.slice(1).map(() => "a");
    const above = outer.map((_, depth) => `[${this.dialect.style.spellHeader?.(outer.slice(0, depth + 1))[0]}]\n`);
    const read = this.parse(`${above.join("")}${line}\n`, REJECT_WARNINGS)?.slice(outer.length);
    return (
      read?.length === 1 && read[0].kind === "header" && samePath(read[0].path, [...outer, ...path.slice(outer.length)])
    );
  }

  key(key: string[], appends = false): string | undefined {
    const { keys } = this.dialect.syntax;
    if (key.length === 1 && !appends && this.plainName.test(key[0]) && !keys.problem?.(key[0])) return key[0];
    const identity = JSON.stringify([appends, key]);
    if (this.knownKeys.has(identity)) return this.knownKeys.get(identity);
    const candidates = (this.dialect.style.spellKey?.(key) ?? spellNames(key, this.dialect.syntax)).map((name) =>
      appends ? `${name}[]` : name,
    );
    const found = candidates.find((name) => {
      const read = this.parseLine(`${name}${this.delimiter}100`, REJECT_WARNINGS);
      return (
        read !== undefined &&
        Boolean(read.appends) === appends &&
        samePath(read.path.slice(this.sectionDepth > 0 ? 1 : 0), key)
      );
    });
    if (this.knownKeys.size < REMEMBERED_KEYS) this.knownKeys.set(identity, found);
    return found;
  }

  value(node: Node, name: string, like?: string): string | undefined {
    return this.spell(node, name, name.length + this.delimiter.length, like)?.text;
  }

  asTyped({ kind, bare }: Scalar, like = ""): string | undefined {
    const { isExpression } = this.dialect.meaning;
    // An expression may replace an expression. Any other text is data, and is quoted.
    const isFitting =
      (kind !== "string" && !/^["']/.test(like) && !bare?.startsWith("0o")) ||
      bare === like ||
      (isExpression?.(like, false) && isExpression(bare ?? "", false));
    return isFitting ? bare : undefined;
  }

  asBare(text: string, name: string, like = ""): Node | undefined {
    const { habits } = this.dialect;
    const read = habits && !/^["']/.test(like) && !text.includes("\n") ? this.read(text, name, NO_WARNINGS) : undefined;
    if (!read || read.node.kind === "table" || read.node.source.text(read.valueStart, read.end) !== text)
      return undefined;
    // Where the file has quotes they are syntax, and can protect text that would read as something else.
    if (!habits?.avoidsQuotes && read.node.bare === undefined) return undefined;
    read.node.bare = text;
    return read.node;
  }

  prefixOf(key: string): string {
    return this.dialect.syntax.keys.prefix?.exec(key)?.[0] ?? "";
  }

  textList(text: string, path: string[], hints: TextListHints): TextList | undefined {
    return textList(text, path, hints, this.dialect);
  }

  placeNewKey(parsed: Parsed, path: TypedPath): NewKey {
    return placeNewKey(parsed, path, this.dialect);
  }

  placeNewSection(root: Table, path: string[]): "first" | "last" | undefined {
    return placeNewSection(root, path, this.dialect);
  }

  keyProblem(path: KeyPath): [string, string] | undefined {
    const { title, syntax } = this.dialect;
    const name = path.findLast((part) => typeof part === "string") as string;
    if (syntax.needsSection && path.length === 1)
      return [`${title} has no keys outside a section`, `name the section too, as in SECTION.${name}`];
    if (this.takesNoValue(name))
      return [`${cite(name)} takes no value in ${title}`, "set it to true, or unset it to turn it off"];
    const problem = syntax.keys.problem?.(name);
    return problem ? [`${title} can't hold the name ${cite(name)}`, problem] : undefined;
  }

  assignment(key: string[], node: Node, delimiter: string): string | undefined {
    const name = key[key.length - 1];
    const spelled = this.key(key);
    if (this.takesNoValue(name)) return node.kind === "boolean" && node.text === "true" ? spelled : undefined;
    const value = spelled === undefined ? undefined : this.value(node, name);
    if (value !== undefined) return joinAssignment(spelled as string, delimiter, value);
    const repeated = node.kind === "array" ? this.repeatedKey(key, node) : undefined;
    const values = repeated === undefined ? [] : (node as List).items.map((item) => this.value(item, name));
    if (values.length === 0 || values.includes(undefined)) return undefined;
    return values.map((item) => joinAssignment(repeated as string, delimiter, item as string)).join("\n");
  }

  /** The key to write once for each item of `list`, if the dialect gathers such lines. */
  repeatedKey(key: string[], list: List): string | undefined {
    const { repeats, hasTypes } = this.dialect.meaning;
    const { keys } = this.dialect.syntax;
    if (list.items.length === 0 || !list.items.every(isScalar)) return undefined;
    const gathers = (repeats === "collect" && !hasTypes) || repeatSpec(this.dialect.meaning, key)?.repeats;
    return gathers ? this.key(key) : keys.appends ? this.key(key, true) : undefined;
  }

  /** The first spelling that reads back as `node`, else the first that keeps its text. */
  spell(node: Node, name: string, column: number, like?: string): Spelling | undefined {
    if (this.takesNoValue(name)) return undefined;
    let inexact: Spelling | undefined;
    const candidates = this.candidates(node, column);
    if (this.dialect.habits && node.kind !== "table" && node.bare?.includes("\n") === false)
      candidates.unshift(node.bare);
    const { isExpression } = this.dialect.meaning;
    if (node.kind === "string" && isExpression?.(node.text, true) && node.isEvaluated !== false)
      candidates.unshift(node.text);
    else if (like && /^["'\n[]/.test(like))
      candidates.sort((a, b) => Number(b[0] === like[0]) - Number(a[0] === like[0]));
    for (const text of candidates) {
      const read =
        isScalar(node) && this.plainValue.test(text)
          ? readBare(text, node, name, this.dialect)
          : this.read(text, name)?.node;
      if (!read) continue;
      if (sameData(node, read, node.kind === "string" && node.isOnlyText ? this.sameText : EXACT))
        return { text, isExact: true };
      if (!inexact && sameData(node, read, this.sameText)) inexact = { text, isExact: false };
    }
    return inexact;
  }

  /** Whether `text`, perhaps with a comment, still reads as `node`. */
  readsAs(text: string, name: string, node: Node, allowsWarnings = false): boolean {
    const read = this.read(text, name, allowsWarnings ? NO_WARNINGS : REJECT_WARNINGS);
    return read !== undefined && sameData(node, read.node, this.sameText);
  }

  takesNoValue(name: string): boolean {
    const { keys } = this.dialect.meaning;
    return keys?.hasRole("no-value") === true && keys.entryAt([name])?.role === "no-value";
  }

  isFlag(key: string): boolean {
    return this.parseLine(key, REJECT_WARNINGS) !== undefined;
  }

  private candidates(node: Node, column: number): string[] {
    const { dialect } = this;
    const { style } = dialect;
    if (node.kind === "table" || node.kind === "null") return [];
    if (node.kind === "array") return style.spellList?.(node, dialect, column) ?? [];
    if (node.kind === "bytes") return style.spellBytes ? [style.spellBytes(node.text)] : [];
    if (node.kind === "string") return style.spellString(node.text, dialect);
    const literal = spellLiteral(node as Scalar, dialect);
    return [literal, ...(dialect.meaning.hasTypes ? [] : style.spellString(literal, dialect))];
  }

  private read(value: string, name: string, policy = REJECT_WARNINGS): Definition | undefined {
    const standIn = VERSION_NAME.test(name) ? "version" : "key";
    const key = this.dialect.style.dependsOnKey?.(name) ? name : standIn;
    return this.parseLine(joinAssignment(key, this.delimiter, value), policy);
  }

  /** Parses one assignment between two other statements, which it must leave as they are. */
  private parseLine(line: string, policy: WarningPolicy): Definition | undefined {
    const last = `last0${this.delimiter}1`;
    const first = this.sectionDepth > 0 ? "[first0]" : `first0${this.delimiter}1`;
    const read = this.parse(`${first}\n${this.keyIndent}${line}\n${this.keyIndent}${last}\n`, policy);
    return read?.length === 3 && read[1].kind === "assignment" && read[2].end - read[2].start === last.length
      ? read[1]
      : undefined;
  }

  private parse(text: string, policy: WarningPolicy): Definition[] | undefined {
    if (text.includes("\0") || text.includes("\r")) return undefined;
    const diagnostics = new Diagnostics(1, policy);
    const [{ outline }] = readIni(Source.of("", text), this.dialect, { asData: true, isTrial: true }, diagnostics);
    return diagnostics.errorCount === 0 ? outline?.filter(isDefinition) : undefined;
  }
}

export function joinAssignment(key: string, delimiter: string, value: string): string {
  return value === "" || value[0] === "\n" ? key + delimiter.trimEnd() + value : key + delimiter + value;
}
