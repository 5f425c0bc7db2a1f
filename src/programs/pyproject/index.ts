import type { Program } from "../program";
import { pyprojectKeys } from "./keys";

export const program: Program = {
  files: [{ fileNames: ["uv.lock", "poetry.lock", "pdm.lock", "Pipfile"] }],
  keys: { table: pyprojectKeys, files: [["toml", "/pyproject.toml", "file"]] },
};
