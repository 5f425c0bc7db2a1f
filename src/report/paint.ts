import { loadKleur } from "../core/libraries";
import type { Paint } from "./report";

export const NO_PAINT: Paint = (_style, text) => text;

export const COLOUR: Paint = (style, text) => {
  const kleur = loadKleur();
  kleur.enabled = true;
  if (style === "added") return kleur.green(text);
  if (style === "removed") return kleur.red(text);
  const bold = kleur.bold();
  return style === "strong"
    ? kleur.bold(text)
    : style === "frame"
      ? bold.blue(text)
      : style === "error"
        ? bold.red(text)
        : bold.yellow(text);
};
