/** The tool can't do its job: exit 2. Faults in the input itself are diagnostics, and never throw. */
export class JobFailed extends Error {
  constructor(
    message: string,
    readonly help?: string,
  ) {
    super(message);
  }
}

/** The tool understood the request, and the answer is no: exit 1. */
export class Refusal extends JobFailed {}

export function readBackFailure(detail: string): JobFailed {
  return new JobFailed(
    `the result did not read back as intended (${detail}), so nothing was written`,
    "this is a fault in cfgtool; please report it with the input",
  );
}

/** Undefined if `work` can't do its job. Any other fault is thrown. */
export function unlessFailed<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (problem) {
    if (problem instanceof JobFailed) return undefined;
    throw problem;
  }
}
