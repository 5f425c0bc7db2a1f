// To refresh: the supported pairs in the specification at spec.editorconfig.org.

import type { KeyTable, Problem } from "../../keys/table";

function checkGlob(name: string): Problem | undefined {
  const spaced = /(\{[^{} ]*)(, +)[^{}]*\}/.exec(name);
  if (!spaced) return undefined;
  return {
    message: "this space is part of the pattern, so it matches only names that have it",
    help: "delete the spaces between the braces",
    part: { index: spaced.index + spaced[1].length, text: spaced[2] },
    replacement: ",",
  };
}

export const editorconfigKeys = (): KeyTable => ({
  program: "EditorConfig",
  follows: "0.17",
  booleans: [/^true$/i, /^false$/i],
  fold: (name) => name.toLowerCase(),
  ignoresWordCase: true,
  // Only the first is in the specification, but an unknown value has the same effect, and the others mean it.
  alwaysValid: /^(?:unset|ignore|none|off)$/i,
  groups: {
    file: {
      place: "above the first section",
      checkName: checkGlob,
      keys: `
        root = <bool> # Look for no further files in the folders above
        * = {section}`,
    },
    section: {
      place: "in a section, such as [*]",
      isShared: true,
      keys: `
        indent_style = space|tab # What to indent with
        indent_size = <0..>|tab # The columns in one level of indentation
        tab_width = <0..> # The columns in a tab
        end_of_line = lf|crlf|cr|native # The line ending
        charset = utf-8|utf-8-bom|latin1|utf-16be|utf-16le # The encoding
        trim_trailing_whitespace = <bool> # Delete spaces at the ends of lines
        insert_final_newline = <bool> # End the file with a line break
        max_line_length = <int>|off # The column at which to wrap
        spelling_language = <text> # The language to check spelling in, such as en-GB`,
    },
  },
});
