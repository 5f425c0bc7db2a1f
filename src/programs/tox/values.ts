// The TOML value for the lines of one tox setting.

import { joinTrivia } from "../../core/comments";
import type { Place } from "../../core/diagnostic";
import { cite } from "../../core/diagnostic";
import type { List, Node, Table } from "../../core/document";
import { inPlaceOf, newList, newScalar } from "../../core/document";
import type { PlainValue } from "../../keys/typing";
import { DEFAULT_LINE_WIDTH } from "../../syntax/layout";
import { spellFlat } from "../../syntax/toml/spelling";
import { CannotMove } from "../python/migration/ini-file";
import { plainNode, tableNode } from "../python/migration/nodes";
import type { CommandWord, Variables } from "./commands";
import { onlyIf, splitCommand, withDashApart } from "./commands";
import type { Condition } from "./factors";
import { expandNames, joined, nameExpressions, not, spellCondition, spellLookup } from "./factors";
import type { SettingReference, ToxLine } from "./lines";
import { atLine } from "./lines";
import type { ToxSetting } from "./settings";
import { settingNamed } from "./settings";
import { nameOf, parsePieces, rejoined, respellText, spellPieces } from "./substitutions";

/** One item of a list, with the line that it came from. */
interface ListItem {
  node: Node;
  when: Condition;
}

/** A product needs a later tox, so it has to save some lines. */
const [FEWEST_IN_PRODUCT, FEWEST_IN_LIST] = [4, 9];

export class ToxValues {
  private usesProducts = false;

  constructor(
    private readonly at: Place,
    private readonly variables: Variables,
    /** The path of a setting that a line refers to. */
    private readonly pathOf: (reference: SettingReference) => string[],
  ) {}

  /** A value that `hasSeveralLines` keeps them even where a reference gives nothing. */
  of(lines: ToxLine[], setting: ToxSetting, hasSeveralLines = false): Node {
    const { kind } = setting;
    if (kind === "variables") return this.variableTable(lines);
    if (kind === "labels" || kind === "table") return this.pairs(lines, kind === "labels");
    if (kind === "command")
      return this.choice(lines, setting, (text) => this.command(splitCommand(text, this.variables)));
    if (kind === "text" || kind === "bool" || kind === "number")
      return this.choice(lines, setting, (text) => this.scalar(text, setting));
    this.usesProducts =
      kind === "envs" && lines.flatMap(({ text }) => expandNames(text) ?? []).length >= FEWEST_IN_LIST;
    const items = (kind === "list" && !hasSeveralLines ? withCommasSplit(lines) : lines).flatMap((line) =>
      withComments(
        line,
        atLine(line.number, () => this.itemsOf(line, setting)),
      ),
    );
    return this.conditionalList(items, lines.length > 1);
  }

  private itemsOf(line: ToxLine, { kind, name }: ToxSetting): ListItem[] {
    const { when, text, parts, reference } = line;
    if (reference) return [{ when, node: this.replacement("ref", { of: this.pathOf(reference), extend: true }) }];
    if (kind === "envs") return this.envs(text).map((node) => ({ when, node }));
    if (kind === "commands") {
      const words = (parts ?? [{ when: true, text }]).flatMap((part) =>
        onlyIf(part.when, splitCommand(part.text, this.variables)),
      );
      return [{ when, node: this.command(words) }];
    }
    const [first, ...rest] = parsePieces(text);
    const isOnly = typeof first === "object" && rest.length === 0;
    if (name === "pass_env" && /\s/.test(text))
      throw new CannotMove("tox 4 rejects a space in `pass_env`; put commas between the names");
    if (kind === "list" && isOnly) {
      const [source, fallback] = [nameOf(first), spellPieces(rejoined(first.slice(2)))];
      const other = settingNamed(source);
      if (
        source === "posargs" ||
        source === "glob" ||
        fallback.includes(",") ||
        (other && other.kind !== "text" && other.name !== "base_python")
      )
        throw new CannotMove(`${cite(text)} may give any number of items, and in TOML it would give one`);
      // An empty item is dropped only in INI.
      const variable = nameOf(first, 1);
      if (source === "env" && fallback === "" && !this.variables.isOwn(variable))
        return [
          { when: joined("and", [when, { test: spellLookup("env", variable) }]), node: this.plain(respellText(text)) },
        ];
    }
    return [{ when, node: this.plain(respellText(text)) }];
  }

