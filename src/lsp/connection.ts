import { PassThrough, type Readable, type Writable } from "node:stream";
import { type Connection, createConnection, ErrorCodes, type ResponseMessage } from "vscode-languageserver";
import { createProtocolConnection, StreamMessageReader, StreamMessageWriter } from "vscode-languageserver/node";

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
