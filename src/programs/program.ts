import type { Source } from "../core/source";
import type { KeyTable } from "../keys/table";
import type { Dialect } from "../syntax/ini/dialect";
import type { Migration } from "./python/migration/move";

/** How much of a text is looked at to tell its format. */
export const SAMPLE_BYTES = 65_536;
const HEADER = /^[ \t]*\[([^\]\r\n]{0,200})\]/gm;
const STATEMENT = /^[ \t]*([^\s#;[].{0,300})/gm;

/** A look at the start of a text, to tell whose it is without parsing it. */
export class Preview {
  readonly text: string;
  /** The names in its headers, trimmed. */
  readonly sections: string[];

  constructor({ bytes }: Source) {
    this.text = bytes.toString("latin1", 0, SAMPLE_BYTES);
    this.sections = this.captures(HEADER);
  }

  /** The lines that are neither headers nor comments. */
  get statements(): string[] {
    return this.captures(STATEMENT);
  }

  hasSection(...names: string[]): boolean {
    return names.some((name) => this.sections.includes(name));
  }

  hasSectionStarting(...prefixes: string[]): boolean {
    return this.sections.some((section) => prefixes.some((prefix) => section.startsWith(prefix)));
  }

  private captures(pattern: RegExp): string[] {
    const found: string[] = [];
    for (let match = pattern.exec(this.text); match; match = pattern.exec(this.text)) found.push(match[1].trim());
    return found;
  }
}

/** How a kind of file is told from others. In a name, `*` stands for any run of characters but `/`. */
export interface FileKind {
  /** Absent for TOML. Of the dialects that share a name, the first in the index is the one that `--from` gives. */
  dialect?: Dialect;
  /** Names and paths that are surely this kind. */
  fileNames?: string[];
  /** The same, for files whose layout is left alone: a walk takes them for `check`, but not for `format`. */
  checkedNames?: string[];
  /** As `checkedNames`, but other kinds of file have these names too, so `confirms` or else `proves` must agree. */
  likelyNames?: string[];
  confirms?(preview: Preview): boolean;
  /** Whether no other kind has this content. It outweighs the name `*.ini`, so it should rule out most files cheaply. */
  proves?(preview: Preview): boolean;
  /** Text that suggests this kind when the name says nothing. */
  signature?: RegExp;
  /** For people, where the lists above are too long or tell too little. */
  namesInShort?: string[];
}

export interface ProgramKeys {
  table(): KeyTable;
  /** The files that it checks: their format, the end of their path or a pattern for it, and the group of their top level. The first wins. */
  files: [format: string, path: string | RegExp, group: string][];
}

/** All that cfgtool knows of one program. */
export interface Program {
  files: FileKind[];
  keys?: ProgramKeys;
  /** A function, so that only `migrate` loads it. */
  migration?(): Migration;
}
