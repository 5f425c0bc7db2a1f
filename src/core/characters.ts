const NAMES: Record<number, string> = {
  8: "backspace",
  12: "form feed",
  13: "carriage return",
  27: "escape",
  160: "no-break space",
  173: "soft hyphen",
  8203: "zero-width space",
  8204: "zero-width non-joiner",
  8205: "zero-width joiner",
  8234: "left-to-right embedding",
  8235: "right-to-left embedding",
  8237: "left-to-right override",
  8238: "right-to-left override",
  8239: "narrow no-break space",
  8288: "word joiner",
  12288: "ideographic space",
  65279: "byte-order mark",
};

let unseen: RegExp | undefined;

/** Whether a character shows as nothing, or as a space that it isn't. */
export function isInvisible(character: string): boolean {
  // Built on first use, since compiling Unicode classes is slow enough to show at start-up.
  unseen ??= /^(?![ \t\n])[\p{Cc}\p{Cf}\p{Z}\u3164]$/u;
  return unseen.test(character);
}

function codePointLabel(character: string): string {
  return `U+${(character.codePointAt(0) as number).toString(16).toUpperCase().padStart(4, "0")}`;
}

/** "U+00A0 (no-break space)" */
export function describeCharacter(character: string): string {
  const name = NAMES[character.codePointAt(0) as number];
  return name ? `${codePointLabel(character)} (${name})` : codePointLabel(character);
}

export const UNSAFE_CHARACTERS = /[\x00-\x08\x0a-\x1f\x7f-\x9f\u200b\u200e\u200f\u2028-\u202e\u2060-\u2069\ufeff]/g;

/** Text that is safe to show on one line of a terminal. */
export function printable(text: string): string {
  return text.replace(UNSAFE_CHARACTERS, (character) => `<${codePointLabel(character)}>`);
}
