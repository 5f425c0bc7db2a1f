import type { CommandSpec } from "../command";
import { check } from "./check";
import { convert } from "./convert";
import { diff } from "./diff";
import { set, unset } from "./edit";
import { format } from "./format";
import { get } from "./get";
import { completion, explain, formats } from "./help";
import { init } from "./init";
import { lsp } from "./lsp";
import { merge } from "./merge";
import { migrate } from "./migrate";
import { schemas } from "./schemas";

export const COMMANDS: CommandSpec[] = [
  check,
  format,
  convert,
  get,
  set,
  unset,
  merge,
  diff,
  migrate,
  init,
  schemas,
  explain,
  formats,
  lsp,
  completion(() => COMMANDS),
];
