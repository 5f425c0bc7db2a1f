import { isScalar } from "../../core/document";
import { formatKeyPath, parseKeyPath, resolveInherited } from "../../core/key-path";
import { formatNamed } from "../../formats/registry";
import { TYPES } from "../../project/settings";
import { findInText } from "../../transform/item-text";
import { absentItem, documentOf, findNode, namesIn } from "../../transform/reshape";
import { writeDocument } from "../../transform/write";
import type { CommandSpec } from "../command";
import { printData } from "../display";
import { Job } from "../job";
import { LOSSY, TO } from "../output";
import type { CommonFlags } from "../run";
import { singleTarget } from "../targets";

interface GetFlags extends CommonFlags {
  to?: string;
  default?: string;
  lossy?: boolean;
  keys?: boolean;
}

export const KEY_HELP = "a dotted key, such as server.port or bin[0].name";

export const get: CommandSpec<GetFlags> = {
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
    const { flags } = run;
    const path = key === undefined ? [] : parseKeyPath(key);
    const job = new Job(run, singleTarget(file));
    const { format } = job.input;
    const document = job.read()?.takeDocument();
    if (!document) return;
    const inText = typeof path.at(-1) === "number" ? findInText(document, path, format, job.file.keys) : undefined;
    const isAbsent = inText ? !inText.item : resolveInherited(document.root, path, format.naming).missing.length > 0;
    if (flags.default !== undefined && isAbsent) return run.print(`${flags.default}\n`);
    if (inText && !inText.item) throw absentItem(job.name, inText.place, path, inText.count);
    const node = inText?.item ?? findNode(document, path, format.naming);
    if (flags.keys) return printData(run, namesIn(document, path, format.naming).map(spellName).join(""));
    let output: Buffer | undefined;
    if (isScalar(node) && !flags.to?.endsWith("json") && flags.to !== "shell") {
      // A dialect with no types has only its text: `Restart=no` is not `false`.
      const own = format.typing?.hasTypes === false ? node.bare : undefined;
      const text =
        own ?? (node.kind === "integer" || node.kind === "float" ? node.text.replaceAll("_", "") : node.text);
      output = Buffer.from(`${text}\n`, node.kind === "bytes" ? "latin1" : "utf8");
    } else {
      const target = formatNamed(flags.to ?? "json");
      const name = path.findLast((part) => typeof part === "string") ?? "value";
      // An include is no part of the data that was asked for, and only JSON can have an array at its top.
      const part = { ...documentOf(document, node, target.family === "json" ? undefined : name), directives: [] };
      output = writeDocument(part, target, { lossy: flags.lossy }, job.diagnostics);
    }
    if (run.show(job.diagnostics) && output) printData(run, output);
  },
};

/** A name with a line break in it is quoted, as a key would be, so that it stays one line. */
function spellName(name: string): string {
  return `${/[\r\n]/.test(name) || name === "" ? formatKeyPath([name]) : name}\n`;
}
