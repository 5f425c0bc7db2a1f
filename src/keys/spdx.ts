// SPDX licence expressions, such as `MIT OR Apache-2.0`.

import { cite } from "../core/diagnostic";
import { loadLicenceIds } from "../core/libraries";
import { closest } from "../core/suggest";
import type { ValueKind } from "./table";

// These cover most projects, and spare them the loading of the list.
const COMMON =
  /^(?:MIT|Apache-2\.0|BSD-[23]-Clause|ISC|MPL-2\.0|Unlicense|Zlib|[AL]?GPL-[23]\.[01]-(?:only|or-later))$/;

/** Why `text` is no expression, with the word at fault. Letter case does not count. */
export function licenceProblem(text: string): { word: string; message: string; meant?: string } | undefined {
  if (COMMON.test(text)) return undefined;
  let [depth, wants]: [number, "licence" | "exception" | "operator"] = [0, "licence"];
  for (const word of text.match(/[()]|[^\s()]+/g) ?? []) {
    if (wants === "operator") {
      if (!/^(?:and|or|with)$/i.test(word) && !(word === ")" && depth-- > 0))
        return { word, message: `AND, OR or WITH has to stand before ${cite(word)}` };
      if (word !== ")") wants = /^with$/i.test(word) ? "exception" : "licence";
    } else if (word === "(" && wants === "licence") depth++;
    else {
      const id = word.replace(/\+$/, "");
      if (!COMMON.test(id) && !/^(?:License|Addition)Ref-[A-Za-z\d.-]+$/i.test(id)) {
        const { LICENCES, OLD_LICENCES, EXCEPTIONS } = loadLicenceIds();
        const known = wants === "exception" ? EXCEPTIONS : [...LICENCES, ...OLD_LICENCES];
        if (!known.some((other) => other.toLowerCase() === id.toLowerCase()))
          return {
            word,
            message: `${cite(word)} is no SPDX ${wants === "exception" ? wants : "identifier"}`,
            meant: closest(id, wants === "exception" ? known : LICENCES),
          };
      }
      wants = "operator";
    }
  }
  return wants === "operator" && depth === 0
    ? undefined
    : { word: text, message: "this licence expression is not complete" };
}

/** As the kind of a value. Cargo also takes `/` for OR. */
export const licenceKind = (takesSlash: boolean): ValueKind => ({
  expects: "an SPDX licence expression such as `MIT OR Apache-2.0`",
  test(text) {
    const { word, message, meant } = licenceProblem(takesSlash ? text.replaceAll("/", " OR ") : text) ?? {};
    if (word === undefined || message === undefined) return undefined;
    const dashed = text.replace(/ (?:License,? )?(?:Version |v)?(?=\d)/i, "-");
    if (dashed !== text && !licenceProblem(dashed))
      return { message, help: `did you mean ${cite(dashed)}?`, part: { index: 0, text }, replacement: dashed };
    const help = meant
      ? `did you mean ${cite(meant)}?`
      : "write one from spdx.org/licenses, or LicenseRef-NAME for a licence of your own";
    return {
      message,
      help,
      part: text.includes(word) ? { index: text.indexOf(word), text: word } : undefined,
      replacement: meant,
    };
  },
});
