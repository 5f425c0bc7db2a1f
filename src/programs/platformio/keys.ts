// No names are checked, only what holds for every value.

import type { KeyTable } from "../../keys/table";
import { lonePercent } from "../python/keys";

export const platformioKeys = (): KeyTable => ({
  program: "PlatformIO",
  follows: "5",
  checkText: lonePercent,
  groups: { file: "* = {section}", section: "* = <any>" },
});
