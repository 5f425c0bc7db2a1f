import type { Program } from "../program";
import { configparser } from "../python";
import { alembicKeys } from "./keys";

export const program: Program = {
  files: [{ dialect: configparser, fileNames: ["alembic.ini"] }],
  keys: { table: alembicKeys, files: [["python", "/alembic.ini", "file"]] },
  migration: () => (require("./migration") as typeof import("./migration")).alembicMigration,
};
