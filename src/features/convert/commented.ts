// Turns an INI file's commented-out settings into TOML, so that they can be uncommented. When in doubt, a line is prose.

import { Byte, skipSpace } from "../../core/bytes";
import { BLANK_LINE, spellTrailing } from "../../core/comments";
import { Diagnostics, NO_WARNINGS } from "../../core/diagnostic";
import type { Definition, Document, Node, Table, Trivia } from "../../core/document";
import { isDefinition, isScalar, isTableArray, itemsOf, newTable, walk } from "../../core/document";
import { Source } from "../../core/source";
import type { Input } from "../../formats/input";
import type { FileKeys } from "../../keys/file-keys";
import type { Parsed, Speller } from "../../syntax/format";
import { spellFlat, spellKey, spellValue } from "../../syntax/toml/spelling";
import { TOML_SPELLER } from "../../syntax/toml/writer";
import { isSentence, wordSet, wordsOf } from "./prose";
import { valuesIn } from "./retype";

const ASSIGNMENT =
  /^([ \t]*)((?:[A-Za-z_+@$][\w.@+$/*-]{0,99}(?:\[[^\]\s]{0,99}\])?)(?: [a-z][\w-]{0,30}){0,4})([ \t]*)(=(?!=)|:(?= |$))[ \t]*(.*)$/;
const HEADER = /^([ \t]*)\[+[^[\]]{1,200}\]+[ \t]*(?:[;#].*)?$/;
const LONE_KEY = /^[A-Za-z][\w-]{2,60}$/;
// These open a remark or explain a value, as in `Note: …` and `off = never`.
const NO_KEY = wordSet(
  "note notes todo fixme warning example examples e.g. i.e. see usage syntax default true false yes no on off none null",
);
const RULE = /^[#;=*~_+ -]*[#;=*~_-]{4}[#;=*~_+ -]*$/;

/** Gives a made-up document the types that the file's own gets. */
type Typer = (document: Document) => void;

export class CommentedSettings {
  private readonly speller: Speller | undefined;
  /** The names in use, in lower case. */
  private readonly liveNames = new Set<string>();
  private usesColons = false;
  private hasSpacedNames = false;
  private section: string[] = [];
  private readonly contexts: string[] = [];

  constructor(
    private readonly input: Input,
    private readonly keys: FileKeys | undefined,
    private readonly applyTypes: Typer,
    /** Otherwise a comment keeps every word, since it is the only copy. */
    private readonly mayRespell: boolean,
  ) {
    this.speller = input.format.speller?.();
  }

  convert({ root }: Document): void {
    const owners: [node: Node, section: string[], name: string][] = [];
    const collect = (table: Table, path: string[], section: string[]): void => {
      for (const [name, entry] of table.entries)
        for (const node of isTableArray(entry) ? entry.items : [entry]) {
          const inner = node.kind === "table" ? [...path, name] : path;
          const isSection = node.kind === "table" && node.style !== "dotted" && node.style !== "inline";
          if (isSection || node.kind === "array" || (node.above && node.above !== BLANK_LINE))
            owners.push([node, isSection ? inner : section, name]);
          if (node.kind === "table") collect(node, inner, isSection ? inner : section);
        }
    };
    collect(root, [], []);
    owners.push([root, [], ""]);
    const isCandidate = (piece: Trivia): boolean =>
      typeof piece === "string" && (/[=:;[]/.test(piece) || this.isLoneKey(piece));
    const triviaOf = (node: Node): (readonly Trivia[] | undefined)[] => [
      node.above,
      isScalar(node) ? undefined : node.footer,
    ];
    if (
      !owners.some(
        ([node]) =>
          (node.kind === "array" && node.repeated) || triviaOf(node).some((trivia) => trivia?.some(isCandidate)),
      )
    )
      return;
    this.learnHabits(root);
    const rank = (node: Node): number => (node === root ? Number.MAX_SAFE_INTEGER : node.keyStart);
    for (const [node, section, name] of owners.sort(([a], [b]) => rank(a) - rank(b))) {
      const isHeader = node.kind === "table" && node.style === "header";
      if (node === root) root.footer = this.convertRun(root.footer);
      else node.above = this.convertRun(node.above, isHeader);
      if (isHeader) this.section = section;
      if (node.kind === "array" && node.repeated)
        for (const item of node.items) item.above = this.convertRun(item.above, false, name);
    }
  }

  private learnHabits(root: Table): void {
    for (const { names, node } of valuesIn(root)) {
      const name = names[names.length - 1];
      this.liveNames.add(name.toLowerCase());
      this.hasSpacedNames ||= name.includes(" ");
      this.usesColons ||= node.source.padded[skipSpace(node.source.padded, node.keyEnd)] === Byte.Colon;
    }
  }

  /** `listName` is the key of the list in whose brackets the run stands. */
  private convertRun(
    run: readonly Trivia[] | undefined,
    isAboveHeader = false,
    listName?: string,
  ): readonly Trivia[] | undefined {
    if (!run || run === BLANK_LINE) return run;
    const result: Trivia[] = [];
    let endsInSetting = false;
    for (let at = 0; at < run.length; ) {
      const [lines, used] = this.header(run, at) ?? this.setting(run, at, listName) ?? [undefined, 1];
      for (const line of lines ?? [run[at]]) result.push(line);
      endsInSetting = lines !== undefined;
      at += used;
    }
    // The writer would put its blank line above them, and so give them to the wrong section.
    if (isAboveHeader && endsInSetting && !run.includes(null)) result.push(null);
    return closeBoxes(result);
  }

  private header(run: readonly Trivia[], at: number): [string[], number] | undefined {
    const line = run[at];
    const indent = typeof line === "string" ? HEADER.exec(line)?.[1] : undefined;
    if (indent === undefined) return undefined;
    const hasSettings = run.slice(at + 1, at + 4).some((next) => typeof next === "string" && ASSIGNMENT.test(next));
    if (indent !== "" && !hasSettings && /^\s*\[[^\]]* /.test(line as string)) return undefined;
    const header = this.read((line as string).trimStart())?.outline.findLast(isDefinition);
    if (header?.kind !== "header") return undefined;
    const isNested = this.speller?.levelIndent?.([]) !== undefined;
    this.section = header.path.map((name, depth) =>
      isNested && depth < header.path.length - 1 ? this.section[depth] : name,
    );
    const isArrayItem = header.parent.entries.get(header.name)?.kind === "array";
    return [[indent + TOML_SPELLER.header(this.section, isArrayItem) + spellTrailing("#", header.node)], 1];
  }

  private setting(run: readonly Trivia[], at: number, listName: string | undefined): [string[], number] | undefined {
    const line = run[at];
    if (typeof line !== "string") return undefined;
    const match = ASSIGNMENT.exec(line);
    if (match ? !this.isSetting(match, run[at - 1]) : !this.isLoneKey(line)) return undefined;
    const indent = match?.[1] ?? "";
    const lines = [line.trimStart(), ...continuation(run, at, indent)];
    const whole = this.readSetting(lines);
    const found = whole ?? (lines.length > 1 ? this.readSetting(lines.slice(0, 1)) : undefined);
    if (!found) return undefined;
    const { key, node } = found;
    const isItem = key.length === 1 && key[0] === listName;
    const start = isItem ? "" : `${spellKey(key)} = `;
    const value = isItem
      ? `${itemsOf(node).map(spellFlat).join(", ")},`
      : spellValue(node, start.length + indent.length + 1);
    const isRespelled = !this.mayRespell && node.kind === "boolean" && node.bare && node.bare !== node.text;
    if (isRespelled && match)
      node.trailing = ` was ${node.bare}${node.trailing === undefined ? "" : `;${node.trailing}`}`;
    const notes = (node.above ?? []).filter((piece) => typeof piece === "string");
    const spelled = `${start}${value}${spellTrailing("#", node)}`.split("\n");
    const original = asciiWords(whole ? lines : lines.slice(0, 1));
    if (!this.mayRespell && !isItem && !asciiWords(spelled.map(withOwnWord)).includes(original) && !line.includes("\\"))
      return undefined;
    // Inside a string, a space that only sets the text off from the mark would become data.
    const margin = node.kind === "string" && spelled.length > 1 ? "" : indent;
    return [[...notes, ...spelled.map((text) => margin + text)], whole ? lines.length : 1];
  }

  private isLoneKey(line: string): boolean {
    return (
      this.input.format.writesFlags === true &&
      LONE_KEY.test(line) &&
      /.[-_A-Z]|^Color$/.test(line) &&
      /[a-z]/.test(line)
    );
  }

  private isSetting([, indent, key, gap, delimiter, rest]: RegExpExecArray, above: Trivia | undefined): boolean {
    const value = rest.replace(/(?:^|\s)[;#].*/, "").trim();
    const name = key.toLowerCase();
    const isKnown =
      this.liveNames.has(name) || this.keys?.entryAt([...this.section, key])?.name.includes("*") === false;
    if (delimiter === ":" && (!this.usesColons || /^[A-Z]/.test(key) || (indent.length > 1 && !isKnown))) return false;
    if (key.includes(" ") && !isKnown && (!this.hasSpacedNames || gap === "" || isSentence(key))) return false;
    const isTight = indent === "";
    if (
      (NO_KEY.has(name) || /^[A-Z]\d*$/.test(key)) &&
      !isKnown &&
      !(isTight && delimiter === "=" && !isSentence(value))
    )
      return false;
    if (/^("[^"]*"|'[^']*')$/.test(value) || !/\s/.test(value)) {
      // The end of a sentence that began above.
      const endsSentence =
        /[\p{L}\d"')][.,]$/u.test(value) && typeof above === "string" && isSentence(above) && !/[.:]$/.test(above);
      return isTight || (!endsSentence && (value !== "" || delimiter === "=" || isKnown || key.includes("_")));
    }
    const takesText = wordsOf(key).some((word) =>
      /^(?:name|title|text|description|message|comment|subject|string|prompt|label)$/.test(word),
    );
    if (isTight)
      return delimiter === "="
        ? /^[a-z]|[_.]|[a-z][A-Z]/.test(key) || isKnown || takesText || !isSentence(value)
        : takesText || !isSentence(value);
    // A row of a table, or what a key is for.
    if (
      /\S {4}/.test(value) ||
      (!isKnown && !takesText && (/^[A-Z][a-z]+ [a-z]+ /.test(value) || /^[A-Z][a-z]+$/.test(key)))
    )
      return false;
    if (/\s=\s/.test(value) || (isSentence(value) && !(takesText && !value.endsWith(".")))) return false;
    // `low = fast compression` explains a value.
    return isKnown || takesText || /[_.]/.test(key) || !/^[\p{L} ]+\.?$/u.test(value);
  }

  private readSetting(lines: string[]): { key: string[]; node: Node } | undefined {
    const document = this.read(lines.join("\n"));
    const [setting, other] = document?.outline.filter(({ kind }) => kind === "assignment") ?? [];
    if (!document || setting?.kind !== "assignment" || other) return undefined;
    const depth = this.depth;
    const own = depth === 0 ? document.root : (document.outline[depth - 1] as Definition).node;
    let root = own as Table;
    for (const name of this.section.toReversed()) {
      const outer = newTable("header", root.source, 0, 0);
      outer.entries.set(name, root);
      root = outer;
    }
    this.applyTypes({ ...document, root });
    const [value] = valuesIn(own as Table);
    return value && itemsOf(value.node).every(({ kind }) => kind !== "bytes")
      ? { key: value.names, node: value.node }
      : undefined;
  }

  /** How many headers a made-up file needs above a setting. */
  private get depth(): number {
    if (this.speller?.levelIndent?.([]) !== undefined) return this.section.length;
    this.contexts[1] ??= this.speller?.header(["a"], false) ?? "";
    return this.contexts[1] === "" ? 0 : 1;
  }

  /** `text` as the file's dialect reads it, below made-up headers. */
  private read(text: string): Parsed["outlined"] | undefined {
    const { format, options } = this.input;
    const headers = Array.from({ length: this.depth }, (_, level) => {
      this.contexts[level + 1] ??= this.speller?.header(Array(level + 1).fill("a"), false) ?? "";
      return `${this.contexts[level + 1]}\n`;
    });
    const source = Source.of("", `${headers.join("")}${text}\n`);
    const parsed = format.parse(
      source,
      { ...options, repeatedSections: undefined, asData: true },
      new Diagnostics(1, NO_WARNINGS),
    );
    return parsed.isValid && parsed.outlined.outline.filter(isDefinition).length === headers.length + 1
      ? parsed.outlined
      : undefined;
  }
}

const asciiWords = (lines: string[]): string =>
  lines
    .join(" ")
    .replace(/[^A-Za-z\d]+/g, " ")
    .trim();

/** `ssl = true # was On` as `ssl = On`. */
const withOwnWord = (line: string): string =>
  line.replace(/= (?:true|false) # was (\w+)(;|$)/, (_, word: string, mark: string) => `= ${word}${mark && " ;"}`);

/** Gives commented-out booleans their own words back, on the way from TOML to INI. */
export function restoreWords({ root, source }: Document): void {
  const restore = (run: readonly Trivia[] | undefined): typeof run =>
    run === BLANK_LINE ? run : run?.map((piece) => (typeof piece === "string" ? withOwnWord(piece) : piece));
  if (!source.bytes.includes("e # was ")) return;
  walk(root, (node) => {
    node.above = restore(node.above);
    if (!isScalar(node)) node.footer = restore(node.footer);
  });
}

const MOST_LINES = 200;

/** The lines after `at` that go on with its value: deeper ones that are no prose, and those after a backslash. */
function continuation(run: readonly Trivia[], at: number, indent: string): string[] {
  const lines: string[] = [];
  let previous = run[at] as string;
  for (const line of run.slice(at + 1, at + MOST_LINES)) {
    if (typeof line !== "string" || line.trim() === "") break;
    const isDeeper = line.search(/\S/) > indent.length + Number(indent === "" && line[0] === " ");
    if (!previous.endsWith("\\")) {
      if (!isDeeper || /^\s*[;#]/.test(line)) break;
      const isProse = isSentence(line) || /^\s*[A-Z][a-z]+ [a-z]|[a-z][.:]$/.test(line);
      if (isProse) return [];
    }
    lines.push(line.startsWith(indent) ? line.slice(indent.length) : line);
    previous = line;
  }
  return lines;
}

/** Changes the marks that close a banner's lines, as those that open them have changed. */
function closeBoxes(run: Trivia[]): Trivia[] {
  const closes = (piece: Trivia | undefined): piece is string => typeof piece === "string" && piece.endsWith(";");
  const isRule = (piece: Trivia | undefined): boolean =>
    typeof piece === "string" && piece.length < 400 && RULE.test(piece);
  for (let start = 0; start < run.length; start++) {
    let end = start;
    while (closes(run[end])) end++;
    const isBox = end > start && run.slice(Math.max(0, start - 1), end + 1).some(isRule);
    for (let at = start; at < end; at++) {
      const line = run[at] as string;
      let cut = line.length;
      while (line[cut - 1] === ";") cut--;
      const isEdge =
        isBox &&
        (!/\S/.test(line[cut - 1] ?? "") ||
          isRule(line) ||
          [run[start - 1], run[end]].some((rule) => isRule(rule) && (rule as string).length === line.length));
      if (isEdge || line.length - cut > 1) run[at] = line.slice(0, cut) + "#".repeat(line.length - cut);
    }
    start = end;
  }
  return run;
}
