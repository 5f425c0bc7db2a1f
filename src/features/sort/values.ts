// Sorts within values: arrays, inline tables, and lists that are one text to the parser.

import { countWhile } from "../../core/collections";
import { cite } from "../../core/diagnostic";
import { isScalar, keyPlace, type List, type Node, type Table } from "../../core/document";
import { formatKeyPath, type KeyPath, matchesWildcards, patternNames, resolve } from "../../core/key-path";
import { membersOf } from "../../core/locate";
import type { Span } from "../../core/source";
import type { FileKeys } from "../../keys/file-keys";
import type { Parsed } from "../../syntax/format";
import { fencedRegions } from "../../syntax/layout";
import type { LayoutOptions } from "../../syntax/options";
import { Editor } from "../edit/editor";
import { itemTextAt } from "../edit/item-text";
import { TextItems } from "../edit/text-items";
import { findGroups, type Member } from "./members";
import { natural, type Sorting, sorted, swaps, valueKey } from "./order";

type KeyMatcher = (names: string[]) => boolean;

// For the many keys that no table knows.
const ORDERED_NAME = /(?:^|[-_])(?:commands?|cmd|args|argv|entry-?point|order|scripts?|steps)$/i;
const TABLE_OF_COMMANDS = /^(?:alias(?:es)?|scripts)$/;

export function keyMatcher({ format }: Parsed, patterns: string[] = []): KeyMatcher {
  const fold = (name: string): string => (format.naming?.fold ? name.toLowerCase() : name);
  const all = patterns.map((pattern) => (patternNames(pattern) as string[]).map(fold));
  return (names) =>
    all.some(
      (wanted) =>
        (wanted.length === names.length && wanted.every((name, at) => matchesWildcards(name, fold(names[at])))) ||
        // An INI name may hold dots.
        (format.family === "ini" && wanted.join(".") === fold(names.join("."))),
    );
}

export function sortValues(parsed: Parsed, layout: LayoutOptions, keys: FileKeys | undefined): Sorting[] {
  if (!layout.sortTables?.length && !layout.sortArrays?.length) return [];
  return new ValueSorter(new Editor(parsed, keys), layout).visit(parsed.outlined.root, []);
}

class ValueSorter {
  private readonly isNamedTable: KeyMatcher;
  private readonly isNamedArray: KeyMatcher;
  private readonly isNamedExactly: KeyMatcher;
  private readonly fences: Span[];

  constructor(
    private readonly editor: Editor,
    layout: LayoutOptions,
  ) {
    this.isNamedTable = keyMatcher(editor.parsed, layout.sortTables);
    this.isNamedArray = keyMatcher(editor.parsed, layout.sortArrays);
    this.isNamedExactly = keyMatcher(
      editor.parsed,
      layout.sortArrays?.filter((pattern) => !/\*[^.]*$/.test(pattern)),
    );
    this.fences = fencedRegions(editor.parsed);
  }

  /** Within a value that changes, only objections are collected. */
  visit(node: Node, path: KeyPath): Sorting[] {
    const own = this.sort(node, path);
    const children = isScalar(node) ? [] : node.kind === "table" ? [...node.entries] : [...node.items.entries()];
    const inner = children.flatMap(([step, child]) => this.visit(child, [...path, step]));
    return own ? [own, ...inner.filter(({ objection }) => objection)] : inner;
  }

  private sort(node: Node, path: KeyPath): Sorting | undefined {
    const names = path.filter((step) => typeof step === "string");
    if (this.fences[countWhile(this.fences, ({ end }) => end <= node.start)]?.start < node.end) return undefined;
    if (node.kind === "table")
      return node.style === "inline" && this.isNamedTable(names) ? this.inlineTable(node) : undefined;
    return typeof path.at(-1) === "string" && this.isNamedArray(names) ? this.list(node, path, names) : undefined;
  }

  private inlineTable(table: Table): Sorting | undefined {
    const { source } = this.editor;
    const nameOf = new Map<Node, string>();
    for (const [name, node] of table.entries)
      for (const own of node.kind === "table" && node.style === "dotted" ? membersOf(node) : [node])
        nameOf.set(own, name);
    const members = membersOf(table).map((node) => ({
      start: node.keyStart,
      end: node.end,
      key: natural([nameOf.get(node) as string]),
    }));
    const edits = findGroups(source, members).flatMap((group) => swaps(source, group, sorted(group)));
    return edits.length > 0 ? { attempts: [{ edits }] } : undefined;
  }

  private list(node: Exclude<Node, Table>, path: KeyPath, names: string[]): Sorting | undefined {
    const { editor } = this;
    const objectTo = (reason: string): Sorting => ({
      attempts: [],
      objection: [keyPlace(node), `${cite(formatKeyPath(path))} can't be sorted: ${reason}`],
    });
    const items = node.kind === "array" ? node.items : [];
    if (node.kind === "array" && node.repeated) {
      const lines = items.filter(isScalar).map((item) => ({ key: valueKey(item) }));
      return sorted(lines).some((line, at) => line !== lines[at]) ? objectTo("its lines act in order") : undefined;
    }
    const place = resolve(editor.root, path);
    const text = editor.speller.textList && itemTextAt(editor.speller, place, { keys: editor.keys });
    // `Smith, John` only looks like a list, so it takes a pattern that names its key.
    if (text && !text.list.isKnown && !text.text.includes("\n") && !this.isNamedExactly(names)) return undefined;
    const inText = text && new TextItems(editor, place, text);
    const texts = text?.items ?? items.map((item) => (item.kind === "string" ? item.text : ""));
    const members = inText
      ? inText.spansInFile?.map(({ start, end }, at) => ({ start, end, key: natural([texts[at]]) }))
      : items.map(asMember);
    if (!members) return objectTo("its items are not plain text");
    const order = members.map((_, index) => index);
    const edits = findGroups(editor.source, members).flatMap((group) => {
      const wanted = sorted(group);
      for (const [at, { index }] of group.entries()) order[index] = wanted[at].index;
      return swaps(editor.source, group, wanted);
    });
    if (edits.length === 0) return undefined;
    const reason = this.whyOrdered(path, names, texts);
    if (reason) return objectTo(reason);
    const value = { ...(node as List), items: order.map((at) => items[at]) };
    return { attempts: inText?.reorder(order, edits) ?? [{ edits, changes: [{ path, value }] }] };
  }

  private whyOrdered(path: KeyPath, names: string[], items: string[]): string | undefined {
    if (this.editor.keys?.entryAt(path)?.isOrdered) return "its program takes the items in order";
    if (ORDERED_NAME.test(names[names.length - 1]) || names.slice(0, -1).some((name) => TABLE_OF_COMMANDS.test(name)))
      return "going by its name, it is a command or an order";
    const continued = items.find((item) => item.endsWith("\\"));
    if (continued) return `${cite(continued)} goes on in the next line`;
    const exception = items.find((item) => item.startsWith("!"));
    if (exception) return `${cite(exception)} acts on the items before it`;
    const option = items.find((item) => /^--?[a-z]/i.test(item));
    return option && `${cite(option)} is part of a command line`;
  }
}

function asMember(item: Node): Member {
  return { start: item.start, end: item.end, key: isScalar(item) ? valueKey(item) : undefined };
}
