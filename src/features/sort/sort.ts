// Sorts what the layout asks for: all keys, or the tables and arrays that its patterns name.

import { cite, type Diagnostics } from "../../core/diagnostic";
import { keyPlace } from "../../core/document";
import { readBackFailure } from "../../core/failure";
import { formatKeyPath } from "../../core/key-path";
import type { FileKeys } from "../../keys/file-keys";
import type { Parsed } from "../../syntax/format";
import type { LayoutOptions } from "../../syntax/options";
import { applyOperations } from "../edit/apply";
import { findRuns } from "./lines";
import { alphabetic, natural, type Sorting, sorted, swaps } from "./order";
import { keyMatcher, sortValues } from "./values";

/** Reports each sorting that would change what the file means, and returns whether there is one. */
export function refuseToSort(
  parsed: Parsed,
  layout: LayoutOptions,
  keys: FileKeys | undefined,
  diagnostics: Diagnostics,
): boolean {
  const sortings = [...sortTables(parsed, layout), ...sortValues(parsed, layout, keys)];
  const objections = sortings.flatMap(({ objection }) => (objection ? [objection] : []));
  for (const [place, message] of objections)
    diagnostics.error("order-matters", place, message, "narrow the pattern in sort-tables or sort-arrays");
  return objections.length > 0;
}

export function sortFile(tidy: Parsed, layout: LayoutOptions, keys: FileKeys | undefined): Parsed {
  let parsed = layout.sortKeys ? carryOut(tidy, [sortAllKeys(tidy)]) : tidy;
  parsed = carryOut(parsed, sortTables(parsed, layout));
  // A value within one that moves has to wait for the next pass.
  for (;;) {
    const next = carryOut(parsed, sortValues(parsed, layout, keys));
    if (next === parsed) return parsed;
    parsed = next;
  }
}

function carryOut(parsed: Parsed, sortings: Sorting[]): Parsed {
  const failure = () => readBackFailure("sorting changed the data");
  const operations = sortings.flatMap(({ attempts, objection }) => (objection ? [] : { attempts, failure }));
  return operations.length === 0 ? parsed : applyOperations(parsed, operations);
}

/** Lines whose place counts stay, and part the others. */
function sortAllKeys(parsed: Parsed): Sorting {
  const { ordering } = parsed.format;
  const pinned = ordering?.pinned(parsed);
  const runs = findRuns(parsed, (entry) =>
    pinned?.has(entry) ? undefined : { key: alphabetic(ordering?.sortNames(entry) ?? entry.path), table: "" },
  );
  return { attempts: [{ edits: runs.flatMap((run) => swaps(parsed.source, run, sorted(run))) }] };
}

function sortTables(parsed: Parsed, layout: LayoutOptions): Sorting[] {
  if (!layout.sortTables?.length) return [];
  const { source, format } = parsed;
  const isNamed = keyMatcher(parsed, layout.sortTables);
  const pinned = format.ordering?.pinned(parsed);
  const runs = findRuns(parsed, (entry, depth) => {
    const { path } = entry;
    const first = path.findIndex((_, at) => at >= depth && isNamed(path.slice(0, at)));
    if (first < 0) return undefined;
    // The keys of a dotted table are sorted only if it is named too.
    const own = format.ordering?.sortNames(entry) ?? path.filter((_, at) => at <= first || isNamed(path.slice(0, at)));
    return { key: natural(own.slice(first)), table: formatKeyPath(path.slice(0, first)) };
  });
  return runs.flatMap((run): Sorting[] => {
    const wanted = sorted(run);
    const places = new Map(run.map((line, at) => [line, at]));
    let latest = -1;
    // A line keeps its neighbours on either side only if none before it in the new order came after it.
    const passed = wanted.find((line, at) => {
      const place = places.get(line) as number;
      latest = Math.max(latest, place);
      return pinned?.has(line.entry) && (place !== at || latest !== at);
    });
    const edits = swaps(source, run, wanted);
    const message = passed && `${cite(passed.table)} can't be sorted: the place of ${cite(passed.entry.name)} counts`;
    const objection: Sorting["objection"] = passed && [keyPlace(passed.entry.node), message as string];
    return edits.length === 0 ? [] : [{ attempts: [{ edits }], objection }];
  });
}
