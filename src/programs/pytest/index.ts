import type { Program } from "../program";
import { configparser } from "../python";
import { pytestKeys } from "./keys";

export const program: Program = {
  files: [{ dialect: configparser, fileNames: ["pytest.ini", ".pytest.ini"] }],
  keys: {
    table: pytestKeys,
    files: [
      ["python", /\/\.?pytest\.ini$/, "own-file"],
      ["python", "/tox.ini", "tox-file"],
      ["toml", "/pytest.toml", "sections"],
      ["toml", "/.pytest.toml", "sections"],
    ],
  },
  migration: () => (require("./migration") as typeof import("./migration")).pytestMigration,
};
