const MOST_STEPS = 1_000_000;
const ESCAPE_OR_CLASS = /\\.|\[(?:\\.|[^\]\\])*\]/gs;

/**
 * The length of text up to which a pattern can't backtrack for long, by a rough count of the ways
 * to match: each repeat may stop anywhere, and each `?` or `|` at most doubles them. -1 if there is none.
 */
export function safeLength(source: string): number {
  const outline = source.replace(ESCAPE_OR_CLASS, "x").replaceAll("(?", "(");
  // The ways through a repeated group can grow exponentially.
  if (/\)[*+{]/.test(outline)) return -1;
  const count = (signs: RegExp): number => outline.match(signs)?.length ?? 0;
  const isAnchored = outline.startsWith("^") && !outline.includes("|");
  const degree = count(/[*+{]/g) + (isAnchored ? 0 : 1);
  return Math.floor((MOST_STEPS / outline.length / 2 ** count(/[?|]/g)) ** (1 / Math.max(degree, 1))) - 1;
}
