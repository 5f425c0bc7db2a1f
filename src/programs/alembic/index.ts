import type { Program } from "../program";
import { configparser } from "../python";

export const program: Program = {
  files: [{ dialect: configparser, fileNames: ["alembic.ini"] }],
  migration: () => (require("./migration") as typeof import("./migration")).alembicMigration,
};
