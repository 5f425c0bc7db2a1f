import { readFileSync } from "node:fs";

/** The format of each file in samples/. */
const FORMATS = {
  "app.toml": "toml",
  "app.schema.json": "json",
  "settings.ini": "ini",
  "cli11/solver.conf": "cli11",
  "cli11/solver-ini.conf": "cli11-ini",
  "dialects/setup.cfg": "python",
  "dialects/demo.gitconfig": "git",
  "dialects/demo.service": "systemd",
  "dialects/demo.desktop": "desktop",
  "dialects/php.ini": "php",
  "dialects/my.cnf": "mysql",
  "dialects/npmrc": "npm",
  "dialects/demo.editorconfig": "editorconfig",
  "dialects/game.ini": "windows",
  "dialects/supervisord.conf": "supervisor",
  "dialects/platformio.ini": "platformio",
  "dialects/jail.local": "fail2ban",
  "dialects/aws-config": "aws",
  "dialects/smb.conf": "samba",
  "dialects/wg0.conf": "wireguard",
  "dialects/openssl.cnf": "openssl",
  "dialects/pacman.conf": "pacman",
  "dialects/uwsgi.ini": "uwsgi",
  "dialects/grafana.ini": "go-ini",
  "dialects/DefaultGame.ini": "unreal",
  "dialects/postgresql.conf": "postgresql",
  "dialects/hosts.ini": "inventory",
  "dialects/printer.cfg": "klipper",
  "dialects/weewx.conf": "configobj",
};

const load = ([name, format]) => ({
  name,
  format,
  text: readFileSync(new URL(`../../samples/${name}`, import.meta.url), "utf8"),
});

export const SAMPLES = Object.entries(FORMATS).map(load);
export const BROKEN_TOML = load(["broken.toml", "toml"]);
export const PROJECT_SAMPLES = [
  ["pyproject.toml", "toml"],
  ["python/setup.cfg", "python"],
  ["python/mypy.ini", "python"],
].map(load);
