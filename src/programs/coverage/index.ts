import type { Program } from "../program";
import { configparser } from "../python";
import { coverageKeys } from "./keys";

export const program: Program = {
  files: [{ dialect: configparser, fileNames: [".coveragerc"] }],
  keys: { table: coverageKeys, files: [["python", "/.coveragerc", "own-file"]] },
  migration: () => (require("./migration") as typeof import("./migration")).coverageMigration,
};
