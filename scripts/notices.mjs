import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./bundle.mjs";

/** Writes the licences of the libraries that esbuild's `results` have bundled. */
export function writeNotices(results, path) {
  const inputs = results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
  const folders = new Set(inputs.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []));
  const notices = [...folders].sort().map((folder) => {
    const licence = readdirSync(join(ROOT, folder)).find((name) => /^licen[cs]e/i.test(name));
    const {
      license,
      repository,
      contributors = [],
    } = JSON.parse(readFileSync(join(ROOT, folder, "package.json"), "utf8"));
    // A package of data may only name its licence and its source.
    const text = licence
      ? readFileSync(join(ROOT, folder, licence), "utf8").trim()
      : [license, repository.url ?? repository, ...contributors].join("\n");
    return `${folder.replace(/.*node_modules\//, "")}\n\n${text}\n`;
  });
  writeFileSync(join(ROOT, path), notices.join(`\n${"-".repeat(80)}\n\n`));
}
