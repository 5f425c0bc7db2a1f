// Wires the protocol's messages to the documents and the answers.

import type { Readable, Writable } from "node:stream";
import {
  CodeActionKind,
  ErrorCodes,
  ResponseError,
  type ServerCapabilities,
  type TextDocumentIdentifier,
  TextDocumentSyncKind,
} from "vscode-languageserver";
import { VERSION } from "../core/version";
import { codeActions, completion, FIX_ALL, folding, formatting, hover, type Question, symbols } from "./answers";
import { connect } from "./connection";
import { Documents } from "./documents";
import { Publisher } from "./publisher";
import { pathOf } from "./uris";
import type { Disk } from "./watched-host";

const CAPABILITIES: ServerCapabilities = {
  positionEncoding: "utf-16",
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix, FIX_ALL] },
  completionProvider: { triggerCharacters: ["[", ".", "=", '"', "{"] },
  documentFormattingProvider: true,
  documentSymbolProvider: true,
  foldingRangeProvider: true,
  hoverProvider: true,
};

/** Serves until the editor says `exit` or its input ends. `onShutdown` tells that the end is an orderly one. */
export function serve(input: Readable, output: Writable, disk: Disk, onShutdown: () => void): void {
  const connection = connect(input, output);
  const documents = new Documents(disk);
  const publisher = new Publisher(connection, documents);
  let state: "starting" | "serving" | "stopped" = "starting";
  let client: Question["client"] = {};

  const notified =
    <Params>(handle: (params: Params) => void) =>
    (params: Params): void => {
      if (state !== "serving") return;
      publisher.schedule();
      handle(params);
    };
  const asked =
    <Params extends { textDocument: TextDocumentIdentifier }, Answer>(
      answer: (question: Question, params: Params) => Answer,
    ) =>
    (params: Params): Answer | null => {
      if (state === "starting") throw new ResponseError(ErrorCodes.ServerNotInitialized, "initialize comes first");
      if (state === "stopped") throw new ResponseError(ErrorCodes.InvalidRequest, "the server has been shut down");
      publisher.flush();
      const snapshot = documents.get(params.textDocument.uri)?.snapshot;
      return snapshot?.checked ? answer({ ...snapshot, checked: snapshot.checked, client }, params) : null;
    };

  connection.onInitialize(({ capabilities }) => {
    client = capabilities?.textDocument ?? {};
    state = "serving";
    return { capabilities: CAPABILITIES, serverInfo: { name: "cfgtool", version: VERSION } };
  });
  connection.onShutdown(() => {
    if (state === "serving") publisher.flush();
    publisher.stop();
    state = "stopped";
    onShutdown();
  });

  connection.onDidOpenTextDocument(notified(({ textDocument }) => documents.open(textDocument)));
  connection.onDidChangeTextDocument(
    notified(({ textDocument: { uri, version }, contentChanges }) => documents.change(uri, version, contentChanges)),
  );
  connection.onDidCloseTextDocument(
    notified(({ textDocument: { uri } }) => {
      documents.close(uri);
      publisher.clear(uri);
    }),
  );
  // The disk is looked at twice a second anyway, and these only make it sooner.
  const changedOnDisk = ({ uri }: { uri: string }): void => documents.forget(pathOf(uri) ?? uri);
  connection.onDidSaveTextDocument(notified(({ textDocument }) => changedOnDisk(textDocument)));
  connection.onDidChangeWatchedFiles(notified(({ changes }) => changes.forEach(changedOnDisk)));

  connection.onCodeAction(asked(codeActions));
  connection.onCompletion(asked(completion));
  connection.onDocumentFormatting(asked(formatting));
  connection.onDocumentSymbol(asked(symbols));
  connection.onFoldingRanges(asked(folding));
  connection.onHover(asked(hover));
  connection.listen();
}
