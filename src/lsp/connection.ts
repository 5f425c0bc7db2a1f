import { PassThrough, type Readable, type Writable } from "node:stream";
import { type Connection, createConnection } from "vscode-languageserver";
import { createProtocolConnection, StreamMessageReader, StreamMessageWriter } from "vscode-languageserver/node";

/**
 * The library's own connection for Node ends the process the moment its input ends, with answers unsent, and also when
 * it can't see the editor's process, as from a container. This one only stops reading, and leaves nothing running.
 */
export function connect(input: Readable, output: Writable): Connection {
  const reader = new StreamMessageReader(input.pipe(new PassThrough(), { end: false }));
  reader.partialMessageTimeout = 0;
  const stopReading = (): void => void input.destroy();
  input.on("error", stopReading);
  output.on("error", stopReading);
  return createConnection((logger) => createProtocolConnection(reader, new StreamMessageWriter(output), logger), {
    shutdownReceived: false,
    initialize() {},
    exit: stopReading,
  });
}
