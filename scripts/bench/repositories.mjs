// Trees of manifests, one to a folder, as a large repository has them: cfgtool against tombi and taplo.

import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { isInstalled, measure } from "./measure.mjs";
import { seededManifests } from "./project.mjs";

const JOBS = {
  check: ["tombi lint --offline .", "taplo lint --no-schema"],
  "format --check": ["tombi format --offline --check .", "taplo format --check"],
};
const ROUNDS = { 100: 41, 1000: 15 };

/** Those in `folder`/manifests whose names end as a manifest's does, else seeded ones. */
function manifestsFor(folder) {
  const own = join(folder, "manifests");
  if (!existsSync(own)) return seededManifests();
  return readdirSync(own).flatMap((file) => {
    const [name] = /(?:pyproject|Cargo)\.toml$/.exec(file) ?? [];
    return name ? [[name, readFileSync(join(own, file), "utf8")]] : [];
  });
}

function writeTree(tree, count, manifests) {
  rmSync(tree, { recursive: true, force: true });
  for (let index = 0; index < count; index++) {
    const [name, text] = manifests[index % manifests.length];
    mkdirSync(join(tree, `p${index}`), { recursive: true });
    // No two files are the same.
    writeFileSync(join(tree, `p${index}`, name), `# ${index}\n${text}`);
  }
  writeFileSync(join(tree, "tombi.toml"), "[schema]\nenabled = false\n");
  // Otherwise a repository around the folder may have the tools ignore it.
  mkdirSync(join(tree, ".git"));
}

export function raceOnRepositories(folder, ours, heading, row) {
  heading("Job", "Files", "Our ms", "Of tombi's time", "Of taplo's time");
  for (const [count, rounds] of Object.entries(ROUNDS)) {
    const tree = join(folder, `tree${count}`);
    writeTree(tree, Number(count), manifestsFor(folder));
    for (const [job, lines] of Object.entries(JOBS)) {
      const peers = lines.map((line) => line.split(" "));
      const installed = peers.filter(([program]) => isInstalled(program));
      const [own, ...others] = measure([ours(`${job} .`), ...installed], rounds, tree, [0, 1]);
      const shares = peers
        .map((peer) => others[installed.indexOf(peer)])
        .map((other) => (other ? (own.milliseconds / other.milliseconds).toFixed(2) : ""));
      row(`\`${job}\``, count, own.milliseconds.toFixed(0), ...shares);
    }
  }
}
