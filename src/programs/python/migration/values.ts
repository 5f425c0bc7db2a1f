// The text that a tool's own INI reader hands it for each setting.

import { cite } from "../../../core/diagnostic";
import type { IniFile, IniSection, IniSetting, ValueLine } from "./ini-file";
import { CannotMove } from "./ini-file";

/** How a tool sets up its reader. */
export interface ReaderSettings {
  /** Pytest's iniconfig, which keeps the case of keys, drops blank lines and knows no `[DEFAULT]`. */
  isIniconfig?: boolean;
  keepsCase?: boolean;
  /** `%%` and `%(name)s` are replaced. */
  interpolates?: boolean;
  hasInlineComments?: boolean;
  skipsByteOrderMark?: boolean;
}

export interface IniValue {
  setting: IniSetting;
  name: string;
  text: string;
  lines: ValueLine[];
}

const INTERPOLATION = /%(?:%|\(([^)]+)\)s)?/g;
/** As configparser's MAX_INTERPOLATION_DEPTH. */
const DEEPEST_REFERENCE = 10;

/** Refuses a file in which the tool finds other settings than its sections show. */
export function requirePlainFile({ name, parsed, sections }: IniFile, reader: ReaderSettings): void {
  const { encoding, hasMark } = parsed.source.storage;
  if (encoding !== "utf-8" || (hasMark && !reader.skipsByteOrderMark))
    throw new CannotMove(`${name} may be misread; save it as UTF-8 without a byte-order mark`);
  if (!reader.isIniconfig && sections.some((section) => section.name === "DEFAULT" && section.settings.length > 0))
    throw new CannotMove("TOML has nothing like [DEFAULT]; put its keys into the sections that need them");
}

export function valuesOf(section: IniSection, reader: ReaderSettings): IniValue[] {
  const fold = (name: string): string => (reader.keepsCase || reader.isIniconfig ? name : name.toLowerCase());
  const raw = section.settings.map((setting): IniValue => {
    const lines = setting.lines.map((line) => (reader.hasInlineComments ? cutComment(line, /\s[#;]/) : line));
    return withLines({ setting, name: fold(setting.name), text: "", lines }, (text) => text.trim(), reader);
  });
  const expand = (text: string, owner: IniValue, depth: number): string =>
    text.replace(INTERPOLATION, (found, name?: string) => {
      if (found === "%%") return "%";
      const target = raw.find((value) => name !== undefined && value.name === fold(name));
      if (target && depth < DEEPEST_REFERENCE) return expand(target.text, owner, depth + 1);
      throw new CannotMove(`the ${cite(found)} in ${cite(owner.name)} can't be read; write \`%%\` for a percent sign`);
    });
  return reader.interpolates ? raw.map((value) => withLines(value, (text) => expand(text, value, 0), reader)) : raw;
}

/** Makes a comment of what follows `mark`, which matches a space and one more character. */
export function cutComment(line: ValueLine, mark: RegExp): ValueLine {
  const at = line.text.search(mark);
  return at < 0 ? line : { ...line, text: line.text.slice(0, at), trailing: line.text.slice(at + 2).trimEnd() };
}

function withLines(value: IniValue, change: (text: string) => string, reader: ReaderSettings): IniValue {
  const lines = value.lines.map((line) => ({ ...line, text: change(line.text) }));
  const texts = lines.map(({ text }) => text).filter((text) => text !== "" || !reader.isIniconfig);
  return { ...value, lines, text: texts.join("\n").trimEnd() };
}
