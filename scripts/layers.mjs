// Holds the source to its layers: a folder imports only from those before it, and only the last two do I/O.

import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { ROOT } from "./bundle.mjs";

const LAYERS = "core keys syntax schema programs formats features workspace engine library lsp system cli".split(" ");
const IO = /^node:(?:fs|child_process|os|tty|process|net|https?|worker_threads)\b/;
const rank = (path) => LAYERS.indexOf(path.split(sep)[0]);

function faultOf(file, imported) {
  if (IO.test(imported)) return rank(file) < rank("system") ? "only system/ and cli/ do I/O" : undefined;
  if (!imported.startsWith(".") || imported.endsWith(".json")) return undefined;
  const target = join(dirname(file), imported);
  if (rank(target) > rank(file)) return "that is a later layer";
  return rank(file) > rank("formats") && target.startsWith(join("syntax", "ini"))
    ? "ask the Format, not the dialect"
    : undefined;
}

const typeHomes = new Map();
for (const file of readdirSync(join(ROOT, "src"), { recursive: true }).filter((name) => name.endsWith(".ts"))) {
  const text = readFileSync(join(ROOT, "src", file), "utf8");
  const faults = rank(file) < 0 ? ["its folder is no layer"] : [];
  for (const [, imported] of text.matchAll(/(?:from |require\()"([^"]+)"[;)]/g)) {
    const fault = faultOf(file, imported);
    if (fault) faults.push(`imports ${imported}, but ${fault}`);
  }
  // The public types have a namespace of their own.
  for (const [, name] of file === join("library", "types.ts")
    ? []
    : text.matchAll(/^(?:export )?(?:abstract )?(?:class|interface|type|(?:const )?enum) (\w+)/gm)) {
    if (typeHomes.has(name)) faults.push(`${name} is also a type in ${typeHomes.get(name)}`);
    typeHomes.set(name, file);
  }
  for (const fault of faults) console.error(`src/${file}: ${fault}`);
  if (faults.length > 0) process.exitCode = 1;
}
