import type { Program } from "../program";
import { configparser } from "../python";
import { pytestKeys } from "./keys";

export const program: Program = {
  files: [{ dialect: configparser, fileNames: ["pytest.ini", ".pytest.ini"] }],
  keys: {
    table: pytestKeys,
    files: [
      ["python", /\/\.?pytest\.ini$/, "own-file"],
      ["toml", "/pytest.toml", "native-file"],
      ["toml", "/.pytest.toml", "native-file"],
    ],
  },
  migration: () => (require("./migration") as typeof import("./migration")).pytestMigration,
};
