import { parseKeyPath } from "../../core/key-path";
import type { GetOptions } from "../../engine";
import { getValue } from "../../engine";
import { LOSSY, TO, TYPES } from "../../workspace/settings";
import type { CommandSpec } from "../command";
import { Job } from "../job";
import type { CommonFlags } from "../run";
import { printData } from "../run";
import { singleTarget } from "../targets";

export const KEY_HELP = "a dotted key, such as server.port, bin[0].name, bin[*].name or bin[name=a].path";

export const get: CommandSpec<CommonFlags & GetOptions> = {
  name: "get",
  summary: "print a value: a scalar bare, a table or an array as JSON",
  operands: [
    { usage: "<file>", help: "the file; - reads stdin" },
    { usage: "[key]", help: `${KEY_HELP}; none prints everything` },
  ],
  flags: [
    { name: "default", argument: "value", help: "print this if the key is absent" },
    { name: "keys", help: "print the names in a table, one a line", conflicts: ["to"] },
    { ...TO, help: "the format for a table or an array (default: json)" },
    TYPES,
    LOSSY,
  ],
  reads: true,
  examples: [
    "get Cargo.toml package.version",
    "get php.ini PHP.memory_limit --default 128M",
    "get app.ini --keys",
    "get app.ini db --to shell",
  ],
  execute(run, [file, key]) {
    const path = key === undefined ? [] : parseKeyPath(key, { selects: true });
    const job = new Job(run, singleTarget(file));
    const output = getValue(job.file, path, run.flags);
    if (job.show() && output) printData(run, output);
  },
};
