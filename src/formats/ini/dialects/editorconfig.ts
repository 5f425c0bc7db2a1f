import { BASIC, type Dialect, extend } from "../dialect";

export const editorconfig: Dialect = extend(BASIC, {
  name: "editorconfig",
  title: "EditorConfig",
  summary: "EditorConfig files",
  fileNames: [".editorconfig", "*.editorconfig"],
  extension: ".editorconfig",
  signature: /^(?:indent_style|insert_final_newline|trim_trailing_whitespace)[ \t]*=/m,
  owner: "EditorConfig",
  syntax: {
    strayComment: /[ \t][#;][ \t]/,
    // A section's name is a glob, which may hold brackets, dots and comment marks.
    headers: { closer: "last-before-comment", after: "comment" },
  },
  meaning: {
    naming: { fold: (name, _depth, isSection) => (isSection ? name : name.toLowerCase()) },
    mergeCaveat: { text: "for EditorConfig its place decides which sections it overrides" },
    firstSection: "*",
  },
  style: { dottedSections: true, dottedKeys: true, keyStart: /^[a-z]+(?:_[a-z]+)+$/i },
});
