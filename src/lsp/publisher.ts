import type { Connection, Diagnostic } from "vscode-languageserver";
import { JobFailed } from "../core/failure";
import { describeFault, diagnosticsOf } from "./diagnostics";
import type { Documents, OpenDocument } from "./documents";

const POLL_MILLISECONDS = 500;
// The library hands over one waiting message in each turn of the event loop, or in every other.
const QUIET_TURNS = 3;

/** Decides when documents are checked, and pushes their diagnostics. */
export class Publisher {
  private readonly poll: NodeJS.Timeout;
  private pending: NodeJS.Immediate | undefined = undefined;
  private readonly lastNotes = new WeakMap<OpenDocument, string>();

  constructor(
    private readonly connection: Connection,
    private readonly documents: Documents,
  ) {
    this.poll = setInterval(() => this.flush(), POLL_MILLISECONDS).unref();
  }

  /** Changes that have piled up are checked together, and a lone one waits for no timer. */
  schedule(turns = QUIET_TURNS): void {
    clearImmediate(this.pending);
    this.pending = setImmediate(() => (turns > 1 ? this.schedule(turns - 1) : this.flush()));
  }

  flush(): void {
    clearImmediate(this.pending);
    for (const document of this.documents.takeStale())
      this.send(document.text.uri, this.check(document), document.text.version);
  }

  clear(uri: string): void {
    this.send(uri, []);
  }

  stop(): void {
    clearInterval(this.poll);
    clearImmediate(this.pending);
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
