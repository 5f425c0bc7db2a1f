// To refresh: the options with `parse_from_config` in flake8/main/options.py, and those of pyflakes and mccabe.

import { cite } from "../../core/diagnostic";
import type { KeyTable } from "../../keys/table";
import { exactly } from "../python/keys";

export const flake8Keys = (): KeyTable => ({
  program: "flake8",
  follows: "7",
  split: "comma-or-space",
  fold: (name) => name.toLowerCase().replaceAll("_", "-"),
  // Comments have a warning of their own.
  kinds: {
    code: {
      expects: "a code such as E501",
      test: (text, node) =>
        /^[A-Z]+\d*$/.test(text) || /[#;]/.test(node.text)
          ? undefined
          : { message: `${cite(text)} is not a code`, help: "write capitals and digits, as in E501" },
    },
  },
  groups: {
    sections: { isShared: true, fold: exactly, keys: "flake8 = {options} # Settings for flake8" },
    options: {
      isShared: true,
      keys: `
        max-line-length = <int> # The longest line that is allowed
        max-complexity = <int> # The highest complexity that a function may have
        ignore = [<code>] set # Codes to pass over, in place of the usual ones
        extend-ignore = [<code>] set # Codes to pass over, beside the usual ones
        select extend-select = [<text>] set # Codes to report
        exclude extend-exclude = [<text>] set # Paths to skip
        per-file-ignores = <any> split:line # Codes to pass over in some files, each line as PATH: CODES
        builtins enable-extensions filename require-plugins = [<text>]
        indent-size max-doc-length quiet = <int>
        count disable-noqa doctests hang-closing show-source statistics tee = <bool>
        format jobs output-file = <any>`,
    },
  },
});
