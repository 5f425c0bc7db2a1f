// To PHP a section is only a label, and a setting such as `date.timezone` has one whole name.

import { cite } from "../../core/diagnostic";
import type { Document, Table } from "../../core/document";
import { Refusal } from "../../core/failure";
import type { KeyPath } from "../../core/key-path";
import { formatKeyPath, sectionsWith } from "../../core/key-path";
import { Preview } from "../program";
import { homeInPools, provesPool, sectionsOf } from "./pools";

const MAIN = "PHP";
/** The keys of these sections hold only for them. */
const SCOPED = /^(?:PATH|HOST)=/i;

// How the settings of PHP and of its common extensions start.
export const PREFIXES = [
  "apc apcu arg_separator assert bcmath blackfire cgi cli cli_server curl datadog date dba exif fastcgi ffi fiber filter",
  "gd highlight iconv igbinary imagick imap intl ldap mail mbstring memcache memcached mongodb mysqli mysqlnd newrelic",
  "oci8 odbc opcache openssl pcov pcre pdo_mysql pdo_odbc pgsql phar redis session soap sqlite3 swoole syslog sysvshm",
  "tidy url_rewriter user_ini xdebug zend zlib",
].join(" ");

const isPrefix = (name: string): boolean => PREFIXES.split(" ").includes(name);

export function isGlobal(name: string, section: string): boolean | undefined {
  if (SCOPED.test(section)) return false;
  return section === MAIN || (name.includes(".") && isPrefix(name.split(".")[0])) || undefined;
}

export function homeOf({ source, root }: Pick<Document, "root" | "source">, names: string[]): KeyPath | undefined {
  // `--from php` gives this dialect for a pool too.
  if (provesPool(new Preview(source))) return homeInPools({ source, root }, names);
  const whole = names.join(".");
  const [first, second] = whole.split(".");
  const sections = sectionsOf(root);
  const holders = sectionsWith(root, whole).filter((section) => !SCOPED.test(section));
  if (holders.length > 1)
    throw new Refusal(
      `${source.name} has ${cite(whole)} in several sections`,
      `name one, as in ${formatKeyPath([holders[0], whole])}`,
    );
  const sharesPrefix = (section: string): boolean =>
    [...(root.entries.get(section) as Table).entries.keys()].some((name) => name.startsWith(`${first}.`));
  if (names.length > 1) {
    const startsName = isPrefix(first) || sections.some(sharesPrefix) || source.latin1.includes(`;${first}.`);
    const isNewSection = /^[A-Z]/.test(first) || (sections.length > 0 && !sections.includes(MAIN));
    if (startsName ? second === first : sections.includes(first) || isNewSection) return undefined;
  }
  const home =
    (second === undefined ? undefined : sections.find((name) => name.toLowerCase() === first || sharesPrefix(name))) ??
    sections.find((name) => name === MAIN);
  return home === undefined ? [whole] : [home, whole];
}
