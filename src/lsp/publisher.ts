import type { Connection, Diagnostic } from "vscode-languageserver";
import { JobFailed } from "../core/failure";
import { describeFault, diagnosticsOf } from "./diagnostics";
import type { Documents, OpenDocument } from "./documents";

const POLL_MILLISECONDS = 500;

/** Decides when documents are checked, and pushes their diagnostics. */
export class Publisher {
  private readonly poll: NodeJS.Timeout;
  private pending: NodeJS.Timeout | undefined = undefined;
  private readonly lastNotes = new WeakMap<OpenDocument, string>();

  constructor(
    private readonly connection: Connection,
    private readonly documents: Documents,
  ) {
    this.poll = setInterval(() => this.flush(), POLL_MILLISECONDS).unref();
  }

  /** The shortest wait lets changes that have piled up be checked together. */
  schedule(): void {
    this.pending ??= setTimeout(() => this.flush(), 1);
  }

  flush(): void {
    clearTimeout(this.pending);
    this.pending = undefined;
    for (const document of this.documents.takeStale())
      this.send(document.text.uri, this.check(document), document.text.version);
  }

  clear(uri: string): void {
    this.send(uri, []);
  }

  stop(): void {
    clearInterval(this.poll);
    clearTimeout(this.pending);
  }

  private check(document: OpenDocument): Diagnostic[] {
    try {
      const snapshot = this.documents.snapshotOf(document);
      const notes = snapshot.notes.join("\n");
      if (notes !== "" && notes !== this.lastNotes.get(document)) this.connection.console.info(notes);
      this.lastNotes.set(document, notes);
      return diagnosticsOf(snapshot);
    } catch (problem) {
      if (problem instanceof JobFailed) return [describeFault(problem.message, problem.help)];
      return [describeFault(`an internal fault stopped the check (${problem})`, "please report it with the input")];
    }
  }

  private send(uri: string, diagnostics: Diagnostic[], version?: number): void {
    // If the editor has gone, the end of its input stops the server.
    this.connection.sendDiagnostics({ uri, version, diagnostics }).catch(() => {});
  }
}
