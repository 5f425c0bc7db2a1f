import type { Diagnostic } from "./diagnostic";

/** The tool can't do its job (exit 2). Faults in the input itself are diagnostics, and never throw. */
export class Refusal extends Error {
  readonly help: string | undefined;
  readonly diagnostics: Diagnostic[];

  constructor(message: string, help?: string, diagnostics: Diagnostic[] = []) {
    super(message);
    this.help = help;
    this.diagnostics = diagnostics;
  }
}

/** The tool understood the request, and the answer is no (exit 1). */
export class Denial extends Refusal {}

export function readBackFailure(detail: string): Refusal {
  return new Refusal(
    `the result did not read back as intended (${detail}), so nothing was written`,
    "this is a fault in cfgtool; please report it with the input",
  );
}
