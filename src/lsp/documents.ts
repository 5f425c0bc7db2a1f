import type { Range, TextDocumentContentChangeEvent, TextDocumentItem } from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { type Analysis, Analyzer, configFault, isProjectConfig, type Text } from "./analysis";
import { Positions, pathOf, standInName } from "./positions";
import { type Disk, type Visit, WatchedHost } from "./watched-host";

/** One version of a document, analyzed. */
export interface Snapshot extends Analysis, Visit {
  uri: string;
  positions: Positions;
}

export interface OpenDocument extends Omit<Text, "bytes"> {
  text: TextDocument;
  /** Undefined once the text, or something that it depends on, has changed. */
  snapshot: Snapshot | undefined;
  /** The paths that its last analysis looked at. */
  paths: Set<string>;
}

/** The documents that are open in the editor, and which of them need new diagnostics. */
export class Documents {
  private readonly byUri = new Map<string, OpenDocument>();
  private readonly stale = new Set<OpenDocument>();
  private readonly host: WatchedHost;
  private readonly analyzer: Analyzer;

  constructor(disk: Disk) {
    this.host = new WatchedHost(disk);
    this.analyzer = new Analyzer(this.host);
  }

  get(uri: string): OpenDocument | undefined {
    return this.byUri.get(uri);
  }

  open({ uri, languageId, version, text }: TextDocumentItem): void {
    if (typeof text !== "string") throw new TypeError("the document has no text");
    this.close(uri);
    const path = pathOf(uri);
    const document: OpenDocument = {
      name: path ?? standInName(uri, languageId),
      isOnDisk: path !== undefined,
      text: TextDocument.create(uri, languageId, version, text),
      snapshot: undefined,
      paths: new Set(),
    };
    this.byUri.set(uri, document);
    this.noteEdit(document);
  }

  change(uri: string, version: number, changes: TextDocumentContentChangeEvent[]): void {
    const document = this.byUri.get(uri);
    if (!document) return;
    const { text } = document;
    try {
      for (const change of changes) {
        const range = "range" in change && change.range ? withinText(text, change.range) : undefined;
        TextDocument.update(text, [range ? { range, text: change.text } : { text: change.text }], version);
      }
    } finally {
      this.noteEdit(document);
    }
  }

  close(uri: string): void {
    const document = this.byUri.get(uri);
    if (!document) return;
    this.byUri.delete(uri);
    this.stale.delete(document);
    if (this.host.drafts.delete(document.name)) this.forget(document.name);
  }

  /** Drops what came from the file at `path`, if anything did. */
  forget(path: string): void {
    const isShared = this.analyzer.dependsOn(path);
    if (isShared) this.analyzer.forget(path);
    for (const document of this.byUri.values()) if (isShared || document.paths.has(path)) this.invalidate(document);
  }

  /** Looks for changes on the disk, and hands over each document that is to be checked again. */
  takeStale(): OpenDocument[] {
    const documents = [...this.byUri.values()];
    const isNeeded = (path: string): boolean =>
      this.analyzer.dependsOn(path) || documents.some(({ paths }) => paths.has(path));
    for (const path of this.host.takeChanges(isNeeded)) this.forget(path);
    const stale = [...this.stale];
    this.stale.clear();
    return stale;
  }

  snapshotOf(document: OpenDocument): Snapshot {
    if (document.snapshot) return document.snapshot;
    const [analysis, visit] = this.host.record(() => this.analyzer.analyze(textOf(document)));
    const positions = new Positions(analysis.file.input.source, document.text);
    document.paths = visit.paths;
    document.snapshot = { ...analysis, ...visit, uri: document.text.uri, positions };
    return document.snapshot;
  }

  private noteEdit(document: OpenDocument): void {
    this.invalidate(document);
    if (!isProjectConfig(document)) return;
    // A config is broken most of the time while it is typed, and then the saved one stays in force.
    const text = textOf(document);
    if (configFault(text)) this.host.drafts.delete(text.name);
    else this.host.drafts.set(text.name, text.bytes);
    this.forget(text.name);
  }

  private invalidate(document: OpenDocument): void {
    document.snapshot = undefined;
    this.stale.add(document);
  }
}

function textOf({ name, isOnDisk, text }: OpenDocument): Text {
  return { name, isOnDisk, bytes: Buffer.from(text.getText()) };
}

/** Editors name the end of a text by a line past it, which would spoil the library's index of lines. */
function withinText(text: TextDocument, { start, end }: Range): Range {
  return { start: text.positionAt(text.offsetAt(start)), end: text.positionAt(text.offsetAt(end)) };
}
