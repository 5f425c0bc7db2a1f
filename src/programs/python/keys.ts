// What the Python tools' tables share.

import type { Problem } from "../../keys/table";

/** configparser lower-cases keys. */
export const lowerInIni = (name: string, isToml: boolean): string => (isToml ? name : name.toLowerCase());

export const exactly = (name: string): string => name;

/** Under configparser's interpolation, `%` starts `%%` or `%(name)s`. */
export function lonePercent(text: string): Problem | undefined {
  if (!text.includes("%")) return undefined;
  const lone = [...text.matchAll(/%(?:%|\([^)]+\)s)?/g)].find(([found]) => found === "%");
  return (
    lone && {
      message: "this `%` starts an interpolation, so the file fails to load",
      help: "write `%%` for a percent sign",
      part: { index: lone.index, text: "%" },
      replacement: "%%",
    }
  );
}
