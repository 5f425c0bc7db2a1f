import type { Scalar } from "../../../core/document";
import type { Glance } from "../../glance";
import { readJoinedLines } from "../codecs/continuation";
import type { IniCursor } from "../cursor";
import { BASIC, type Dialect, extend } from "../dialect";

const QUOTED = /^"(?:[^"\\]|\\.)*"$/;
// Add if absent, remove, add, and clear.
const OPERATOR = /^[+.!-]/;
const ESCAPES: Record<string, string> = { n: "\n", '"': '"', "\\": "\\" };
const CONFIG_KINDS = [
  "Engine",
  "Game",
  "Input",
  "Editor",
  "GameplayTags",
  "GameUserSettings",
  "DeviceProfiles",
  "Scalability",
  "EditorPerProjectUserSettings",
  "EditorSettings",
  "EditorKeyBindings",
  "Lightmass",
];

/** Before version 4 a header is `[Package.Class]`. Others write that too, but no structs or object paths under it. */
function isOlderConfig({ sections, text }: Glance): boolean {
  return (
    sections.some((name) => /^[A-Z]\w+\.[A-Z]\w+$/.test(name)) &&
    /^[+.-]?\w+(?:\[\d+\])?=(?:\(\w+=[^\r\n,]{1,200},[ \t]*\w+=|[A-Za-z]\w+'\w+\.[\w.]+')/m.test(text)
  );
}

// A struct such as (Name="a") is text: only the engine knows its fields.
function read(cursor: IniCursor): Scalar {
  const start = cursor.at;
  const end = cursor.textEnd(start);
  const text = cursor.source.text(start, end);
  if (!QUOTED.test(text)) return readJoinedLines(cursor, (lines) => lines.join(" "));
  cursor.at = end;
  const inner = text.slice(1, -1).replace(/\\(.)/g, (sequence: string, letter: string) => ESCAPES[letter] ?? sequence);
  return cursor.quoted(inner, start, end);
}

/** Outside quotes, some versions of the engine take `//` for a comment, and drop braces. */
function spell(text: string): string[] {
  const quoted = `"${text.replace(/["\\]/g, "\\$&").replaceAll("\n", "\\n")}"`;
  return !text.startsWith("(") && /\/\/|[{}]/.test(text.replace(/"[^"]*"/g, "")) ? [quoted] : [text, quoted];
}

export const unreal: Dialect = extend(BASIC, {
  name: "unreal",
  title: "Unreal's INI",
  owner: "Unreal Engine",
  summary: "Unreal Engine's project settings",
  keepsSpacing: true,
  checkedNames: CONFIG_KINDS.map((kind) => `Default${kind}.ini`),
  // Many programs have a config/default.ini, so the header must look like the engine's.
  likelyNames: ["Config/Default*.ini", "Config/Base*.ini", "Config/*/*.ini", "Config/FilterPlugin.ini"],
  namesInShort: ["Config/Default*.ini", "files with [/Script/...]"],
  confirms: (glance) => glance.hasSection("FilterPlugin") || /^\[\/Script\/|^[+!-][A-Za-z][\w.]*=/m.test(glance.text),
  proves: (glance) =>
    glance.hasSectionStarting("/Script/", "GatherTextStep") ||
    glance.hasSection("CoreRedirects") ||
    isOlderConfig(glance),
  syntax: {
    commentMarks: ";",
    // A plugin's filter lists paths, and nothing else does.
    directive: /^-?\/[^/=][^=]*$/,
    customaryComment: /^(?:#|\/\/)/,
    rejectsUtf16: false,
    ignoresTopLevel: true,
    headers: { after: "ignored" },
    keys: { alone: "ignored" },
    readValue: read,
  },
  meaning: {
    naming: { fold: (name) => name.toLowerCase() },
    repeats: "collect",
    listKeys: OPERATOR,
    settingOf: (name) => name.replace(OPERATOR, "").toLowerCase(),
    reopensSections: true,
  },
  style: {
    spacedDelimiter: false,
    booleans: ["True", "False"],
    dottedSections: true,
    dottedKeys: true,
    spellString: spell,
  },
});
