import type { Program } from "../program";
import { configparser } from "../python";
import { isortKeys } from "./keys";

export const program: Program = {
  files: [{ dialect: configparser, fileNames: [".isort.cfg"] }],
  keys: { table: isortKeys, files: [["python", "/.isort.cfg", "own-file"]] },
  migration: () => (require("./migration") as typeof import("./migration")).isortMigration,
};
