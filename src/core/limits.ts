import { JobFailed } from "./failure";

export const MAX_INPUT_BYTES = 256 * 1024 * 1024;
export const MAX_DEPTH = 256;
export const DEFAULT_MAX_DIAGNOSTICS = 100;
export const TOO_DEEP = `nesting is deeper than the limit of ${MAX_DEPTH} levels`;

// The rest of the heap is room for a large Map or array to double, and for the collector.
const USABLE_HEAP_SHARE = 0.6;
const YOUNG_GENERATION_BYTES = 48 * 1024 * 1024;

/** V8 aborts when its heap is full, so an input that would fill it has to be refused first. */
export function reserveHeap(bytes: number): void {
  const heap = (require("node:v8") as typeof import("node:v8")).getHeapStatistics();
  if (heap.used_heap_size + bytes < (heap.heap_size_limit - YOUNG_GENERATION_BYTES) * USABLE_HEAP_SHARE) return;
  const megabytes = Math.round(heap.heap_size_limit / 2 ** 20);
  throw new JobFailed(
    `the input is too large for the memory limit of ${megabytes} MiB`,
    `raise the limit with NODE_OPTIONS=--max-old-space-size=${megabytes * 4}`,
  );
}

export const LONG_TEXT = 1 << 20;

/** Call before working on text that may be huge. Escaping and splitting make a small object for each special character. */
export function reserveForText(text: string): void {
  if (text.length < LONG_TEXT) return;
  let special = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code < 0x30 || code === 0x5c || code > 0x7e) special++;
  }
  reserveHeap(text.length * 4 + special * 96);
}
