// To refresh: the `_option_dicts` of a PyLinter that has loaded its extensions.

import type { KeyTable } from "../../keys/table";
import { lowerInIni } from "../python/keys";

export const pylintKeys = (): KeyTable => ({
  program: "pylint",
  follows: "4.1",
  split: "comma",
  convertsInToml: "all",
  booleans: [/^(?:y|yes|true)$/i, /^(?:n|no|false)$/i],
  fold: lowerInIni,
  groups: {
    file: "* = {options}",
    // A section is only a label: any of them may hold any key.
    options: {
      isShared: true,
      keys: `
        enable disable = [<text>] set setting:messages
        load-plugins = [<text>] set
        additional-builtins allow-any-import-level allowed-redefined-builtins bad-functions bad-names callbacks confidence
        contextmanager-decorators defining-attr-methods deprecated-modules exclude-protected extension-pkg-allow-list
        extension-pkg-whitelist fail-on files good-dunder-names good-names ignore ignore-paths ignored-checks-for-mixins
        ignored-classes ignored-modules ignored-parents known-first-party known-side-effects-only-functions
        known-standard-library known-third-party logging-modules name-group never-returning-functions notes
        overgeneral-exceptions preferred-modules property-classes redefining-builtins-modules signature-mutators
        source-roots timeout-methods valid-classmethod-first-arg valid-magic-values
        valid-metaclass-classmethod-first-arg = [<text>]
        bad-names-rgxs exclude-too-few-public-methods good-names-rgxs ignore-patterns = [<text>] split:comma-outside-braces
        accept-no-param-doc accept-no-raise-doc accept-no-return-doc accept-no-yields-doc allow-global-unused-variables
        allow-reexport-from-package allow-wildcard-with-all analyse-fallback-blocks check-fixme-in-docstring
        check-protected-access-in-special-methods check-quote-consistency check-str-concat-over-line-jumps
        clear-cache-post-run ignore-comments ignore-docstrings ignore-imports ignore-mixin-members ignore-none
        ignore-on-opaque-inference ignore-signatures include-naming-hint init-import missing-member-hint persistent
        prefer-stubs recursive reports runtime-typing score single-line-class-stmt single-line-if-stmt
        spelling-store-unknown-words suggest-join-with-non-empty-separator unsafe-load-any-extension = <bool>
        suggestion-mode = <bool> old
        docstring-min-length indent-after-paren jobs limit-inference-results max-args max-attributes max-bool-expr
        max-branches max-complexity max-line-length max-line-length-suggestions max-locals max-module-lines
        max-nested-blocks max-parents max-positional-arguments max-public-methods max-returns max-spelling-suggestions
        max-statements max-try-statements min-public-methods min-similarity-lines missing-member-hint-distance
        missing-member-max-choices = <int>
        fail-under = <number>
        default-docstring-type evaluation exit-zero expected-line-ending-format ext-import-graph from-stdin
        generated-members ignore-long-lines ignore-pattern-in-long-lines ignored-argument-names import-graph
        indent-string init-hook int-import-graph logging-format-style msg-template output-format py-version
        spelling-dict spelling-ignore-comment-directives spelling-ignore-words spelling-private-dict-file
        *-naming-style *-rgx = <text>`,
    },
  },
});
