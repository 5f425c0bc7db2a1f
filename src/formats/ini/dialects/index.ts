import type { Dialect } from "../dialect";
import { aws } from "./aws";
import { cli11, cli11Ini } from "./cli11";
import { desktop } from "./desktop";
import { editorconfig } from "./editorconfig";
import { fail2ban } from "./fail2ban";
import { git } from "./git";
import { goIni } from "./go-ini";
import { ini } from "./ini";
import { inventory } from "./inventory";
import { mysql } from "./mysql";
import { npm } from "./npm";
import { openssl } from "./openssl";
import { pacman } from "./pacman";
import { php } from "./php";
import { platformio } from "./platformio";
import { python } from "./python";
import { samba } from "./samba";
import { supervisor } from "./supervisor";
import { systemd } from "./systemd";
import { unreal } from "./unreal";
import { uwsgi } from "./uwsgi";
import { windows } from "./windows";
import { wireguard } from "./wireguard";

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
  supervisor,
  platformio,
  fail2ban,
  aws,
  samba,
  wireguard,
  openssl,
  pacman,
  uwsgi,
  goIni,
  unreal,
  inventory,
];
