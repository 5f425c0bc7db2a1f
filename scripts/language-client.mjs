// A small client for the language server, which the tests, the benchmark and the install check share.
// It reads the framing itself, so that a stray byte on stdout is a failure.

import { spawn } from "node:child_process";
import { EventEmitter } from "node:events";

const HEADER = /^Content-Length: (\d+)\r\n\r\n/;
const LONGEST_HEADER = 40;

/** Emits each notification under its method's name. */
export class LanguageClient extends EventEmitter {
  stderr = "";
  #received = Buffer.alloc(0);
  #lastId = 0;

  constructor([program, ...args], options = {}) {
    super();
    this.process = spawn(program, args, options);
    this.process.stdout.on("data", (chunk) => this.#read(chunk));
    this.process.stderr.on("data", (chunk) => {
      this.stderr += chunk;
    });
    // A write to a server that has stopped shows as a missing answer.
    this.process.stdin.on("error", () => {});
    /** Gives the exit code. */
    this.ended = new Promise((resolve) => this.process.on("close", resolve));
  }

  write(body) {
    this.process.stdin.write(`Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`);
  }

  notify(method, params) {
    this.write(JSON.stringify({ jsonrpc: "2.0", method, params }));
  }

  async request(method, params) {
    const id = ++this.#lastId;
    this.write(JSON.stringify({ jsonrpc: "2.0", id, method, params }));
    const { result, error } = await this.next(`answer ${id}`);
    if (error) throw Object.assign(new Error(error.message), { code: error.code });
    return result;
  }

  /** The next `event` whose data passes `test`. */
  next(event, test = () => true) {
    return new Promise((resolve, reject) => {
      const fail = (code) => reject(new Error(`the server ended with ${code} before ${event}: ${this.stderr}`));
      const listen = (data) => {
        if (!test(data)) return;
        this.off(event, listen);
        this.process.off("close", fail);
        resolve(data);
      };
      this.on(event, listen);
      this.process.setMaxListeners(0).once("close", fail);
    });
  }

  async initialize(capabilities = {}) {
    const result = await this.request("initialize", { processId: process.pid, rootUri: null, capabilities });
    this.notify("initialized", {});
    return result;
  }

  /** Sends a notification about one version of a document, and waits for that version's diagnostics. */
  async diagnosticsAfter(method, params) {
    const { uri, version } = params.textDocument;
    this.notify(method, params);
    const isAnswer = (published) => published.uri === uri && published.version === version;
    return (await this.next("textDocument/publishDiagnostics", isAnswer)).diagnostics;
  }

  async stop() {
    await this.request("shutdown");
    this.notify("exit");
    return this.ended;
  }

  #read(chunk) {
    this.#received = Buffer.concat([this.#received, chunk]);
    for (;;) {
      const start = this.#received.toString("latin1", 0, LONGEST_HEADER);
      const header = HEADER.exec(start);
      if (!header && !/^(?:Content-Length: \d*\r?\n?\r?)$/.test(start) && !"Content-Length: ".startsWith(start))
        throw new Error(`this is not the protocol: ${start}`);
      const end = header ? header[0].length + Number(header[1]) : Number.POSITIVE_INFINITY;
      if (this.#received.length < end) return;
      const message = JSON.parse(this.#received.toString("utf8", header[0].length, end));
      this.#received = this.#received.subarray(end);
      if (message.method) this.emit(message.method, message.params);
      else this.emit(`answer ${message.id}`, message);
    }
  }
}
