import { deepStrictEqual, ok } from "node:assert";
import test from "ava";
import fc from "fast-check";
import { damagedProjects, migrated, projects } from "../support/migration.mjs";

const TOOLS = ["setuptools", "pytest", "pylint", "mypy", "isort", "coverage"];
const RUNS = { seed: 1, numRuns: Number(process.env.MIGRATE_RUNS ?? 150) };

function property(title, check) {
  const holds = fc.property(projects, (before) => {
    check(before, migrated(before));
  });
  test(title, (t) => t.notThrows(() => fc.assert(holds, RUNS)));
}

const comments = (files) =>
  (
    Object.values(files)
      .join("")
      .match(/# note \d+\./g) ?? []
  ).sort();

property("each comment is there once afterwards", (before, { files }) =>
  deepStrictEqual(comments(files), comments(before)),
);

property("a second run finds nothing to move", (_, { files }) => deepStrictEqual(migrated(files).steps, []));

property("the lines of pyproject.toml stay, in order", (before, { files }) => {
  const lines = files["pyproject.toml"]?.split(/\r?\n/);
  let next = 0;
  for (const line of before["pyproject.toml"]?.match(/.+/g) ?? []) {
    next = lines.indexOf(line, next) + 1;
    ok(next > 0, line);
  }
});

property("a run that stopped after any write is finished by the next", (_, { files, steps }) => {
  for (const step of steps) deepStrictEqual(migrated(step).files, files);
});

property("one tool at a time gives the same data", (before, { data, errors }) => {
  const files = TOOLS.reduce((current, tool) => migrated(current, [tool]).files, before);
  if (errors.length === 0) deepStrictEqual(migrated(files, []).data, data);
});

test("a damaged project is migrated or refused", (t) => {
  const holds = fc.property(damagedProjects, (before) => {
    const { errors, steps, files } = migrated(before);
    deepStrictEqual(errors.length > 0 ? steps : migrated(files).steps, []);
  });
  t.notThrows(() => fc.assert(holds, { ...RUNS, numRuns: RUNS.numRuns * 4 }));
});
