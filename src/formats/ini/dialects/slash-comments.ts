// Many games, and programs with a reader of their own, have comments that start with `//`.

import type { Source } from "../../../core/source";
import { SAMPLE_BYTES } from "../../glance";
import { type Dialect, extend } from "../dialect";

// Not the slashes of a URL or of npm's `//host/:key`, and not those inside another kind of comment.
const SLASH_COMMENT = /^(?:[^\r\n;#]{0,300}[ \t])?\/\/[\s/*=-]/gm;
/** Fewer may be a slip, which most readers reject. */
const HABIT = 3;

/** `dialect` with `//` lines as comments, if `source` is used to them. */
export function withSlashComments(dialect: Dialect, { bytes }: Source): Dialect {
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  if (!sample.includes("//")) return dialect;
  const count = sample.toString("latin1").match(SLASH_COMMENT)?.length ?? 0;
  return count < HABIT ? dialect : extend(dialect, { syntax: { customaryComment: /^\/\// } });
}
