// The build gives this file a bundle of its own, so that other commands don't load it.

import { JobFailed } from "../core/failure";
import { type Migration, migrate } from "../migrate/migrate";
import type { Folder } from "../migrate/project";

/** This bundle has its own copy of each class, so a failure is thrown again as the caller's `Failure`. */
export function planMigration(folder: Folder, only: string[] | undefined, Failure: typeof JobFailed): Migration {
  try {
    return migrate(folder, only);
  } catch (problem) {
    throw problem instanceof JobFailed ? new Failure(problem.message, problem.help) : problem;
  }
}