  private envs(text: string): Node[] {
    return nameExpressions(text).flatMap((expression): Node[] => {
      const names = envNames(expression);
      const groups = expression.match(/(?:\{[^}]+\}|[^-])+/g)?.map((part) => expandNames(part) ?? []) ?? [];
      const isProduct =
        this.usesProducts &&
        names.length >= FEWEST_IN_PRODUCT &&
        groups.length > 1 &&
        !expression.includes("!") &&
        groups.flat().every((factor) => /^[^-]+$/.test(factor));
      const isSame =
        groups.reduce((count, group) => count * group.length, 1) === names.length && !/\d-\d+$/.test(expression);
      return isProduct && isSame
        ? [tableNode("inline", this.at, [["product", this.plain(groups)]])]
        : names.map((name) => this.plain(name));
    });
  }

  private command(words: CommandWord[]): List {
    const nodeOf = (word: CommandWord): Node => {
      if (typeof word === "string") return this.plain(word);
      if ("when" in word) return this.conditional(word.when, this.list(word.words.map(nodeOf)));
      return this.replacement(
        "posargs",
        word.posargs.length > 0 ? { default: word.posargs, extend: true } : { extend: true },
      );
    };
    return this.list(withDashApart(words).map(nodeOf));
  }

  private scalar(text: string, { name, kind }: ToxSetting): Node {
    if (kind === "text") return this.plain(respellText(name === "description" ? text.replace(/\s+/g, " ") : text));
    if (kind === "bool" && /^(?:true|1|yes|on|false|0|no|off|)$/i.test(text))
      return this.plain(/^(?:true|1|yes|on)$/i.test(text));
    if (kind === "number" && /^\d{1,9}(?:\.\d{1,9})?$/.test(text))
      return newScalar(
        name === "commands_retry" ? "integer" : "float",
        name === "commands_retry" || text.includes(".") ? text : `${text}.0`,
        this.at.source,
        this.at.start,
        this.at.end,
      );
    throw new CannotMove(
      `${cite(name)} takes only a plain ${kind === "bool" ? "boolean" : kind} in TOML, not ${cite(text)}`,
    );
  }

  /** One value: that of the lines, or of the first whose condition holds. */
  private choice(lines: ToxLine[], { fallback, name }: ToxSetting, nodeOf: (text: string) => Node): Node {
    const isPlain = lines.every(({ when }) => when === true);
    if (!isPlain && (fallback === undefined || lines.some(({ when }) => when === true)))
      throw new CannotMove(`which line of ${cite(name)} counts depends on the platform, and TOML can't leave it unset`);
    const node = isPlain
      ? nodeOf(lines.map(({ text }) => text).join("\n"))
      : lines.reduceRight(
          (other, { when, text }) => this.conditional(when, nodeOf(text), other),
          nodeOf(fallback as string),
        );
    const isOneLine = lines.length === 1;
    node.above = joinTrivia(
      lines.flatMap(({ above, trailing }) => joinTrivia(above, isOneLine ? undefined : trailing) ?? []),
    );
    node.trailing = isOneLine ? lines[0].trailing : undefined;
    return node;
  }

  private pairs(lines: ToxLine[], holdsEnvs: boolean): Table {
    const table = tableNode("dotted", this.at);
    for (const line of lines) {
      const [, key, text] = /^([^=]*?)\s*=\s*(.*)/s.exec(line.text) ?? [];
      if (key === undefined || line.when !== true) throw new CannotMove(`${cite(line.text)} is no plain NAME = VALUE`);
      const node = holdsEnvs ? this.plain(envNames(text)) : this.plain(respellText(text));
      table.entries.set(key, withComments(line, [{ node, when: true }])[0].node);
    }
    return table;
  }

  private variableTable(lines: ToxLine[]): Node {
    const items = inOrderOfEffect(lines).flatMap((line) => {
      const { when, reference } = line;
      const node = reference
        ? this.replacement("ref", { of: this.pathOf(reference) })
        : tableNode("inline", this.at, [atLine(line.number, () => this.variable(line.text))]);
      return withComments(line, [{ when, node }]);
    });
    if (lines.filter(({ text }) => text.startsWith("file|")).length > 1)
      throw new CannotMove("TOML has room for only one `file|`");
    if (lines.some(({ when, reference }) => when !== true || reference))
      return {
        ...this.list(
          items.map(({ when, node }) =>
            when === true
              ? node
              : inPlaceOf(
                  node,
                  this.conditional(
                    when,
                    { ...node, above: undefined, trailing: undefined },
                    tableNode("inline", this.at),
                  ),
                ),
          ),
        ),
        spread: items.length > 1,
      };
    const table = tableNode("dotted", this.at);
    for (const { node } of items)
      for (const [name, value] of (node as Table).entries) table.entries.set(name, inPlaceOf(node, value));
    return table;
  }

  private variable(text: string): [string, Node] {
    if (text.startsWith("file|")) return ["file", this.plain(respellText(text.slice(5)))];
    const [name, value, marker] = readVariable(text) ?? [];
    if (name === undefined || value === undefined)
      throw new CannotMove(`which variables ${cite(text)} sets is only known when tox runs`);
    if (name === "file" || name === "replace") throw new CannotMove(`in TOML, ${cite(name)} is no name for a variable`);
    const node = this.plain(respellText(value));
    return [
      name,
      marker
        ? tableNode("inline", this.at, [
            ["value", node],
            ["marker", this.plain(marker)],
          ])
        : node,
    ];
  }

  /** Neighbours with one condition share it. */
  private conditionalList(items: ListItem[], isSpread: boolean): List {
    const nodes: Node[] = [];
    let group: { condition: string; list: List } | undefined;
    for (const { when, node } of items) {
      const condition = spellCondition(when);
      const hasComment = node.trailing !== undefined || node.above !== undefined;
      if (when === true) nodes.push(node);
      else if (group?.condition === condition && !hasComment) group.list.items.push(node);
      else {
        const list = this.list([{ ...node, above: undefined, trailing: undefined }]);
        nodes.push(inPlaceOf(node, this.conditional(when, list)));
        group = { condition, list };
      }
      if (when === true) group = undefined;
      else if (group)
        group.list.spread =
          (group.list.items.length > 1 || node.kind === "array") && spellFlat(group.list).length > DEFAULT_LINE_WIDTH;
    }
    return { ...this.list(nodes), spread: isSpread && nodes.length > 1 };
  }

  /** Without `otherwise`, the items of `then` join the list around it. */
  private conditional(when: Condition, then: Node, otherwise?: Node): Table {
    const table = this.replacement("if", { condition: spellCondition(when) });
    table.entries.set("then", then).set("else", otherwise ?? this.plain([]));
    if (!otherwise) table.entries.set("extend", this.plain(true));
    return table;
  }

  private replacement(kind: string, fields: Record<string, PlainValue>): Table {
    return tableNode(
      "inline",
      this.at,
      Object.entries({ replace: kind, ...fields }).map(([name, value]) => [name, this.plain(value)]),
    );
  }

  private list(items: Node[]): List {
    return newList(items, this.at.source, this.at.start, this.at.end);
  }

  private plain(value: PlainValue): Node {
    return plainNode(value, this.at);
  }
}

