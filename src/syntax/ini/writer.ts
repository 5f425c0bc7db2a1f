import { hoistComments, hoistTrailing, spellTrailing, spellTrivia } from "../../core/comments";
import { cite } from "../../core/diagnostic";
import {
  type Document,
  describeKind,
  inPlaceOf,
  isScalar,
  type List,
  type Node,
  newScalar,
  type Table,
  walk,
} from "../../core/document";
import { Refusal } from "../../core/failure";
import { markText } from "../../keys/typing";
import type { WriteContext } from "../format";
import { type Entry, type Section, type SectionSyntax, writeSections } from "../sections";
import { spellFlat } from "../toml/spelling";
import { fitTomlValues } from "../toml/writer";
import type { Dialect } from "./dialect";
import { asComment, TableFitter } from "./fit";
import { IniSpeller, joinAssignment, type Spelling } from "./speller";

export function writeIni(document: Document, dialect: Dialect, context: WriteContext): Buffer {
  const { title, whyNotData } = dialect;
  if (whyNotData) throw new Refusal(`${title} can't be written from data: ${whyNotData[0]}`, "edit it with set");
  const speller = new IniSpeller(dialect);
  fitTomlValues(document.root, title, context, {
    bytes: dialect.style.spellBytes !== undefined,
    hugeIntegers: !dialect.meaning.hasTypes,
  });
  if (dialect.meaning.keys) markText(document.root, dialect.meaning.keys);
  const fitter = new TableFitter(document.root, speller, dialect, context);
  fitter.fit();
  dialect.style.fit?.(document, context);
  if (dialect.style.levelIndent !== undefined) giveEachTableAHeader(document);
  const lines = new IniLines(speller, fitter, context);
  const output = writeSections(document, lines);
  if (lines.leftOut) pruneEmptyKeys(document.root);
  return dialect.style.finish?.(output) ?? output;
}

class IniLines implements SectionSyntax {
  readonly commentMark: string;
  readonly keyIndent: string;
  readonly keepsDirectives: boolean;
  readonly rootHeader: string | undefined;
  leftOut = false;
  private isInBlock = false;
  private readonly dialect: Dialect;

  constructor(
    private readonly speller: IniSpeller,
    private readonly fitter: TableFitter,
    private readonly context: WriteContext,
  ) {
    const { dialect } = speller;
    this.dialect = dialect;
    this.commentMark = dialect.syntax.commentMarks[0];
    this.keyIndent = speller.keyIndent;
    this.keepsDirectives = context.isSameDialect;
    this.rootHeader =
      dialect.syntax.needsSection && dialect.meaning.defaultSection !== undefined
        ? `[${dialect.meaning.defaultSection}]\n`
        : undefined;
  }

  blockIndent(path: string[]): string | undefined {
    return this.speller.blockIndent(path);
  }

  levelIndent(path: string[]): string | undefined {
    return this.speller.levelIndent(path);
  }

  header({ path, table, isArrayItem }: Section): string {
    const header = this.fitter.header(path, isArrayItem) as string;
    this.isInBlock = this.blockIndent(path) !== undefined;
    this.dialect.style.review?.({ node: table, names: path, spelled: header }, this.context);
    const line = header + spellTrailing(this.commentMark, table);
    if (line === header || (this.speller.takesTrailingComments && this.speller.isHeader(line, path)))
      return `${line}\n`;
    hoistTrailing(table);
    return `${header}\n`;
  }

  assignment({ key, node, parent }: Entry, indent: string): string {
    const { speller } = this;
    const name = key[key.length - 1];
    const spelledKey = speller.key(key) as string;
    const takesNoValue = this.speller.takesNoValue(name);
    if (takesNoValue && node.kind === "boolean" && node.text === "true") {
      hoistTrailing(node);
      return `${indent}${spelledKey}\n`;
    }
    if (node.kind === "array" && this.dialect.style.repeatsKeyFor?.(node))
      return this.repeatedLines(spelledKey, name, node, indent, parent);
    const spelling = this.spell(node, name, spelledKey);
    if (spelling)
      this.dialect.style.review?.(
        { node, parent, names: key, spelled: spelledKey, value: spelling.text },
        this.context,
      );
    if (spelling) return indent + this.line(spelledKey, name, node, spelling);
    const repeatedKey = node.kind === "array" && !takesNoValue ? speller.repeatedKey(key, node) : undefined;
    if (repeatedKey !== undefined)
      this.dialect.style.review?.({ node, parent, names: key, spelled: repeatedKey, value: "" }, this.context);
    if (repeatedKey !== undefined) return this.repeatedLines(repeatedKey, name, node as List, indent, parent);
    const nearest = this.nearest(node, name, spelledKey);
    if (nearest) {
      parent.entries.set(name, nearest[0]);
      const line = this.line(spelledKey, name, ...nearest);
      node.above = nearest[0].above;
      return indent + line;
    }
    node.above = asComment(name, node);
    parent.entries.delete(name);
    this.leftOut = true;
    return "";
  }

