// The 3D printer firmware Klipper, and its web server Moonraker.

import { Byte, lineEnd, skipSpace } from "../../core/bytes";
import { cite } from "../../core/diagnostic";
import type { Document, Scalar } from "../../core/document";
import type { Span } from "../../core/source";
import { lowerCase, SpecialKeys } from "../../keys/file-keys";
import type { IniCursor } from "../../syntax/ini/cursor";
import type { Dialect } from "../../syntax/ini/dialect";
import { extend, variantOf } from "../../syntax/ini/dialect";
import { indentedLines, indentLines, joinIndented, PADDED } from "../../syntax/ini/values";
import type { Preview, Program } from "../program";
import { withInlineComments } from "../python";
import { checkSavedLine, moveSavedBlockLast, savedBlockStart } from "./saved-block";

// The first word of sections that no other program has.
const OWN_SECTION = new RegExp(
  `^(?:${[
    String.raw`gcode_(?:macro|button|arcs|shell_command)|delayed_gcode|stepper_[xyzabc]\d?|tmc\d{4}|board_pins|(?:manual|extruder)_stepper`,
    "heater_(?:bed|fan|generic)|temperature_(?:sensor|fan)|controller_fan|fan_generic|verify_heater|output_pin|multi_pin",
    "bed_(?:mesh|screws|tilt)|screws_tilt_adjust|quad_gantry_level|z_tilt|safe_z_home|homing_override|delta_calibrate",
    "input_shaper|resonance_tester|virtual_sdcard|pause_resume|exclude_object|firmware_retraction|force_move|save_variables",
    "filament_(?:switch|motion)_sensor|display_(?:status|template|data|glyph)|skew_correction|duplicate_pin_override|led_effect",
  ].join("|")})(?: |$)`,
);
const COMMON_SECTION =
  /^(?:printer|mcu|extruder\d*|fan|probe|bltouch|display|neopixel|servo|adxl345|lis2dw|idle_timeout|thermistor|menu)(?: |$)/;
const OWN_KEY =
  /^(?:(?:\w+_)?pin|kinematics|serial|canbus_uuid|rotation_distance|gcode|[xyz]_offset|nozzle_diameter|max_accel|pid_Kp|sensor_type)[ \t]*:/m;
const INCLUDE = /^include .*\.cfg$/;
const MOONRAKER_SECTION = /^(?:update_manager|octoprint_compat|file_manager|job_queue)(?: |$)/;

/** A value is one text, however many lines it has: those of G-code are no list. */
function readText(cursor: IniCursor, resolveEscapes = (text: string): string => text): Scalar {
  const { bytes, source, at: start } = cursor;
  const first = { start, end: cursor.textEnd(start) };
  const lines = indentedLines(cursor, first.end, (line) => cursor.textEnd(line)) ?? [];
  for (const line of [first, ...lines]) {
    const comment = skipSpace(bytes, line.end);
    if (bytes[comment] === Byte.Hash && cursor.syntax.spacedInlineMarks === "but-hash")
      checkCutText(cursor, line, comment);
  }
  cursor.at = (lines.at(-1) ?? first).end;
  const text = joinIndented(cursor, source.text(start, first.end).trim(), lines).replace(/^\n+/, "");
  return cursor.bare(resolveEscapes(text), start, cursor.at);
}

function checkCutText(cursor: IniCursor, { start, end }: Span, comment: number): void {
  const { source, bytes, owner } = cursor;
  const commentEnd = lineEnd(bytes, comment);
  if (![source.text(start, end), source.text(comment, commentEnd)].every((text) => text.split('"').length % 2 === 0))
    return;
  cursor.warn(
    "comment-touches-value",
    comment,
    commentEnd,
    `\`#\` starts a comment even inside quotes, so ${owner} never sees ${cite(source.text(comment, commentEnd))}`,
    cursor.syntax.inlineMarkAdvice,
  );
}

function spellText(text: string): string[] {
  if (text.split("\n").some((line) => PADDED.test(line))) return [];
  return text.includes("\n") ? [indentLines(`\n${text}`), indentLines(text)] : [text];
}

/** A macro's variable is a Python literal. */
function spellVariables({ root }: Document): void {
  for (const section of root.entries.values())
    for (const [name, node] of section.kind === "table" ? section.entries : [])
      if (node.kind === "boolean" && /^variable_/i.test(name)) node.bare ??= node.text === "true" ? "True" : "False";
}

const klipper: Dialect = extend(withInlineComments("#;"), {
  name: "klipper",
  title: "Klipper's config",
  owner: "Klipper",
  summary: "Klipper's printer settings and macros, and Moonraker's settings",
  keepsSpacing: true,
  syntax: {
    spacedInlineMarks: "but-hash",
    inlineMarkAdvice: "take the `#` out of the value",
    delimiters: ":=",
    readValue: (cursor) => readText(cursor),
    readAfterComment: checkSavedLine,
  },
  meaning: {
    naming: { fold: (name, _depth, isSection) => (isSection ? name : name.toLowerCase()) },
    // It turns configparser's strict mode off, and a section is often opened again to override an include.
    repeats: "last",
    hasUniqueSections: false,
    reopensSections: true,
    mergeCaveat: { text: "its place decides whether it overrides an included file", when: /^\[include /m },
    keys: new SpecialKeys("gcode *_gcode = <any> split:line", lowerCase),
    sections: new SpecialKeys("include+* = <any> ordered"),
    hasOrderedSections: true,
  },
  style: {
    keepsWords: true,
    spellString: spellText,
    spellList: undefined,
    fit: spellVariables,
    trailerStart: savedBlockStart,
    finish: moveSavedBlockLast,
  },
});

const moonraker: Dialect = variantOf(klipper, {
  title: "Moonraker's config",
  owner: "Moonraker",
  extension: ".conf",
  syntax: {
    spacedInlineMarks: "before",
    inlineMarkAdvice: "put a backslash before the mark",
    readValue: (cursor) => readText(cursor, (text) => text.replace(/(?<=^|\s)\\(?=[#;])/g, "")),
    readAfterComment: undefined,
  },
  meaning: {
    repeats: "error",
    hasUniqueSections: true,
    keys: new SpecialKeys("trusted_clients cors_domains = <any> split:line"),
  },
  style: {
    spellString: (text) => spellText(text.replace(/(?<=^|\s)[#;]/g, "\\$&")),
    trailerStart: undefined,
    finish: undefined,
  },
});

const hasOwnSection = ({ sections, text }: Preview): boolean =>
  sections.some((name) => OWN_SECTION.test(name)) ||
  (sections.some((name) => COMMON_SECTION.test(name)) && OWN_KEY.test(text));

export const program: Program = {
  files: [
    {
      dialect: klipper,
      likelyNames: ["printer.cfg"],
      namesInShort: ["printer.cfg", "moonraker.conf", "files with [gcode_macro NAME] or [stepper_x]"],
      confirms: (preview) => hasOwnSection(preview) || preview.hasSectionStarting("include ", "printer", "mcu"),
      proves: (preview) =>
        hasOwnSection(preview) || (preview.sections.length > 0 && preview.sections.every((name) => INCLUDE.test(name))),
    },
    {
      dialect: moonraker,
      checkedNames: ["moonraker.conf"],
      proves: ({ sections, text }) =>
        /^klippy_uds_address[ \t]*:/m.test(text) ||
        (sections.some((name) => MOONRAKER_SECTION.test(name)) && /^\w+:/m.test(text)),
    },
  ],
};
