// No names are checked, only what holds for every value.

import type { KeyTable, Problem } from "../../keys/table";
import { lonePercent } from "../python/keys";

/** Supervisor uses Python's `%` operator, which also takes formats such as `%(process_num)02d`. */
function checkPercent(text: string): Problem | undefined {
  return lonePercent(text.replace(/%%|%\([^()]+\)[-+ #\d.]*[dfiorsxX]/g, (format) => " ".repeat(format.length)));
}

export const supervisorKeys = (): KeyTable => ({
  program: "Supervisor",
  follows: "4.2",
  checkText: checkPercent,
  groups: { file: "* = {section}", section: "* = <any>" },
});