  private spell(node: Node, name: string, key: string): Spelling | undefined {
    const { speller } = this;
    // Only the dialect that a spelling came from is sure to give it the same meaning.
    const own = this.context.isSameDialect && isScalar(node) ? node.source.text(node.start, node.end) : undefined;
    if (own && !/[\r\n]/.test(own) && speller.readsAs(own, name, node, true)) return { text: own, isExact: true };
    return this.ifFitting(speller.spell(node, name, key.length + speller.delimiter.length));
  }

  /** In a block every line is a key, so no value there can go on below its own. */
  private ifFitting(spelling: Spelling | undefined): Spelling | undefined {
    return this.isInBlock && spelling?.text.includes("\n") ? undefined : spelling;
  }

  private line(key: string, name: string, node: Node, { text, isExact }: Spelling): string {
    const { speller, dialect } = this;
    if (!isExact && dialect.meaning.hasTypes) {
      this.context.diagnostics.warn(
        "type-not-kept",
        node,
        `${cite(text)} will be read back from ${this.dialect.title} as text, not as a float`,
        "a schema, or --types loose, restores the type",
      );
    }
    const isFlag =
      dialect.style.flags &&
      node.kind === "boolean" &&
      node.text === "true" &&
      (node.bare === undefined || node.start === node.end) &&
      speller.isFlag(key);
    const comment = spellTrailing(this.commentMark, node);
    if (comment !== "" && (!speller.takesTrailingComments || !speller.readsAs(text + comment, name, node)))
      hoistTrailing(node);
    return `${isFlag ? key : joinAssignment(key, speller.delimiter, text)}${spellTrailing(this.commentMark, node)}\n`;
  }

  private repeatedLines(key: string, name: string, list: List, indent: string, parent: Table): string {
    const trivia = (node: Node): string =>
      node.above ? spellTrivia(node.above, this.commentMark, indent, this.keepsDirectives) : "";
    hoistTrailing(list);
    let text = "";
    list.items = list.items.flatMap((item) => {
      item.source.countAllocation();
      const spelling = this.spell(item, name, key);
      const written: [Node, Spelling] | undefined = spelling ? [item, spelling] : this.nearest(item, name, key);
      if (!written) item.above = asComment(name, item);
      const line = written ? indent + this.line(key, name, ...written) : "";
      text += trivia(written?.[0] ?? item) + line;
      return written ? [written[0]] : [];
    });
    if (list.items.length === 0) parent.entries.delete(name);
    this.leftOut ||= list.items.length === 0;
    return text + spellTrivia(list.footer ?? [], this.commentMark, indent);
  }

  /** Reports a value that the dialect can't hold, and finds the closest text that it can. */
  private nearest(node: Node, name: string, key: string): [Node, Spelling] | undefined {
    const text = isScalar(node) ? node.text : this.flatten(node);
    if (!isScalar(node)) hoistComments(node);
    const oneLine = text.replace(/\s*[\x00-\x08\x0a-\x1f\u2028\u2029]\s*/g, " ").trim();
    for (const candidate of [text, text.trim(), oneLine, oneLine.replace(/\\+$/, "")]) {
      const string = inPlaceOf(node, newScalar("string", candidate, node.source, node.start, node.end));
      const spelling = this.ifFitting(this.speller.spell(string, name, key.length));
      if (!spelling) continue;
      this.context.loss(node, this.describeLoss(node, name), `with --lossy it is written as ${cite(spelling.text)}`);
      return [string, spelling];
    }
    this.context.loss(node, this.describeLoss(node, name), "with --lossy it is kept as a comment");
    return undefined;
  }

  private flatten(node: List | Table): string {
    if (node.kind === "table" || !node.items.every(isScalar)) return spellFlat(node);
    const items = node.items.map((item) => item.text);
    return this.dialect.style.joinList?.(items) ?? items.join(", ");
  }

  private describeLoss(node: Node, name: string): string {
    const problem = (what: string): string => `${this.dialect.title} can't hold ${what}`;
    if (this.speller.takesNoValue(name)) return problem(`any value but true for ${cite(name)}`);
    if (node.kind === "array") {
      if (node.items.length === 0) return problem("an empty list");
      const nested = node.items.find((item) => !isScalar(item));
      if (nested) return problem(`${describeKind(nested)} inside this list`);
      return problem(this.dialect.style.spellList ? "an item of this list" : "a list under this key");
    }
    const text = isScalar(node) ? node.text : "";
    if (text !== text.trim()) return problem("text that starts or ends with white space");
    if (/[\r\n]/.test(text)) return problem("the line breaks in this text");
    return problem(text.endsWith("\\") ? "text that ends in a backslash" : "this text");
  }
}

/** Dotted keys that were all left out leave no trace of their table. */
function pruneEmptyKeys(node: Node): void {
  if (node.kind === "array") node.items.forEach(pruneEmptyKeys);
  if (node.kind !== "table") return;
  for (const [name, child] of node.entries) {
    pruneEmptyKeys(child);
    if (child.kind === "table" && child.style === "dotted" && child.entries.size === 0) node.entries.delete(name);
  }
}

/** A table has to follow its own parent, wherever it was defined. */
function giveEachTableAHeader(document: Document): void {
  document.inSourceOrder = false;
  walk(document.root, (node) => {
    if (node.kind === "table" && node.style === "implicit") node.style = "header";
  });
}
