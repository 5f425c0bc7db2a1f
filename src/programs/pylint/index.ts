import { SpecialKeys } from "../../keys/file-keys";
import type { Dialect } from "../../syntax/ini/dialect";
import { extend } from "../../syntax/ini/dialect";
import type { Program } from "../program";
import { withInlineComments } from "../python";
import { pylintKeys } from "./keys";

const LISTS = new SpecialKeys(`
  disable enable ignore ignore-paths ignore-patterns ignored-modules ignored-classes load-plugins good-names bad-names
  notes fail-on generated-members extension-pkg-* = <any> split:comma`);

const pylintrc: Dialect = extend(withInlineComments("#;"), {
  owner: "Pylint",
  meaning: { keys: LISTS },
});

export const program: Program = {
  files: [{ dialect: pylintrc, fileNames: [".pylintrc", "pylintrc"] }],
  keys: { table: pylintKeys, files: [["python", /\/\.?pylintrc$/, "file"]] },
  migration: () => (require("./migration") as typeof import("./migration")).pylintMigration,
};
