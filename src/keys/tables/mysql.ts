// Only the options that take free text, so that a password such as `true` or `0123` stays text.
// To refresh: the connection options that `mysql --help` lists.

import type { KeyTable } from "../table";

export const mysql = (): KeyTable => ({
  program: "MySQL",
  follows: "8",
  fold: (name) => name.toLowerCase(),
  groups: {
    file: "* = {options}",
    options: {
      isShared: true,
      keys: `
        user = <text> # The account to connect or run as
        password = <text> # The account's password
        host = <text> # The server to connect to
        database = <text> # The database to start in
        databases = <any>`,
    },
  },
});
