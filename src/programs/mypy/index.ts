import type { Program } from "../program";
import { configparser } from "../python";
import { mypyKeys } from "./keys";

export const program: Program = {
  files: [{ dialect: configparser, fileNames: ["mypy.ini", ".mypy.ini"] }],
  keys: { table: mypyKeys, files: [["python", /\/\.?mypy\.ini$/, "own-file"]] },
  migration: () => (require("./migration") as typeof import("./migration")).mypyMigration,
};
