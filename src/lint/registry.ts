import type { Rule } from "./rule";
import { bidirectionalText } from "./rules/bidirectional-text";
import { invisibleCharacter } from "./rules/invisible-character";
import { mixedLineEndings } from "./rules/mixed-line-endings";
import { pathEscape } from "./rules/path-escape";
import { repeatedSection } from "./rules/repeated-section";
import { similarKey } from "./rules/similar-key";
import { unbalancedQuote } from "./rules/unbalanced-quote";

export const RULES: Rule[] = [
  bidirectionalText,
  invisibleCharacter,
  mixedLineEndings,
  pathEscape,
  repeatedSection,
  similarKey,
  unbalancedQuote,
];
