// The facade that the command, the language server and the library call. It works on open files, and does no I/O.
// A function gives undefined if the file has errors, which are then among its `diagnostics`. A refusal is thrown.

export { convertFile, usualTarget } from "./convert";
export { diffFiles, readData } from "./diff";
export { checkFile, fixFile, formatFile } from "./file";
export { type Edited, editFile, type GetOptions, getValue } from "./keys";
export { Merge, type MergeOptions } from "./merge";

export { protectPyproject } from "./tool-files";
