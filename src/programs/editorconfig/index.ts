import type { Document } from "../../core/document";
import type { KeyPath, Naming } from "../../core/key-path";
import { resolve } from "../../core/key-path";
import { BASIC, type Dialect, extend } from "../../syntax/ini/dialect";
import type { Program } from "../program";
import { editorconfigKeys } from "./keys";

const fold: Naming["fold"] = (name, _depth, isSection) => (isSection ? name : name.toLowerCase());
/** How the first part of a key looks, and a later part of a glob does not. */
const KEY_START = /^[a-z]+(?:_[a-z]+)+$/i;

/** Both sections and keys have dots in their names. */
function homeOf({ root }: Pick<Document, "root">, names: string[]): KeyPath | undefined {
  const { nodes, missing } = resolve(root, names, { fold });
  const keyAt = names.findIndex((name, at) => at > 0 && (KEY_START.test(name) || at === names.length - 1));
  const isNewSection = nodes.at(-1)?.kind === "table" && keyAt > names.length - missing.length;
  return isNewSection ? [names.slice(0, keyAt).join("."), names.slice(keyAt).join(".")] : undefined;
}

const editorconfig: Dialect = extend(BASIC, {
  name: "editorconfig",
  title: "EditorConfig",
  summary: "EditorConfig files",
  extension: ".editorconfig",
  owner: "EditorConfig",
  syntax: {
    strayComment: /[ \t][#;][ \t]/,
    // A section's name is a glob, which may hold brackets, dots and comment marks.
    headers: { closer: "last-before-comment", after: "comment" },
  },
  meaning: {
    naming: { fold, homeOf },
    mergeCaveat: { text: "for EditorConfig its place decides which sections it overrides" },
    reopensSections: true,
    firstSection: "*",
  },
  style: { dottedSections: true, dottedKeys: true },
});

export const program: Program = {
  files: [
    {
      dialect: editorconfig,
      fileNames: [".editorconfig", "*.editorconfig"],
      signature: /^(?:indent_style|insert_final_newline|trim_trailing_whitespace)[ \t]*=/m,
    },
  ],
  keys: { table: editorconfigKeys, files: [["editorconfig", "", "file"]] },
};
