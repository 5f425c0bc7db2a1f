import type { Dialect } from "../dialect";
import { cli11, cli11Ini } from "./cli11";
import { desktop } from "./desktop";
import { editorconfig } from "./editorconfig";
import { git } from "./git";
import { ini } from "./ini";
import { mysql } from "./mysql";
import { npm } from "./npm";
import { php } from "./php";
import { python } from "./python";
import { systemd } from "./systemd";
import { windows } from "./windows";

export const DIALECTS: Dialect[] = [
  ini,
  cli11,
  cli11Ini,
  python,
  git,
  systemd,
  desktop,
  php,
  mysql,
  npm,
  editorconfig,
  windows,
];
