import { type Document, newDocument } from "../../core/document";
import type { Naming } from "../../core/key-path";
import { NameFilter } from "./name-filter";

/** A later section may add to one that has already been handed over. */
export class NotSeparable extends Error {}

/** Cuts a document into parts as it is read. No two parts share a top-level name, so each can be written on its own. */
export class PartCutter {
  headerStart = 0;
  private readonly handedOver = new NameFilter();
  private partStart = 0;

  constructor(
    private readonly take: (part: Document) => void,
    private readonly naming: Naming,
    private readonly partBytes = 32_768,
  ) {}

  /**
   * Call before the header at `start` is placed. `name` is its first name, or undefined if it reopens the top level.
   * Returns whether a part was handed over.
   */
  beforeHeader(document: Document, name: string | undefined, start: number): boolean {
    this.headerStart = start;
    if (name === undefined ? this.partStart > 0 : this.handedOver.has(this.identity(name))) throw new NotSeparable();
    if (name === undefined || start - this.partStart < this.partBytes) return false;
    if (document.root.entries.has(name)) return false;
    this.partStart = start;
    const { entries } = document.root;
    const own = this.identity(name);
    if (this.naming.fold && [...entries.keys()].some((known) => this.identity(known) === own)) return false;
    for (const known of entries.keys()) this.handedOver.add(this.identity(known));
    this.take(document);
    document.root = newDocument(document.source).root;
    return true;
  }

  /** Call with the name under which a header went into the top level, which may be all of its names joined. */
  afterHeader(name: string): void {
    if (this.handedOver.has(this.identity(name))) throw new NotSeparable();
  }

  private identity(name: string): string {
    return this.naming.fold?.(name, 0, true) ?? name;
  }
}
