// Python's ConfigObj, as in WeeWX and SABnzbd. A section lies as deep as it has brackets.

import { Byte, trimEnd } from "../../core/bytes";
import { excerpt } from "../../core/diagnostic";
import { MAX_DEPTH } from "../../core/limits";
import { plural } from "../../core/suggest";
import type { IniCursor } from "../../syntax/ini/cursor";
import type { Dialect } from "../../syntax/ini/dialect";
import { BASIC, extend } from "../../syntax/ini/dialect";
import { isEnclosed, PADDED } from "../../syntax/ini/values";
import type { Preview, Program } from "../program";
import { readConfigObj, spellList, spellString } from "./values";

const HEADER = /^([ \t]*)(\[+)([^\]\r\n]{1,200})\]+[ \t]*(?:#.*)?\r?$/gm;
const TOML_VALUE = /=\s*(?:["'[{]|(?:true|false|[-+]?[\d_.]+)\s*(?:#|$))/;

const unquote = (name: string): string => (isEnclosed(name) ? name.slice(1, -1) : name);

/** The span lies inside the outermost brackets. */
function readHeader(cursor: IniCursor, start: number, end: number): string[] | undefined {
  const text = cursor.source.text(start, end);
  const opening = /^[[\s]*/.exec(text)?.[0] ?? "";
  let nameEnd = text.length;
  while (nameEnd > opening.length && /[\]\s]/.test(text[nameEnd - 1])) nameEnd--;
  const [depth, closers] = [opening.split("[").length, text.slice(nameEnd).split("]").length];
  const name = text.slice(opening.length, nameEnd);
  if (unquote(name).trim() === "")
    cursor.error("missing-key", start - 1, end + 1, "this header has no name", "write one, as in [server]");
  else if (depth !== closers)
    cursor.error(
      "unclosed-header",
      start - 1,
      end + 1,
      `this header opens ${plural(depth, "bracket")}, and closes ${closers}`,
      `write ${"[".repeat(depth)}${excerpt(name)}${"]".repeat(depth)}`,
    );
  else if (depth > cursor.section.length + 1)
    cursor.error(
      "missing-section",
      start - 1,
      end + 1,
      "this section lies more than one level below the one above",
      `give it ${plural(cursor.section.length + 1, "pair")} of brackets, or add the section between`,
    );
  else if (/^["']/.test(name) && !isEnclosed(name))
    cursor.error("unclosed-string", start, end, "this quoted name is not closed", `add ${name[0]} at its end`);
  else return [...cursor.section.slice(0, depth - 1), unquote(name)];
  return undefined;
}

/** A name ends only at `=`, and a quoted one only where its quote stands before that. */
function isInName(cursor: IniCursor, at: number): boolean {
  const { bytes, at: start } = cursor;
  if (cursor.startsComment(at)) return true;
  const last = trimEnd(bytes, start, at) - 1;
  return (
    (bytes[start] === Byte.Quote || bytes[start] === Byte.Apostrophe) &&
    (last === start || bytes[last] !== bytes[start])
  );
}

const spellName = (name: string): string[] => [
  ...(PADDED.test(name) || /^["']|#/.test(name) ? [] : [name]),
  `"${name}"`,
  `'${name}'`,
];

const configobj: Dialect = extend(BASIC, {
  name: "configobj",
  title: "ConfigObj",
  owner: "ConfigObj",
  summary: "Python's ConfigObj, which nests by [[brackets]]",
  extension: ".conf",
  keepsSpacing: true,
  syntax: {
    commentMarks: "#",
    inlineMarks: "#",
    rejectsUtf16: false,
    headers: { closer: "last-before-comment", after: "comment", depth: MAX_DEPTH, read: readHeader },
    keys: {
      isInName,
      read: (cursor, start, end) => [unquote(cursor.source.text(start, end))],
    },
    readValue: readConfigObj,
  },
  meaning: { repeats: "error", hasUniqueSections: true, refersBack: /%\(|\$/ },
  style: {
    compactSections: true,
    levelIndent: "    ",
    booleans: ["True", "False"],
    spellHeader: (path) =>
      spellName(path[path.length - 1]).map((name) => "[".repeat(path.length - 1) + name + "]".repeat(path.length - 1)),
    spellKey: ([name]) => spellName(name),
    spellString,
    spellList,
  },
});

/** TOML and the `ini` dialect have `[[name]]` too, for arrays. Those repeat, and neither has three brackets. */
function nestsByBrackets(preview: Preview): boolean {
  const { text } = preview;
  if (!text.includes("[[")) return false;
  const siblings: Set<string>[] = [];
  let isTelling = false;
  for (const { 1: indent, 2: brackets, 3: name, index } of text.matchAll(HEADER)) {
    const depth = brackets.length;
    if (depth > siblings.length + 1 || (depth > 1 && siblings[depth - 1]?.has(name))) return false;
    siblings.length = Math.min(siblings.length, depth);
    siblings[depth - 1] = (siblings[depth - 1] ?? new Set()).add(name);
    // The writer of `ini` indents no header, and leaves a blank line or a comment above each.
    const follows = /^[^#;\s].*\r?\n$/.test(text.slice(text.lastIndexOf("\n", index - 2) + 1, index));
    isTelling ||= depth > 2 || (depth === 2 && (indent !== "" || follows));
  }
  const assignments = isTelling ? preview.statements.filter((line) => line.includes("=")) : [];
  return (
    isTelling &&
    (assignments.filter((line) => !TOML_VALUE.test(line)).length * 5 > assignments.length ||
      /^[ \t]*\[\[\[/m.test(text))
  );
}

export const program: Program = {
  files: [
    {
      dialect: configobj,
      checkedNames: ["weewx.conf", "sabnzbd.ini"],
      likelyNames: ["skin.conf"],
      namesInShort: ["weewx.conf", "sabnzbd.ini", "files that nest by [[brackets]]"],
      confirms: (preview) => preview.text.includes("[["),
      proves: nestsByBrackets,
    },
  ],
};
