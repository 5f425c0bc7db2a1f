// Makes .pre-commit-hooks.yaml, whose patterns are the names that a walk takes. Run as a script, it writes the file.

import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { engine } from "../test/support/engine.mjs";

function pattern(lists, isWanted = () => true) {
  const names = new Set(engine.fileKinds().flatMap((kind) => lists.flatMap((list) => kind[list] ?? [])));
  const choices = [...names]
    .filter(isWanted)
    .sort()
    .map((name) => name.replace(/[^\w/*-]/g, "\\$&").replaceAll("*", "[^/]*"));
  const lines = choices.join(" | ").replace(/(.{1,108}) (?=\|)|(.+)$/g, "      $1$2\n");
  return `|\n    (?xi)(^|/)(\n${lines}    )$`;
}

export const HOOKS = `# Made by \`npm run docs\`.
- id: cfgtool-check
  name: cfgtool check
  description: Report errors and likely mistakes in TOML and INI files.
  entry: cfgtool check
  language: node
  files: ${pattern(["fileNames", "checkedNames"])}

- id: cfgtool-format
  name: cfgtool format
  description: Tidy the layout of TOML and INI files.
  entry: cfgtool format --write
  language: node
  files: ${pattern(["fileNames"], (name) => !engine.LOCK_FILE.test(name))}
  exclude: '${engine.LOCK_FILE.source}'
`;

if (process.argv[1] === fileURLToPath(import.meta.url))
  writeFileSync(new URL("../.pre-commit-hooks.yaml", import.meta.url), HOOKS);
