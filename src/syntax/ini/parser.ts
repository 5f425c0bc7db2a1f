import { Byte, isLineEnd, lineEnd, nextLine, skipSpace, trimEnd } from "../../core/bytes";
import { ConflictMarkers } from "../conflict-markers";
import { readAssignment } from "./assignment";
import type { IniBuilder } from "./builder";
import type { IniCursor } from "./cursor";
import { readHeader } from "./header";

const END_OF_FILE_MARK = 0x1a;

/** Reads any INI dialect, a line at a time, and hands each statement to the builder. */
export class IniParser {
  private conflicts: ConflictMarkers | undefined = undefined;

  constructor(
    private readonly cursor: IniCursor,
    private readonly builder: IniBuilder,
  ) {}

  // file = *( [ comment / directive / header / assignment ] newline )
  parse(): void {
    const { cursor } = this;
    const { bytes } = cursor;
    this.checkStorage();
    for (let at = 0, line = 0; bytes[at] !== Byte.End; ) {
      const byte = bytes[at];
      if (byte === Byte.LineFeed || byte === Byte.Return) {
        line = ++at;
      } else if (byte === Byte.Space || (byte >= Byte.Tab && byte < Byte.Return) || byte === END_OF_FILE_MARK) {
        at++;
      } else {
        cursor.indent = at - line;
        cursor.at = at;
        cursor.name = "";
        this.statement(at);
        at = cursor.at;
      }
    }
  }

  /** Reads the statement at `start`, and leaves the cursor after it. */
  private statement(start: number): void {
    const { cursor, builder } = this;
    const { bytes, syntax } = cursor;
    if (cursor.isCommentLine(start)) {
      this.comment(start);
    } else if (!this.unusualLine(start)) {
      const wasHeader = bytes[start] === Byte.OpenBracket && readHeader(cursor, builder);
      if (!wasHeader) readAssignment(cursor, builder);
      const rest = skipSpace(bytes, cursor.at);
      cursor.at = rest;
      if (isLineEnd(bytes[rest]) || (wasHeader && syntax.headers.after === "statement")) return;
      this.comment(rest);
    }
  }

  private comment(start: number): void {
    const { cursor } = this;
    const text = cursor.comment(start);
    cursor.at = lineEnd(cursor.bytes, start);
    this.builder.comment([text], start, cursor.at);
    cursor.syntax.readAfterComment?.(cursor, this.builder);
  }

  /** Deals with a line that is neither a header nor an assignment, if this is one. */
  private unusualLine(start: number): boolean {
    const { cursor } = this;
    const { bytes, syntax } = cursor;
    const first = bytes[start];
    if (first === bytes[start + 1] && first === bytes[start + 2]) {
      if (syntax.blockComments && (first === Byte.Quote || first === Byte.Apostrophe)) return this.blockComment(start);
      this.conflicts ??= new ConflictMarkers(cursor.source, cursor.diagnostics);
      const end = this.conflicts.skip(start);
      if (end >= 0) cursor.at = end;
      if (end >= 0) return true;
    }
    if (syntax.directive || syntax.customaryComment) {
      const end = trimEnd(bytes, start, lineEnd(bytes, start));
      const text = cursor.source.text(start, end);
      const kind = syntax.directive?.test(text)
        ? "directive"
        : syntax.customaryComment?.test(text)
          ? "ignored"
          : undefined;
      if (kind) {
        this.builder[kind](text, start, end);
        cursor.at = end;
        return true;
      }
    }
    return syntax.readLine?.(cursor, this.builder) === true;
  }

  // block-comment = 3quote *character 3quote, which ends a line
  private blockComment(start: number): true {
    const { cursor } = this;
    const { bytes, source } = cursor;
    const quotes = source.text(start, start + 3);
    const lines: string[] = [];
    for (let line = start + 3; bytes[line] !== Byte.End; line = nextLine(bytes, line)) {
      const end = trimEnd(bytes, line, lineEnd(bytes, line));
      const text = source.text(line, end);
      const closes = text.endsWith(quotes);
      source.countAllocation();
      const note = (closes ? text.slice(0, -3) : text).trim();
      if (note !== "" || (!closes && line > start + 3)) lines.push(note === "" ? "" : ` ${note}`);
      if (!closes) continue;
      this.builder.comment(lines, start, end);
      cursor.at = end;
      return true;
    }
    cursor.error(
      "unclosed-comment",
      start,
      start + 3,
      "this block comment is never closed",
      `end a line with ${quotes}`,
    );
    cursor.at = source.bytes.length;
    return true;
  }

  private checkStorage(): void {
    const { cursor } = this;
    const { encoding, hasMark } = cursor.source.storage;
    const { owner, syntax } = cursor;
    const isWide = /^utf-(16|32)/.test(encoding);
    const rejectsMark =
      syntax.rejectsMark === "before-header" ? cursor.bytes[0] === Byte.OpenBracket : syntax.rejectsMark;
    if (isWide ? !syntax.rejectsUtf16 : !(hasMark && rejectsMark)) return;
    const message = isWide
      ? `${owner} can't read ${encoding.toUpperCase()}`
      : `${owner} takes this file's byte-order mark for text`;
    cursor.warn("byte-order-mark", 0, 0, message, "save the file as UTF-8 without a byte-order mark");
  }
}
