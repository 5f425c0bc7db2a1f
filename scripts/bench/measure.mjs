import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";

// Extra certificates add tens of milliseconds to every start of Node.
const { NODE_EXTRA_CA_CERTS, NODE_OPTIONS, ...env } = process.env;
export const ENVIRONMENT = env;
const REPORT_MEMORY = 'process.on("exit", () => require("fs").writeSync(3, String(process.resourceUsage().maxRSS)));';

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

function run([program, ...args], cwd, codes) {
  const start = performance.now();
  const { status, output } = spawnSync(program, args, { cwd, env, stdio: ["ignore", "ignore", "ignore", "pipe"] });
  if (!codes.includes(status)) throw Object.assign(new Error(`${args.join(" ")} exited with ${status}`), { status });
  return { milliseconds: performance.now() - start, report: String(output[3]) };
}

/** Runs the commands in turn, `rounds` times. Gives each one's median time, and for Node its peak memory in a further run. */
export function measure(commands, rounds, cwd, codes = [0]) {
  const times = commands.map(() => []);
  for (let round = 0; round < rounds; round++)
    commands.forEach((command, index) => void times[index].push(run(command, cwd, codes).milliseconds));
  const hook = join(cwd, "memory.cjs");
  writeFileSync(hook, REPORT_MEMORY);
  return commands.map(([program, ...args], index) => ({
    milliseconds: median(times[index]),
    megabytes:
      program === process.execPath ? run([program, "--require", hook, ...args], cwd, codes).report / 1024 : undefined,
  }));
}

export const isInstalled = (program) => spawnSync(program, ["--version"]).error === undefined;
