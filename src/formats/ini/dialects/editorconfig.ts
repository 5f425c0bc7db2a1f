import { PLAIN_VALUES } from "../codecs/plain";
import { describe, type NamedDialect } from "../dialect";

export const editorconfig: NamedDialect = {
  name: "editorconfig",
  title: "EditorConfig",
  summary: "EditorConfig files",
  fileNames: [".editorconfig", "*.editorconfig"],
  extension: ".editorconfig",
  signature: /^(?:indent_style|insert_final_newline|trim_trailing_whitespace)[ \t]*=/m,
  dialect: describe({
    owner: "EditorConfig",
    strayComment: /[ \t][#;][ \t]/,
    // A section's name is a glob, which may hold brackets, dots and comment marks.
    headers: { closer: "last-before-comment", after: "comment", trims: false },
    naming: { fold: (name, _depth, isSection) => (isSection ? name : name.toLowerCase()) },
    mergeCaveat: { text: "for EditorConfig its place decides which sections it overrides" },
    habits: { spacedDelimiter: true, keyIndent: "", booleans: ["true", "false"], dottedSections: true },
    values: PLAIN_VALUES,
  }),
};