export function envNames(text: string): string[] {
  const names = /\{(?:env|posargs)[:}]/.test(text) ? undefined : expandNames(text);
  if (!names || names.includes("")) throw new CannotMove(`${cite(text)} is no fixed list of environments`);
  return names.map((name) => name.replaceAll("!", ""));
}

/** `NAME = value; marker` */
export function readVariable(text: string): [name: string, value: string, marker: string] | undefined {
  const [, name, value, marker = ""] = /^([^={]*)=((?:\\.|"[^"]*"?|'[^']*'?|[^;])*)(?:;(.*))?$/s.exec(text) ?? [];
  return name === undefined ? undefined : [name.trim(), value.trim(), marker.trim()];
}

/** A value's own variables win over those that it refers to, and of those the first. In TOML the last wins. */
export function inOrderOfEffect(lines: ToxLine[]): ToxLine[] {
  return lines.toSorted((a, b) => (b.borrowed ?? -1) - (a.borrowed ?? -1));
}

/** Commas separate items only in a value of one line. */
function withCommasSplit(lines: ToxLine[]): ToxLine[] {
  const plainCount = lines.filter(({ when }) => when === true).length;
  return lines.flatMap((line) => {
    const items = line.reference ? [] : nameExpressions(line.text).filter((item) => item !== "");
    if (!line.text.includes(",") || line.reference || plainCount > Number(line.when === true)) return line;
    const hasOthers = joined(
      "or",
      lines.filter((other) => other !== line).map(({ when }) => when),
    );
    const split = items.map((text, at) => ({
      ...line,
      ...(at > 0 && { above: [], trailing: undefined }),
      text,
      when: joined("and", [line.when, not(hasOthers)]),
    }));
    const whole = { ...line, above: [], trailing: undefined, when: joined("and", [line.when, hasOthers]) };
    return [...split, whole].filter(({ when }) => when !== false);
  });
}

function withComments({ above, trailing }: ToxLine, items: ListItem[]): ListItem[] {
  if (items.length === 0) return items;
  items[0].node.above = joinTrivia(above);
  items[items.length - 1].node.trailing = trailing;
  return items;
}
