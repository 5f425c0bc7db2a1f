// References from one INI value to another, as Python's configparser has them: `%(key)s`, `${key}` and `${section:key}`.

import { joinTrivia, removeComments } from "../../core/comments";
import type { Diagnostics, Place } from "../../core/diagnostic";
import { cite, place } from "../../core/diagnostic";
import type { Document, List, Node, Scalar, Table } from "../../core/document";
import { isScalar, isTableArray, itemsOf, keyPlace, newTable } from "../../core/document";
import { MAX_DEPTH } from "../../core/limits";
import type { Source } from "../../core/source";
import { copyNode } from "../../schema/defaults";
import type { Typing } from "../../syntax/format";
import type { KeyedValue } from "./retype";

export const DEFAULTS = "DEFAULT";
const REFERENCE = /%%|\$\$|%\(([^()\n]{1,200})\)s|\$\{([^{}\n]{1,200})\}/g;
const LOG_FIELD =
  /%\((?:asctime|created|exc_info|filename|funcName|level(?:name|no)|lineno|message|module|msecs|pathname|process(?:Name)?|relativeCreated|thread(?:Name)?|taskName)\)/;
const LEAST_LIMIT = 1 << 24;
/** What an inherited key counts for, beside its text. */
const KEY_COST = 64;

/** The keys of one section by their dotted names, in lower case. */
type Scope = Map<string, KeyedValue>;

class TooLarge extends Error {}

export function mayHoldReferences({ bytes }: Source): boolean {
  return bytes.includes("%(") || bytes.includes("${");
}

/** Warns of the first reference, and counts the rest. */
export function reportReferences(document: Document, diagnostics: Diagnostics): void {
  if (!mayHoldReferences(document.source)) return;
  const uses = new Resolver(document, diagnostics).uses();
  const expandable = uses.find(({ target }) => target);
  const first = expandable ?? uses.find(({ text }) => text[0] === "%");
  if (!first) return;
  diagnostics.warn(
    "unresolved-reference",
    placeOf(first.node, first.text),
    `${cite(first.text)} is copied as text, since TOML has no references`,
    expandable ? "pass --resolve to put the values in" : SUPPLIED,
  );
}

const SUPPLIED = "write the value out, unless the program fills it in itself";

/** Gives each section the keys of `[DEFAULT]`, and each reference its value. */
export function resolveReferences(document: Document, typing: Typing, diagnostics: Diagnostics): void {
  try {
    new Resolver(document, diagnostics).resolve(typing);
  } catch (problem) {
    if (!(problem instanceof TooLarge)) throw problem;
  }
}

/** Warns that `section`, taken alone, lacks keys that `[DEFAULT]` gives it. */
export function reportInherited({ root }: Document, section: Table, diagnostics: Diagnostics): void {
  const defaults = root.entries.get(DEFAULTS);
  if (defaults?.kind !== "table" || section === defaults) return;
  const own = scopeOf(section);
  const names = [...scopeOf(defaults)].flatMap(([name, value]) => (own.has(name) ? [] : cite(value.names.join("."))));
  if (names.length === 0) return;
  const listed = names.length > 3 ? `${names.slice(0, 3).join(", ")} and ${names.length - 3} more` : names.join(", ");
  diagnostics.warn(
    "unresolved-reference",
    keyPlace(section),
    `this section inherits ${listed} from [DEFAULT], which is left out`,
    "pass --resolve to include what it inherits",
  );
}

function scopeOf(table: Table, above: string[] = [], scope: Scope = new Map()): Scope {
  for (const [name, node] of table.entries) {
    const names = [...above, name];
    if (node.kind !== "table" && !isTableArray(node))
      scope.set(names.join(".").toLowerCase(), { names, parent: table, node });
    else if (node.kind === "table" && node.style === "dotted") scopeOf(node, names, scope);
  }
  return scope;
}

function placeOf(node: Scalar, text: string): Place {
  const at = node.source.bytes.subarray(node.start, node.end).indexOf(text);
  return at < 0 ? node : place(node.source, node.start + at, node.start + at + Buffer.byteLength(text));
}

const scalarsOf = (node: Node): Scalar[] => itemsOf(node).filter(isScalar);
const textOf = ({ bare, text }: Scalar): string => bare ?? text;

