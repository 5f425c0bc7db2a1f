// `--types idiomatic`: the types that a person would give INI values. Where in doubt, a value stays text.

import { Byte } from "../../core/bytes";
import type { List, Node, Scalar, Table } from "../../core/document";
import { isScalar } from "../../core/document";
import type { FileKeys } from "../../keys/file-keys";
import type { KeySpec, ValueType } from "../../keys/group";
import { LINES, listSyntax } from "../../keys/lists";
import type { Typing } from "../../syntax/format";
import { isSentence, wordSet, wordsOf } from "./prose";
import type { KeyedValue } from "./retype";
import { asList, asText, itemTexts, QUOTED_ITEM, replaceWith, valuesIn } from "./retype";

// What the last word of a key's name says of its value.
const TEXT = wordSet(`name title label caption text description desc summary comment note message msg greeting subject
  author copyright slogan motto banner motd prompt help hint tooltip company organization city street location place
  password passwd pass pwd secret token salt hash key cert certificate signature format fmt datefmt pattern regex regexp
  re rgx expression expr template query sql statement script gcode command cmd cmdline exec args arguments params
  cron schedule dn basedn binddn base dsn connection conn string str font separator sep delimiter chars charset header
  footer body content question`);
// These take codes and words, of which `no` and `on` are two.
const CODE = wordSet("answer word code country nationality region province language lang locale layout tld");
// A word that is one of several, of which `off` is another.
const CHOICE = wordSet("mode level loglevel policy type method style strategy state verbosity behavior behaviour");
const COLLECTION = wordSet(`list whitelist blacklist allowlist denylist envlist exclude include ignore select omit allow
  deny disable enable require requires depends children`);
const SINGULAR_IN_S = /(?:ss|us|is|os|as|tls|dns|https|cors|options|opts|flags|settings|credentials)$/;
const VERSION =
  /^(?:versions?|ver|vers|release|rev|revision|build|tag|api|sdk|spec|schema|protocol|proto|tls|ssl|firmware|kernel|compat\w*|target|requires|v|py|python|basepython|php|ruby|perl|java|jdk|node|go|lua|gcc|qt|gtk|django|ubuntu|macos|ios)$|.version$/;
