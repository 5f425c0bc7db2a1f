// No names are checked, only what holds for every value.

import type { KeyTable } from "../../keys/table";
import { lonePercent } from "../python/keys";

export const fail2banKeys = (): KeyTable => ({
  program: "Fail2ban",
  follows: "1.0",
  checkText: lonePercent,
  groups: { file: "* = {section}", section: "* = <any>" },
});