/** A value, with the section in which its own references are looked up. */
type Referent = [value: KeyedValue, scope: Scope];

class Resolver {
  private readonly sections: [name: string, table: Table, scope: Scope][] = [];
  private readonly byName = new Map<string, Scope>();
  private readonly expanded = new Map<Scalar, string>();
  private readonly open = new Set<Scalar>();
  private readonly limit: number;
  private size = 0;
  private escapes = "";

  constructor(
    private readonly document: Document,
    private readonly diagnostics: Diagnostics,
  ) {
    this.limit = Math.max(LEAST_LIMIT, document.source.bytes.length * 10);
    const visit = (table: Table, path: string[]): void => {
      if (table.style === "header") this.sections.push([path.join("."), table, scopeOf(table)]);
      for (const [name, node] of table.entries)
        for (const inner of itemsOf(node)) if (inner.kind === "table") visit(inner, [...path, name]);
    };
    visit(document.root, []);
    for (const [name, , scope] of this.sections) this.byName.set(name, scope);
  }

  /** Each reference outside a log format, with the value that it names. */
  uses(): { node: Scalar; text: string; target: Referent | undefined }[] {
    return this.sections.flatMap(([section, , scope]) =>
      [...scope].flatMap(([key, value]) =>
        scalarsOf(value.node).flatMap((node) =>
          this.isRaw(section, key, node, scope)
            ? []
            : [...textOf(node).matchAll(REFERENCE)].flatMap(([text, basic, extended]) =>
                text.length === 2 ? [] : { node, text, target: this.find(basic, extended, scope, key) },
              ),
        ),
      ),
    );
  }

  resolve(typing: Typing): void {
    const forms = new Set(this.uses().flatMap(({ text, target }) => (target || text[0] === "%" ? text[0] : [])));
    // A program has one kind of interpolation, and the other kind's escape is text to it.
    this.escapes = forms.size === 0 ? "%" : [...forms].join("");
    const isInherited = this.inherit();
    for (const [section, , scope] of this.sections)
      for (const [key, { node }] of scope)
        for (const scalar of scalarsOf(node))
          if (this.isRaw(section, key, scalar, scope)) this.expanded.set(scalar, textOf(scalar));
    const changes = this.sections.flatMap(([section, , scope]) =>
      isInherited && section === DEFAULTS
        ? []
        : [...scope].map(([key, { node, names }]) => ({
            node,
            names,
            texts: scalarsOf(node).map((scalar) => this.expand(scalar, scope, key)),
          })),
    );
    for (const { node, names, texts } of changes) {
      const scalars = scalarsOf(node);
      if (scalars.every((scalar, index) => textOf(scalar) === texts[index])) continue;
      if (node.kind === "array" && node.bare !== undefined) node.bare = `\n${texts.join("\n")}`;
      scalars.forEach((scalar, index) => {
        Object.assign(scalar, { kind: "string", text: texts[index], bare: scalar.bare && texts[index] });
        if (scalar.bare) typing.infer(scalar, names[names.length - 1]);
      });
    }
  }

  /** Python's logging reads its formats without interpolation, and fills their fields in itself. */
  private isRaw(section: string, key: string, node: Scalar, scope: Scope): boolean {
    if (section.startsWith("formatter_") && /^(?:format|datefmt)$/.test(key)) return true;
    const field = LOG_FIELD.exec(textOf(node).replaceAll("%%", ""))?.[0].slice(2, -1);
    return field !== undefined && !this.find(field, undefined, scope, key);
  }

  private find(
    basic: string | undefined,
    extended: string | undefined,
    scope: Scope,
    ownKey: string,
  ): Referent | undefined {
    const name = basic ?? (extended as string);
    const within = (home: Scope | undefined, key: string): Referent | undefined => {
      const value = home && (home.get(key) ?? this.byName.get(DEFAULTS)?.get(key));
      return value && [value, home];
    };
    const key = name.toLowerCase();
    // `PATH=${PATH}:/opt` builds on the environment.
    if (extended !== undefined && key === ownKey) return undefined;
    // PlatformIO writes a dot where configparser has a colon.
    const cut =
      extended === undefined
        ? -1
        : name.lastIndexOf(name.includes(".") && !this.byName.has(name.split(":")[0]) ? "." : ":");
    const other = cut < 0 ? undefined : within(this.byName.get(name.slice(0, cut)), key.slice(cut + 1));
    return (
      other ?? within(scope, key) ?? (this.byName.get("")?.has(key) ? within(this.byName.get(""), key) : undefined)
    );
  }

