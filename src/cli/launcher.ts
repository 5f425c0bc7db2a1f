// Runs the command's bundle. It is a bundle of its own, since it has to be compiled afresh on every run.

import { runBundle } from "../system/code-cache";

const [, , command = "", ...words] = process.argv;
// These decide most of the code that a run needs.
const isToml = words.some((word) => word.endsWith(".toml"));
const isManifest = words.some((word) => word.endsWith("pyproject.toml") || word.endsWith("Cargo.toml"));
const isWalk = words.some((word) => /^[^-][^.]*$/.test(word));
const kind = [command, isToml, isManifest, isWalk, words.includes("--schema")].join();

runBundle(`${__dirname}/${command === "check" ? "check" : "cfgtool"}.js`, kind, require);
