import type { Dialect } from "../dialect";

/** Each dialect by its name. They are made on first use, so that a run on TOML doesn't pay for them. */
export const DIALECTS: Record<string, () => Dialect> = {
  ini: () => require("./ini").ini,
  cli11: () => require("./cli11").cli11,
  "cli11-ini": () => require("./cli11").cli11Ini,
  python: () => require("./python").python,
  git: () => require("./git").git,
  systemd: () => require("./systemd").systemd,
  desktop: () => require("./desktop").desktop,
  php: () => require("./php").php,
  mysql: () => require("./mysql").mysql,
  npm: () => require("./npm").npm,
  editorconfig: () => require("./editorconfig").editorconfig,
  windows: () => require("./windows").windows,
  supervisor: () => require("./supervisor").supervisor,
  platformio: () => require("./platformio").platformio,
  fail2ban: () => require("./fail2ban").fail2ban,
  aws: () => require("./aws").aws,
  samba: () => require("./samba").samba,
  wireguard: () => require("./wireguard").wireguard,
  openssl: () => require("./openssl").openssl,
  pacman: () => require("./pacman").pacman,
  uwsgi: () => require("./uwsgi").uwsgi,
  "go-ini": () => require("./go-ini").goIni,
  unreal: () => require("./unreal").unreal,
  inventory: () => require("./inventory").inventory,
};