  private expand(node: Scalar, scope: Scope, key: string): string {
    const known = this.expanded.get(node);
    if (known !== undefined) return known;
    this.open.add(node);
    const result = textOf(node).replace(REFERENCE, (text, basic?: string, extended?: string) => {
      if (text.length === 2) return this.escapes.includes(text[0]) ? text[0] : text;
      const target = this.find(basic, extended, scope, key);
      if (!target) {
        const message = `${cite(text)} names no key of this file, and is copied as text`;
        this.diagnostics.warn("unresolved-reference", placeOf(node, text), message, { help: SUPPLIED, subject: text });
        return text;
      }
      const [value, home] = target;
      const scalars = scalarsOf(value.node);
      const isLoop = scalars.some((scalar) => this.open.has(scalar));
      if (isLoop || this.open.size > MAX_DEPTH) {
        const problem = isLoop ? "leads back to this value" : `starts a chain of more than ${MAX_DEPTH} references`;
        this.diagnostics.error(
          "invalid-reference",
          placeOf(node, text),
          `${cite(text)} ${problem}`,
          "write one of the values out",
        );
        return "";
      }
      const inner = scalars.map((scalar) => this.expand(scalar, home, value.names.join(".").toLowerCase())).join("\n");
      this.count(inner.length + scalars.length, node);
      return inner;
    });
    this.open.delete(node);
    this.expanded.set(node, result);
    return result;
  }

  /** Moves the keys of `[DEFAULT]` into the sections, if there are any. Its comments go to the first. */
  private inherit(): boolean {
    const { root } = this.document;
    const defaults = root.entries.get(DEFAULTS);
    const heirs = this.sections.filter(
      ([name]) => name !== "" && name !== DEFAULTS && !name.startsWith(`${DEFAULTS}.`),
    );
    if (defaults?.kind !== "table" || defaults.style !== "header" || heirs.length === 0) return false;
    const unplaced = new Set(this.byName.get(DEFAULTS)?.values());
    for (const [, table, scope] of heirs)
      for (const [key, value] of this.byName.get(DEFAULTS) ?? []) {
        if (scope.has(key)) continue;
        const node = copyNode(value.node) as Scalar | List;
        if (!unplaced.delete(value)) removeComments(node);
        this.count(KEY_COST * itemsOf(node).length + node.end - node.start, node);
        scope.set(key, { ...addUnder(table, value.names, node), node });
      }
    const [[, first]] = heirs;
    const left = [...unplaced].flatMap(({ node }) => joinTrivia(node.above, node.trailing) ?? []);
    first.above = joinTrivia(defaults.above, defaults.trailing, left, first.above);
    for (const [name, node] of defaults.entries)
      if (node.kind !== "table" || node.style === "dotted") defaults.entries.delete(name);
    if (defaults.entries.size === 0) root.entries.delete(DEFAULTS);
    else Object.assign(defaults, { style: "implicit", above: undefined, trailing: undefined });
    return true;
  }

  private count(size: number, node: Node): void {
    this.size += size;
    if (this.size <= this.limit) return;
    const message = `the resolved values would pass the limit of ${Math.floor(this.limit / 2 ** 20)} MiB here`;
    this.diagnostics.error("invalid-reference", node, message, "convert the file without --resolve");
    throw new TooLarge();
  }
}

/** Puts `node` under the dotted `names`. Where a value has one of them, the rest stay one name. */
function addUnder(section: Table, names: string[], node: Node): Pick<KeyedValue, "names" | "parent"> {
  let parent = section;
  let at = 0;
  for (; at < names.length - 1; at++) {
    const inner = parent.entries.get(names[at]) ?? newTable("dotted", node.source, node.start, node.end);
    if (inner.kind !== "table") break;
    parent.entries.set(names[at], inner);
    parent = inner;
  }
  const name = names.slice(at).join(".");
  if (!parent.entries.has(name)) parent.entries.set(name, node);
  return { names, parent };
}
