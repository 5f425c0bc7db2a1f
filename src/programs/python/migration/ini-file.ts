// A Python INI file as sections and settings, each with the comments that go wherever it goes.

import { lineEnd, nextLine, skipSpace } from "../../../core/bytes";
import { commentText } from "../../../core/comments";
import { type Place, place } from "../../../core/diagnostic";
import { type Definition, isDefinition, type Trivia } from "../../../core/document";
import type { Source, Span } from "../../../core/source";
import type { Parsed } from "../../../syntax/format";

/** One line of a value. That of the key keeps the space after its delimiter. */
export interface ValueLine {
  text: string;
  above: Trivia[];
  trailing?: string;
}

/** What a section and a setting have in common. Its place is that of its header or key. */
export interface IniPart extends Place {
  name: string;
  above: Trivia[];
  below: Trivia[];
  /** All of its lines, comments included. */
  extent: Span;
}

export interface IniSetting extends IniPart {
  lines: ValueLine[];
}

export interface IniSection extends IniPart {
  trailing: string | undefined;
  settings: IniSetting[];
}

export interface IniFile {
  /** Without its folder. */
  name: string;
  parsed: Parsed;
  sections: IniSection[];
}

/** A comment, or null for a blank line. */
interface GapLine extends Span {
  text: string | null;
}

const COMMENTED_SETTING = /^ ?[\w.-]+ ?=/;

export function readSections(parsed: Parsed): IniSection[] {
  const { source } = parsed;
  const sections: IniSection[] = [];
  let gapStart = 0;
  for (const definition of [...parsed.outlined.outline.filter(isDefinition), undefined]) {
    const gap = gapLinesIn(source, gapStart, definition?.start ?? source.bytes.length);
    const previous = sections.at(-1);
    if (definition?.kind === "assignment") {
      const setting = readSetting(source, definition, withoutListEnd(gap, previous?.settings.at(-1)));
      previous?.settings.push(setting);
      if (previous) previous.extent.end = setting.extent.end;
    } else {
      const split = definition ? firstOfNextSection(gap, previous === undefined) : gap.length;
      const own = gap.slice(0, split);
      if (previous) {
        previous.below = own.slice(0, own.findLastIndex(isComment) + 1).map(({ text }) => text);
        previous.extent.end = own.findLast(isComment)?.end ?? previous.extent.end;
      }
      if (definition) sections.push(readHeader(source, definition, gap.slice(split)));
    }
    if (definition) gapStart = nextLine(source.padded, definition.end);
  }
  return sections;
}

/** The comments that have a line to themselves within `span`. */
export function commentLines(source: Source, { start, end }: Span): string[] {
  return gapLinesIn(source, start, end).flatMap(({ text }) => text ?? []);
}

const isComment = ({ text }: GapLine): boolean => text !== null;

function gapLinesIn(source: Source, from: number, to: number): GapLine[] {
  const bytes = source.padded;
  const gap: GapLine[] = [];
  for (let line = from; line < to; line = nextLine(bytes, line)) {
    const [start, end] = [skipSpace(bytes, line), lineEnd(bytes, line)];
    if (start === end) gap.push({ start, end, text: null });
    else if (/[#;]/.test(source.text(start, start + 1)))
      gap.push({ start, end, text: commentText(source, start, end) });
  }
  return gap;
}

/**
 * Divides the lines above a header. Comments that touch it are its own. So are those that stand free, unless they
 * open the file, or hold a setting that was commented out of the section before.
 */
function firstOfNextSection(gap: GapLine[], opensFile: boolean): number {
  const touching = gap.findLastIndex((line) => !isComment(line)) + 1;
  if (opensFile || touching === 0) return touching;
  const lastSetting = gap.slice(0, touching).findLastIndex(({ text }) => COMMENTED_SETTING.test(text ?? ""));
  return gap.findIndex((line, index) => index > lastSetting && !isComment(line));
}

/** Comments that touch the end of a list, and stand apart from the next key, are items that were commented out. */
function withoutListEnd(gap: GapLine[], before: IniSetting | undefined): GapLine[] {
  const count = gap.findIndex((line) => !isComment(line));
  if (!before || before.lines.length === 1 || count <= 0) return gap;
  before.below.push(...gap.slice(0, count).map(({ text }) => text));
  before.extent.end = gap[count - 1].end;
  return gap.slice(count);
}

function readHeader(source: Source, { start }: Definition, above: GapLine[]): IniSection {
  const end = lineEnd(source.padded, start);
  const [header, name] = /^\[(.*?)\](?=\s*(?:[#;]|[^\]]*$))/s.exec(source.text(start, end)) as RegExpExecArray;
  const headerEnd = start + Buffer.byteLength(header);
  const rest = source.text(headerEnd, end).trim();
  return {
    ...place(source, start, headerEnd),
    name,
    above: above.map(({ text }) => text),
    trailing: rest === "" ? undefined : rest.replace(/^[#;]?/, (mark) => (mark ? "" : " ")),
    below: [],
    extent: { start: above.find(isComment)?.start ?? start, end },
    settings: [],
  };
}

function readSetting(source: Source, { start, keyEnd, end }: Definition, above: GapLine[]): IniSetting {
  const last = lineEnd(source.padded, end);
  const [first, ...rest] = source.text(keyEnd, last).split(/\r\n?|\n/);
  const lines: ValueLine[] = [{ text: first.replace(/^\s*[=:]/, ""), above: [] }];
  let comments: Trivia[] = [];
  for (const text of rest.map((line) => line.trim())) {
    if (/^[#;]/.test(text)) comments.push(text.replace(/^;+/, (marks) => "#".repeat(marks.length)).slice(1));
    else {
      lines.push({ text, above: comments });
      comments = [];
    }
  }
  return {
    ...place(source, start, keyEnd),
    name: source.text(start, keyEnd).trim(),
    above: above.map(({ text }) => text),
    below: comments,
    extent: { start: above.find(isComment)?.start ?? start, end: last },
    lines,
  };
}

/** The project's folder. Paths are relative to it, with `/` between their names. */
export interface Folder {
  /** Undefined if there is no such file. */
  read(path: string): Buffer | undefined;
  /** For a file that is only searched. Undefined also if it is unreadable, or too large for a script. */
  readScript(path: string): string | undefined;
  /** The names in a folder. None if it is missing. */
  list(path: string): string[];
  /** The path as messages show it. */
  show(path: string): string;
}

/** Something has no exact form in pyproject.toml. The message completes "it stays: …". */
export class CannotMove extends Error {}

/** The result of `work`, or why there is none. */
export function tryToMove<Result>(work: () => Result): Result | CannotMove {
  try {
    return work();
  } catch (problem) {
    if (problem instanceof CannotMove) return problem;
    throw problem;
  }
}
