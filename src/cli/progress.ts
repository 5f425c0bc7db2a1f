import { isTerminal, print, Stream } from "../system/streams";

const FIRST_AFTER_MS = 1000;
const EVERY_MS = 100;
const CLEAR_LINE = "\r\x1b[K";

/** A line on the terminal that counts files, once a run has lasted a second. */
export class Progress {
  private nextUpdate = Date.now() + FIRST_AFTER_MS;
  private isShown = false;

  update(done: number, total: number): void {
    const now = Date.now();
    if (now < this.nextUpdate) return;
    this.isShown = isTerminal(Stream.Error) && process.env.TERM !== "dumb";
    this.nextUpdate = this.isShown ? now + EVERY_MS : Number.POSITIVE_INFINITY;
    if (this.isShown) print(Stream.Error, `${CLEAR_LINE}${done} of ${total} files`);
  }

  clear(): void {
    if (this.isShown) print(Stream.Error, CLEAR_LINE);
    this.isShown = false;
  }
}
