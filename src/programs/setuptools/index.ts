import type { Program } from "../program";
import { configparser } from "../python";
import { setuptoolsKeys } from "./keys";

export const program: Program = {
  files: [{ dialect: configparser, fileNames: ["setup.cfg"] }],
  keys: { table: setuptoolsKeys, files: [["python", "/setup.cfg", "file"]] },
  migration: () => (require("./migration") as typeof import("./migration")).setuptoolsMigration,
};
