import { type Dialect, extend } from "../../syntax/ini/dialect";
import type { Program } from "../program";
import { withInlineComments } from "../python";
import { platformioKeys } from "./keys";

const platformio: Dialect = extend(withInlineComments(";#"), {
  name: "platformio",
  title: "PlatformIO's INI",
  owner: "PlatformIO",
  summary: "PlatformIO projects",
  extension: ".ini",
  keepsSpacing: true,
  // Comments are cut off before the header is read.
  syntax: { commentMarks: ";#", headers: { closer: "last-before-comment" } },
  meaning: { listsAreText: true },
});

export const program: Program = {
  files: [
    {
      dialect: platformio,
      checkedNames: ["platformio.ini", "platformio_*.ini"],
      proves: (preview) =>
        preview.hasSection("platformio") ||
        (preview.hasSectionStarting("env:") && /^(?:board|build_flags|lib_deps)[ \t]*=/m.test(preview.text)) ||
        // A file that `extra_configs` brings in.
        (/^(?:build_flags|build_src_filter|lib_deps)[ \t]*=/m.test(preview.text) &&
          /\$\{[\w:-]+\.(?:build_flags|build_src_filter|lib_deps)\}/.test(preview.text)),
    },
  ],
  keys: {
    table: platformioKeys,
    files: [
      ["platformio", "/platformio.ini", "file"],
      ["platformio", "", "part"],
    ],
  },
};
