import { SpecialKeys } from "../../keys/file-keys";
import { BASIC, type Dialect, extend } from "../../syntax/ini/dialect";
import type { Preview, Program } from "../program";
import { CLASS_SECTION, checkJoinedComment, isHeader } from "./lines";
import { readUnreal, spellUnreal } from "./values";

// Add if absent, add, clear, remove, empty, and two that name a struct's key. `~` is only for packaging.
const OPERATOR = /^~?[+.!^@*-]?/;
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
    sections.some((name) => CLASS_SECTION.test(name)) &&
    /^[+.-]?\w+(?:\[\d+\])?=(?:\(\w+=[^\r\n,]{1,200},[ \t]*\w+=|[A-Za-z]\w+'\w+\.[\w.]+')/m.test(text)
  );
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
    readAfterComment: checkJoinedComment,
    headers: { after: "ignored", isHeader },
    keys: { alone: "ignored" },
    readValue: readUnreal,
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
    spellString: spellUnreal,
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
