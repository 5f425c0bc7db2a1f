import { type Dialect, extend } from "../dialect";
import { withInlineComments } from "./python";

export const platformio: Dialect = extend(withInlineComments(";#"), {
  name: "platformio",
  title: "PlatformIO's INI",
  owner: "PlatformIO",
  summary: "PlatformIO projects",
  extension: ".ini",
  keepsSpacing: true,
  checkedNames: ["platformio.ini", "platformio_*.ini"],
  proves: (glance) =>
    glance.hasSection("platformio") ||
    (glance.hasSectionStarting("env:") && /^(?:board|build_flags|lib_deps)[ \t]*=/m.test(glance.text)) ||
    // A file that `extra_configs` brings in.
    (/^(?:build_flags|build_src_filter|lib_deps)[ \t]*=/m.test(glance.text) &&
      /\$\{[\w:-]+\.(?:build_flags|build_src_filter|lib_deps)\}/.test(glance.text)),
  syntax: { commentMarks: ";#" },
  meaning: { listsAreText: true },
});
