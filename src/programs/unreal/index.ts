import type { Scalar } from "../../core/document";
import { SpecialKeys } from "../../keys/file-keys";
import type { IniCursor } from "../../syntax/ini/cursor";
import { BASIC, type Dialect, extend } from "../../syntax/ini/dialect";
import { readJoinedLines } from "../../syntax/ini/values";
import type { Preview, Program } from "../program";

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
function isOlderConfig({ sections, text }: Preview): boolean {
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

const unreal: Dialect = extend(BASIC, {
  name: "unreal",
  title: "Unreal's INI",
  owner: "Unreal Engine",
  summary: "Unreal Engine's project settings",
  keepsSpacing: true,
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
    keys: new SpecialKeys("+* .* !* -* = <any> repeats"),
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

export const program: Program = {
  files: [
    {
      dialect: unreal,
      checkedNames: CONFIG_KINDS.map((kind) => `Default${kind}.ini`),
      // Many programs have a config/default.ini, so the header must look like the engine's.
      likelyNames: ["Config/Default*.ini", "Config/Base*.ini", "Config/*/*.ini", "Config/FilterPlugin.ini"],
      namesInShort: ["Config/Default*.ini", "files with [/Script/...]"],
      confirms: (preview) =>
        preview.hasSection("FilterPlugin") || /^\[\/Script\/|^[+!-][A-Za-z][\w.]*=/m.test(preview.text),
      proves: (preview) =>
        preview.hasSectionStarting("/Script/", "GatherTextStep") ||
        preview.hasSection("CoreRedirects") ||
        isOlderConfig(preview),
    },
  ],
};
