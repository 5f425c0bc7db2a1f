import { resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Position, Range, TextEdit } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import type { Edit } from "../core/edit";
import type { Source, Span } from "../core/source";
import { formatOfNamedFile } from "../formats/detect";

const BLOCK_BYTES = 256;

/** Translates between the engine's offsets, which count UTF-8 bytes, and the protocol's lines and UTF-16 columns. */
export class Positions {
  /** A byte-order mark is a character to the editor, and no part of `source`. */
  private readonly markLength: number;
  private unitsBeforeBlock: Int32Array | undefined = undefined;

  constructor(
    private readonly source: Source,
    private readonly document: TextDocument,
  ) {
    this.markLength = Number(source.storage.hasMark && document.getText().startsWith("\ufeff"));
  }

  /** For a file that the editor has not sent. */
  static of(source: Source): Positions {
    return new Positions(source, TextDocument.create("", "", 0, source.bytes.toString()));
  }

  offsetAt(position: Position): number {
    const text = this.document.getText();
    let index = Math.max(this.document.offsetAt(position), this.markLength);
    const splitsCharacter = (text.codePointAt(index - 1) ?? 0) > 0xffff;
    if (splitsCharacter) index--;
    return Math.min(Buffer.byteLength(text.slice(this.markLength, index)), this.source.bytes.length);
  }

  spanOf({ start, end }: Range): Span {
    const offsets = [this.offsetAt(start), this.offsetAt(end)];
    return { start: Math.min(...offsets), end: Math.max(...offsets) };
  }

  rangeOf({ start, end }: Span): Range {
    return { start: this.positionAt(start), end: this.positionAt(end) };
  }

  textEdit(edit: Edit): TextEdit {
    return { range: this.rangeOf(edit), newText: edit.text };
  }

  private positionAt(offset: number): Position {
    this.unitsBeforeBlock ??= this.indexBlocks();
    const end = Math.min(offset, this.source.bytes.length);
    const block = Math.floor(end / BLOCK_BYTES);
    const units = this.unitsBeforeBlock[block] + this.countUnits(block * BLOCK_BYTES, end);
    return this.document.positionAt(this.markLength + units);
  }

  private indexBlocks(): Int32Array {
    const before = new Int32Array(Math.floor(this.source.bytes.length / BLOCK_BYTES) + 1);
    for (let block = 1; block < before.length; block++)
      before[block] = before[block - 1] + this.countUnits((block - 1) * BLOCK_BYTES, block * BLOCK_BYTES);
    return before;
  }

  /** Each first byte of a character is one unit, and that of a four-byte character is two. */
  private countUnits(start: number, end: number): number {
    const { bytes } = this.source;
    let count = 0;
    for (let at = start; at < end; at++) if ((bytes[at] & 0xc0) !== 0x80) count += bytes[at] >= 0xf0 ? 2 : 1;
    return count;
  }
}

/** A file name that gives the format of each language, as editors name them. */
const LANGUAGE_ENDINGS = new Map([
  ["toml", ".toml"],
  ["conf-toml", ".toml"],
  ["ini", ".ini"],
  ["dosini", ".ini"],
  ["desktop", ".desktop"],
  ["editorconfig", "/.editorconfig"],
  ["gitconfig", "/.gitconfig"],
  ["git-config", "/.gitconfig"],
]);

/** Undefined for what is no file on this machine, such as an untitled buffer or a version from git. */
export function pathOf(uri: string): string | undefined {
  try {
    // Some editors leave a lone `%` as it is.
    return fileURLToPath(uri.replace(/%(?![\da-f]{2})/gi, "%25"));
  } catch {
    return undefined;
  }
}

export function uriOf(path: string): string {
  return pathToFileURL(resolve(path)).href;
}

/** What a text with no file goes by, as with `--stdin-filename`. The editor's language helps if the name says nothing. */
export function standInName(uri: string, languageId: string): string {
  const name = uri.replace(/^[^:]*:|[?#].*/gs, "") || "untitled";
  return formatOfNamedFile(name) ? name : name + (LANGUAGE_ENDINGS.get(languageId) ?? "");
}
