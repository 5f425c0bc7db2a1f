import type { Program } from "../program";
import { configparser } from "../python";
import { flake8Keys } from "./keys";

export const program: Program = {
  files: [{ dialect: configparser, fileNames: [".flake8"] }],
  keys: { table: flake8Keys, files: [["python", "/.flake8", "sections"]] },
};