const SWITCH = /^(?:yes|no|on|off)$/i;
const DECIMAL = /^-?(?:(?:0|[1-9]\d*)?\.\d+|[1-9]\d*\.|[1-9]e-\d\d?)$/;
// `1.10` and `2.20`, but not `0.10`, `1.00`, `1.50` or `1.100`.
const MAYBE_VERSION = /^[1-9]\d?\.[1-4]0$/;
// Assignments, calls, ranges, formats and the like, whose commas are their own.
const STRUCTURE = /[=(){}[\]<>|;`"'\\]|%[^\s,]|^-?\d{1,3}(?:,\d{3})+(?:\.\d+)?$|^-?0,\d+$/;

/** What is known of a key, apart from its value. */
interface Clues {
  words: string[];
  spec: KeySpec | undefined;
  /** The values under the same name, in all sections. */
  namesakes: Namesakes;
  isAmongFloats: boolean;
}

interface Namesakes {
  hasOtherWord?: boolean;
  hasList?: boolean;
}

export function typeIdiomatically(root: Table, typing: Typing, tables: (FileKeys | undefined)[]): void {
  const values = valuesIn(root);
  const byName = new Map<string, Namesakes>();
  const withFloats = new Set<Table>();
  const namesakesOf = ({ names }: KeyedValue): Namesakes => {
    const name = names[names.length - 1];
    if (!byName.has(name)) byName.set(name, {});
    return byName.get(name) as Namesakes;
  };
  for (const value of values) {
    const { node, parent } = value;
    if (node.kind === "float") withFloats.add(parent);
    if (node.kind === "string" && /^[a-z][\w-]*$/i.test(node.text) && !SWITCH.test(node.text))
      namesakesOf(value).hasOtherWord = true;
  }
  const guesses = values.map((value) => {
    const { names, parent } = value;
    const spec = tables.map((keys) => keys?.entryAt(names)).find((entry) => entry !== undefined);
    const words = wordsOf(names[names.length - 1].replace(/\[.*/s, ""));
    const clues = { words, spec, namesakes: namesakesOf(value), isAmongFloats: withFloats.has(parent) };
    const node = shaped(value.node, clues);
    if (node.kind === "array" && !node.repeated) clues.namesakes.hasList = true;
    return { node, clues };
  });
  for (const [index, { node, clues }] of guesses.entries()) {
    const isLoneItem =
      isScalar(node) && clues.namesakes.hasList && namesList(clues) && /^[^\s,]*$/.test(node.bare ?? " ");
    const result = isLoneItem ? asList(node, node.bare ? [node.bare] : []) : node;
    replaceWith(
      values[index],
      result.kind === "array" ? typeItems(result, clues, typing) : typeScalar(result, clues, typing),
    );
  }
}

const lastWord = ({ words }: Clues): string => words.at(-1) ?? "";
const namesText = (clues: Clues): boolean =>
  TEXT.has(lastWord(clues)) || CODE.has(lastWord(clues)) || /.(?:name|password|format|gcode)$/.test(lastWord(clues));
const namesVersion = ({ words }: Clues): boolean => VERSION.test(words.at(-1) ?? "") || words.includes("version");

function namesList(clues: Clues): boolean {
  const word = lastWord(clues);
  const isPlural = word.length > 2 && word.endsWith("s") && !SINGULAR_IN_S.test(word);
  return (
    !namesText(clues) &&
    (isPlural || COLLECTION.has(word) || /^(?:allowed|trusted|excluded?|ignored?)$/.test(clues.words[0]))
  );
}

/** The spec's type, unless it leaves that open. */
const knownType = ({ spec }: Clues): ValueType | undefined =>
  spec?.type.kinds.includes("any") ? undefined : spec?.type;

/** `node` as a list or as one value, whichever it means. */
function shaped(node: Scalar | List, clues: Clues): Scalar | List {
  if (node.kind !== "array") {
    const texts = splitValue(node, clues);
    return texts ? asList(node, texts) : node;
  }
  const isBlock = node.bare?.includes("\n") === true;
  if (isBlock && namesText(clues) && !knownType(clues)?.items) return asText(node, (node.bare as string).trimStart());
  if (isBlock || (node.repeated && clues.spec?.split))
    node.items = node.items.flatMap((item) => splitItem(item, node, clues));
  return node;
}

/** A line of a block, or of a repeated key, may hold several items. */
function splitItem(item: Node, list: List, clues: Clues): Node[] {
  if (!isScalar(item) || !item.bare) return [item];
  const endsLine = !list.repeated && !clues.spec?.split && /^[^,]+,$/.test(item.bare);
  const texts = endsLine ? [item.bare.slice(0, -1).trimEnd()] : splitValue(item, clues);
  if (!texts?.length) return [item];
  const { items } = asList(item, texts);
  items[0].above = item.above;
  items[items.length - 1].trailing = item.trailing;
  return items;
}

function splitValue(node: Scalar, clues: Clues): string[] | undefined {
  const { bare: text, source, start, end } = node;
  const [split, type] = [clues.spec?.split, knownType(clues)];
  if (text === undefined || (start === end && text !== "") || (!type && namesText(clues))) return undefined;
  // A command line is best left to the program that splits it.
  if (split === "shell" || split === "whole" || type?.words.includes(text) || (type && node.kind === "boolean"))
    return undefined;
  if (split) return itemTexts(text, listSyntax(split, text));
  if (type) return undefined;
  const lines = itemTexts(text, LINES);
  const isBlock = lines.length > 1 || (lines.length === 1 && source.bytes.subarray(start, end).includes(Byte.LineFeed));
  if (isBlock && !lines.slice(0, -1).some((line) => line.endsWith(",")) && !(lines.length === 1 && text.includes(",")))
    return isListOfLines(lines, clues) ? lines : undefined;
  if (!text.includes(",")) return undefined;
  const texts = itemTexts(text.replace(/,\s*\n/g, "\n"), { marks: ",\n", guard: QUOTED_ITEM }, true);
  return isListOfItems(text, texts, clues) ? texts : undefined;
}

function isListOfLines(lines: string[], clues: Clues): boolean {
  if (lines.some((line) => /^-----|[\\{(]$|^[})\]]|\{%/.test(line) || /^[\w+/]{60,}=*$/.test(line))) return false;
  return (
    lines.every((line) => !line.includes(" ")) ||
    (namesList(clues) && !lines.some((line) => /[.!?]$/.test(line) && isSentence(line)))
  );
}

function isListOfItems(text: string, items: string[], clues: Clues): boolean {
  const bare = items.filter((item) => !/^("[^"]*"|'[^']*')$/.test(item));
  if (items.length === 0 || bare.includes("") || bare.some((item) => STRUCTURE.test(item))) return false;
  // The hosts of one URL, or a version range.
  const urls = bare.filter((item) => item.includes("://")).length;
  if ((urls > 0 && urls < bare.length && !text.includes(", ")) || bare.some((item) => /^[~^!]\d/.test(item)))
    return false;
  if (namesList(clues)) return !bare.some((item) => item.split(" ").length > 3 || isSentence(item));
  const numbers = bare.filter((item) => /^[-+]?[\d.]+$/.test(item)).length;
  const isMixed = numbers > 0 && numbers < bare.length;
  const isName = bare.length > 0 && bare.length < 4 && /^\p{Lu}\p{Ll}+$/u.test(bare[0]);
  // `1,5` may be one and a half.
  return (
    !isMixed &&
    !isName &&
    !STRUCTURE.test(text.replace(/["']/g, "")) &&
    !/^\d+,\d\d?$/.test(text) &&
    !bare.some((item) => /\s|[.!?]$/.test(item))
  );
}

/** The items get one type: if any of them has to stay text, all do. */
function typeItems(list: List, clues: Clues, typing: Typing): List {
  if (!list.items.every((item) => isScalar(item) && item.bare !== undefined)) return list;
  const items = list.items as Scalar[];
  const type = knownType(clues)?.items;
  const typed = items.map((item) => {
    const copy = asText(item, item.bare as string);
    if (!type || type.kinds.some((kind) => kind === "int" || kind === "number")) typing.infer(copy, "");
    return type ? copy : typeScalar(copy, clues, typing);
  });
  const kinds = new Set(typed.map(({ kind }) => (kind === "integer" ? "float" : kind)));
  list.items = kinds.size === 1 ? typed : items.map((item) => asText(item, item.bare as string));
  return list;
}

function typeScalar(node: Scalar, clues: Clues, typing: Typing): Scalar {
  const { bare: text } = node;
  const type = knownType(clues);
  if (text === undefined || (node.start === node.end && node.kind === "boolean")) return node;
  if (node.kind === "float") return !type && namesVersion(clues) ? asText(node, text) : node;
  const wanted = type ? wantedBy(type, text) : guessKind(text, clues);
  const typed = asText(node, text);
  return wanted && typing.coerce(typed, wanted) ? typed : node;
}

function wantedBy({ kinds, words }: ValueType, text: string): "boolean" | "number" | undefined {
  if (words.includes(text)) return undefined;
  if (kinds.includes("bool") && (kinds.length === 1 || SWITCH.test(text))) return "boolean";
  return kinds.includes("number") && DECIMAL.test(text) ? "number" : undefined;
}

function guessKind(text: string, clues: Clues): "boolean" | "number" | undefined {
  const { words, namesakes } = clues;
  if (SWITCH.test(text)) {
    // `show_title = no` asks a question, whatever its last word.
    const asks =
      words.length > 1 &&
      /^(?:is|has|use|show|hide|enable|disable|allow|require|check|verify|skip|force|auto|no|ignore|include|keep|save|send)$/.test(
        words[0],
      );
    const isChoice =
      CHOICE.has(lastWord(clues)) &&
      /^off$/i.test(text) &&
      !/^(?:debug|test|safe|dark|dev|demo|strict|maintenance)$/.test(words[0]);
    // In a translation, `yes = Yes`.
    const isLabel = lastWord(clues) === text.toLowerCase() && /^[A-Z][a-z]/.test(text);
    const isText = CODE.has(lastWord(clues)) || (namesText(clues) && (words.length === 1 || /^[A-Z]/.test(text)));
    return !isLabel && (asks || !(isText || isChoice || namesakes.hasOtherWord)) ? "boolean" : undefined;
  }
  if (
    !DECIMAL.test(text) ||
    namesVersion(clues) ||
    namesText(clues) ||
    /^(?:id|zip|section|chapter)$/.test(lastWord(clues))
  )
    return undefined;
  const measures =
    /ratio|rate|scale|factor|price|cost|weight|time|delay|interval|threshold|gain|speed|offset|size/.test(
      words.join(" "),
    );
  return !MAYBE_VERSION.test(text) || measures || clues.isAmongFloats ? "number" : undefined;
}
