// Plays the editor for the built language server.

import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { TextDocument } from "vscode-languageserver-textdocument";
import { LanguageClient } from "../../scripts/language-client.mjs";
import { BIN, workspace } from "./command.mjs";

/** Marks the cursor in a test's text. */
export const CURSOR = "‸";

export const MODERN_CLIENT = {
  textDocument: {
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix"] } } },
    hover: { contentFormat: ["markdown", "plaintext"] },
    completion: { completionItem: { snippetSupport: true, documentationFormat: ["markdown", "plaintext"] } },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
  },
  workspace: { applyEdit: true, didChangeWatchedFiles: { dynamicRegistration: true } },
};

export function startClient(t, cwd, ...flags) {
  const client = new LanguageClient([process.execPath, BIN, "lsp", ...flags], { cwd });
  t.teardown(() => client.process.kill());
  return client;
}

/** A scratch folder that holds `files`, and a server that runs there. */
export async function editor(t, files = {}, capabilities = {}) {
  const space = workspace(t, files);
  const client = startClient(t, space.folder);
  await client.initialize(capabilities);
  const uriOf = (name) => (/^[a-z-]+:/.test(name) ? name : pathToFileURL(join(space.folder, name)).href);
  /** `name` is a path in the folder, or a URI. */
  const open = (name, text, languageId = "") => new Tab(client, uriOf(name), text, languageId).opened;
  return { ...space, client, uriOf, open };
}

let lastVersion = 0;

/** One open document, with its latest diagnostics. */
class Tab {
  constructor(client, uri, marked, languageId) {
    const text = marked.replace(CURSOR, "");
    this.client = client;
    this.uri = uri;
    this.document = TextDocument.create(uri, languageId, ++lastVersion, text);
    this.cursor = this.document.positionAt(Math.max(marked.indexOf(CURSOR), 0));
    this.opened = this.#send("didOpen", { textDocument: { uri, languageId, version: lastVersion, text } });
  }

  get text() {
    return this.document.getText();
  }

  get codes() {
    return this.diagnostics.map(({ code }) => code);
  }

  textIn(range) {
    return this.document.getText(range);
  }

  /** What `edits` would make of the text. */
  preview(edits) {
    return TextDocument.applyEdits(this.document, edits);
  }

  /** Makes the edits, last first, and sends them as one incremental change. */
  apply(edits) {
    const contentChanges = edits.toReversed().map(({ range, newText }) => ({ range, text: newText }));
    this.document = TextDocument.create(this.uri, "", ++lastVersion, this.preview(edits));
    return this.#send("didChange", { textDocument: { uri: this.uri, version: lastVersion }, contentChanges });
  }

  replace(old, newText) {
    const start = this.text.indexOf(old);
    const range = { start: this.document.positionAt(start), end: this.document.positionAt(start + old.length) };
    return this.apply([{ range, newText }]);
  }

  close() {
    this.client.notify("textDocument/didClose", { textDocument: { uri: this.uri } });
    return this.nextDiagnostics();
  }

  /** Waits for a push that no change to this document has caused. */
  async nextDiagnostics(test = () => true) {
    const isAnswer = ({ uri, diagnostics }) => uri === this.uri && test(diagnostics);
    this.diagnostics = (await this.client.next("textDocument/publishDiagnostics", isAnswer)).diagnostics;
    return this;
  }

  ask(method, params) {
    const textDocument = { uri: this.uri };
    return this.client.request(`textDocument/${method}`, { textDocument, position: this.cursor, ...params });
  }

  actions(only) {
    const range = { start: this.cursor, end: this.cursor };
    return this.ask("codeAction", { range, context: { diagnostics: [], only } });
  }

  format() {
    return this.ask("formatting", { options: { tabSize: 8, insertSpaces: false } });
  }

  async #send(method, params) {
    this.diagnostics = await this.client.diagnosticsAfter(`textDocument/${method}`, params);
    return this;
  }
}
