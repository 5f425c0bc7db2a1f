// PHP-FPM's files have PHP's syntax, but each section is a pool, and a line that it does not know stops it.

import { cite } from "../../core/diagnostic";
import type { Document } from "../../core/document";
import { Refusal } from "../../core/failure";
import { formatKeyPath, type KeyPath } from "../../core/key-path";
import type { Preview } from "../program";

const GLOBAL = "global";
/** The settings that are written `name[entry]`. */
const ARRAYS = "env|php_(?:admin_)?(?:value|flag)";
const ENTRY = new RegExp(`^(${ARRAYS})\\.(.+)$`, "s");
// No other program has these.
const OWN_SETTINGS = [
  "pm\\.(?:max_\\w+|start_servers|min_spare_servers|process_idle_timeout|status_(?:path|listen))",
  "listen\\.(?:owner|allowed_clients|acl_\\w+)|request_(?:terminate|slowlog)_\\w+",
  "(?:catch|decorate)_workers_output|security\\.limit_extensions",
].join("|");
const POOL_SETTINGS = [
  OWN_SETTINGS,
  "user|group|listen(?:\\.(?:group|mode|backlog|setfib))?|pm|prefix|chroot|chdir|slowlog|clear_env|apparmor_hat",
  "ping\\.(?:path|response)|access\\.(?:log|format|suppress_path)|process\\.(?:priority|dumpable)|rlimit_(?:files|core)",
].join("|");
const GLOBAL_SETTINGS = [
  "pid|error_log|log_(?:level|limit|buffering)|syslog\\.(?:facility|ident)|emergency_restart_(?:threshold|interval)",
  "process_control_timeout|process\\.max|daemonize|events\\.mechanism|systemd_interval|include",
].join("|");
const POOL_KEY = new RegExp(`^(?:${POOL_SETTINGS}|(?:${ARRAYS})\\..+)$`);
const GLOBAL_KEY = new RegExp(`^(?:${GLOBAL_SETTINGS})$`);
const OWN_LINE = new RegExp(
  `^[ \\t]*(?:(?:${OWN_SETTINGS}|php_(?:admin_)?(?:value|flag)\\[\\S+\\])[ \\t]*=|pm[ \\t]*=[ \\t]*(?:static|dynamic|ondemand)\\b)`,
  "m",
);
const ANY_LINE = new RegExp(`^(?:(?:${POOL_SETTINGS}|${GLOBAL_SETTINGS})[ \\t]*=|(?:${ARRAYS})\\[)`);

export const provesPool = ({ text }: Preview): boolean => OWN_LINE.test(text);

/** For a file that has a pool's name. Supervisor's `[program:www]` has a `user` too. */
export function fitsPool({ sections, statements }: Preview): boolean {
  const known = statements.filter((line) => ANY_LINE.test(line));
  return sections.length > 0 && !sections.some((name) => name.includes(":")) && known.length * 2 >= statements.length;
}

/** The array and the entry that a dotted name such as `env.TMP` stands for. */
export const entryOf = (name: string): string[] | undefined => ENTRY.exec(name)?.slice(1);

/** Both pools and settings have dots in their names, as in `example.com.pm.max_children`. */
export function homeInPools({ source, root }: Pick<Document, "root" | "source">, names: string[]): KeyPath | undefined {
  const whole = names.join(".");
  const sections = sectionsOf(root);
  if (GLOBAL_KEY.test(whole)) return [GLOBAL, whole];
  if (!POOL_KEY.test(whole)) return splitAtKey(names, (_, key) => POOL_KEY.test(key));
  const key = entryOf(whole) ?? [whole];
  const pools = sections.filter((name) => name.toLowerCase() !== GLOBAL);
  if (pools.length === 1) return [pools[0], ...key];
  // A file without headers is included into a pool.
  if (sections.length === 0 && root.entries.size > 0 && (key.length === 1 || root.entries.has(key[0]))) return key;
  throw new Refusal(
    `${cite(whole)} belongs to a pool, and ${source.name} has ${pools.length === 0 ? "none" : "several"}`,
    `name one, as in ${formatKeyPath([pools[0] ?? "www"])}.${whole}`,
  );
}

export function sectionsOf(root: Document["root"]): string[] {
  return [...root.entries].flatMap(([name, node]) => (node.kind === "table" && node.style === "header" ? name : []));
}

function splitAtKey(names: string[], fits: (section: string, key: string) => boolean): KeyPath | undefined {
  for (let at = 1; at < names.length; at++) {
    const [section, key] = [names.slice(0, at).join("."), names.slice(at).join(".")];
    if (fits(section, key)) return [section, ...(entryOf(key) ?? [key])];
  }
  return undefined;
}
