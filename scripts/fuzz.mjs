// npm run fuzz -- [COUNT] [FIRST]: checks COUNT mutated inputs, and prints the shortest one for each kind of failure.

import { isMainThread, Worker, workerData } from "node:worker_threads";
import { checkCase, fuzzCase } from "../test/support/fuzzing.mjs";

const HANG_SECONDS = 10;

function fails(testCase) {
  try {
    checkCase(testCase);
    return undefined;
  } catch (problem) {
    return problem.message
      .split("\n")[0]
      .replace(/\(at .*\)/, "")
      .slice(0, 100);
  }
}

function shrink(testCase, kind) {
  let smallest = testCase;
  for (let size = 64; size >= 1; size >>= 1) {
    for (let at = 0; at < smallest.bytes.length; ) {
      const shorter = {
        ...smallest,
        bytes: Buffer.concat([smallest.bytes.subarray(0, at), smallest.bytes.subarray(at + size)]),
      };
      if (fails(shorter) === kind) smallest = shorter;
      else at += size;
    }
  }
  return smallest;
}

function fuzz({ count, first, current }) {
  const seen = new Map();
  let failures = 0;
  for (let index = first; index < first + count; index++) {
    Atomics.store(current, 0, index);
    const testCase = fuzzCase(index);
    const kind = fails(testCase);
    if (kind === undefined) continue;
    failures++;
    const group = `${testCase.from}: ${kind}`;
    seen.set(group, (seen.get(group) ?? 0) + 1);
    if (seen.get(group) > 2) continue;
    const { bytes, ...rest } = shrink(testCase, kind);
    console.log(`case ${index}: ${group}\n  ${JSON.stringify(bytes.toString())} ${JSON.stringify(rest)}`);
  }
  console.log(`${count - failures} passed, ${failures} failed`);
  process.exitCode = failures > 0 ? 1 : 0;
}

if (isMainThread) {
  const [count = 1_000_000, first = 0] = process.argv.slice(2).map(Number);
  const current = new Int32Array(new SharedArrayBuffer(4));
  // The work runs in another thread, so that this one can notice a hang.
  const worker = new Worker(new URL(import.meta.url), { workerData: { count, first, current } });
  let last = -1;
  const watch = setInterval(() => {
    if (Atomics.load(current, 0) === last) {
      const { bytes, ...rest } = fuzzCase(last);
      console.log(`case ${last} hangs\n  ${JSON.stringify(bytes.toString())} ${JSON.stringify(rest)}`);
      process.exit(1);
    }
    last = Atomics.load(current, 0);
  }, HANG_SECONDS * 1000);
  worker.on("exit", (code) => {
    clearInterval(watch);
    process.exitCode = code;
  });
} else {
  fuzz(workerData);
}
