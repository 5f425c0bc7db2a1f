// Only the options that repeat or hold lists, and those that take free text, so that a password such as `true` stays text.
// To refresh: `mysql --help` and `mysqld --verbose --help`.

import type { KeyTable } from "../../keys/table";

export const mysqlKeys = (): KeyTable => ({
  program: "MySQL",
  follows: "8",
  fold: (name) =>
    name
      .toLowerCase()
      .replaceAll("_", "-")
      .replace(/^loose-/, ""),
  groups: {
    // A writer asks about a key without naming its section.
    file: "...options\n* = {options}",
    options: {
      isShared: true,
      keys: `
        user = <text> # The account to connect or run as
        password = <text> # The account's password
        host = <text> # The server to connect to
        database = <text> # The database to start in
        binlog-do-* binlog-ignore-* binlog-rewrite-* replicate-do-* replicate-ignore-* replicate-rewrite-*
        replicate-wild-* ignore-db-dir ignore-table performance-schema-instrument plugin-load-add = <any> repeats
        sql-mode optimizer-switch tls-version = <any> split:comma
        databases ignore-db-dirs = <any>`,
    },
  },
});
