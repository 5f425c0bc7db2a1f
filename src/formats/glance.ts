import type { Source } from "../core/source";

/** How much of a text is looked at to tell its format. */
export const SAMPLE_BYTES = 65_536;
const HEADER = /^[ \t]*\[([^\]\r\n]{0,200})\]/gm;
const STATEMENT = /^[ \t]*([^\s#;[].{0,300})/gm;

/** A look at the start of a text, to tell whose it is without parsing it. */
export class Glance {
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
