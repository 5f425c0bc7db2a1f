import type { Program } from "../program";
import { cargoKeys } from "./keys";

export const program: Program = {
  files: [{ fileNames: ["Cargo.lock"] }],
  keys: { table: cargoKeys, files: [["toml", "/Cargo.toml", "file"]] },
};
