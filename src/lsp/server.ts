// Wires the protocol's messages to the documents and the answers.

import type { Readable, Writable } from "node:stream";
import { PassThrough } from "node:stream";
import {
  type ClientCapabilities,
  CodeActionKind,
  type CodeActionParams,
  type Connection,
  createConnection,
  ErrorCodes,
  ResponseError,
  type ResponseMessage,
  type ServerCapabilities,
  type TextDocumentIdentifier,
  TextDocumentSyncKind,
} from "vscode-languageserver";
import { createProtocolConnection, StreamMessageReader, StreamMessageWriter } from "vscode-languageserver/node";
import { VERSION } from "../core/version";
import { APPLY_EDIT, asCommand, executeCommand, needsCommands } from "./action-commands";
import { codeActions, completion, FIX_ALL, folding, formatting, hover, type Question, symbols } from "./answers";
import { Documents } from "./documents";
import { pathOf } from "./positions";
import { Publisher } from "./publisher";
import type { ParamField } from "./requests";
import { requireParams } from "./requests";
import type { Disk } from "./watched-host";

type State = "starting" | "serving" | "stopped";

/** The error for a request that comes in this state, and belongs in another. */
const OUT_OF_TURN: Record<State, [code: number, message: string]> = {
  starting: [ErrorCodes.ServerNotInitialized, "initialize comes first"],
  serving: [ErrorCodes.InvalidRequest, "the server has been initialized already"],
  stopped: [ErrorCodes.InvalidRequest, "the server has been shut down"],
};

function capabilitiesFor(client: ClientCapabilities): ServerCapabilities {
  const knowsKinds = Boolean(client.textDocument?.codeAction?.codeActionLiteralSupport);
  return {
    positionEncoding: "utf-16",
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
    codeActionProvider: knowsKinds ? { codeActionKinds: [CodeActionKind.QuickFix, FIX_ALL] } : true,
    completionProvider: { triggerCharacters: ["[", ".", "=", '"', "{"] },
    documentFormattingProvider: true,
    documentSymbolProvider: true,
    executeCommandProvider: needsCommands(client) ? { commands: [APPLY_EDIT] } : undefined,
    foldingRangeProvider: true,
    hoverProvider: true,
  };
}

/** Serves until the editor says `exit` or its input ends. `onShutdown` tells that the end is an orderly one. */
export function serve(input: Readable, output: Writable, disk: Disk, onShutdown: () => void): void {
  const connection = connect(input, output);
  const documents = new Documents(disk);
  const publisher = new Publisher(connection, documents);
  let state: State = "starting";
  let client: ClientCapabilities = {};

  const requireState = (wanted: State): void => {
    if (state !== wanted) throw new ResponseError(...OUT_OF_TURN[state]);
  };
  const stop = (): void => {
    publisher.stop();
    state = "stopped";
  };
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
      field?: ParamField,
    ) =>
    (params: Params): Answer | null => {
      requireState("serving");
      requireParams(params, field);
      publisher.flush();
      const snapshot = documents.get(params.textDocument.uri)?.snapshot;
      if (!snapshot?.checked) return null;
      return answer({ ...snapshot, checked: snapshot.checked, client: client.textDocument ?? {} }, params);
    };

  connection.onInitialize(({ capabilities }) => {
    requireState("starting");
    client = capabilities ?? {};
    state = "serving";
    return { capabilities: capabilitiesFor(client), serverInfo: { name: "cfgtool", version: VERSION } };
  });
  connection.onShutdown(() => {
    requireState("serving");
    publisher.flush();
    stop();
    onShutdown();
  });
  connection.onExit(stop);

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

  connection.onCodeAction(
    asked((question, params: CodeActionParams) => {
      const actions = codeActions(question, params);
      return needsCommands(client) ? actions.map(asCommand) : actions;
    }, "range"),
  );
  connection.onExecuteCommand((params) => {
    requireState("serving");
    return executeCommand(connection, params);
  });
  connection.onCompletion(asked(completion, "position"));
  connection.onDocumentFormatting(asked(formatting));
  connection.onDocumentSymbol(asked(symbols));
  connection.onFoldingRanges(asked(folding));
  connection.onHover(asked(hover, "position"));
  connection.listen();
}

/**
 * The library's own connection for Node ends the process the moment its input ends, with answers unsent, and also when
 * it can't see the editor's process, as from a container. This one only stops reading, and leaves nothing running.
 */
export function connect(input: Readable, output: Writable): Connection {
  const reader = new StreamMessageReader(input.pipe(new PassThrough(), { end: false }));
  reader.partialMessageTimeout = 0;
  const writer = new StreamMessageWriter(output);
  // The library passes over a body that is not JSON, and the client would wait for its answer for ever.
  reader.onError(({ name, message }) => {
    const answer: ResponseMessage = { jsonrpc: "2.0", id: null, error: { code: ErrorCodes.ParseError, message } };
    if (name === "SyntaxError") writer.write(answer).catch(() => {});
  });
  const stopReading = (): void => void input.destroy();
  input.on("error", stopReading);
  output.on("error", stopReading);
  return createConnection((logger) => createProtocolConnection(reader, writer, logger), {
    shutdownReceived: false,
    initialize() {},
    exit: stopReading,
  });
}
