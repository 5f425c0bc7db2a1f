import type { Diagnostics } from "../core/diagnostic";
import type { Observer } from "../formats/format";
import type { Input } from "../formats/input";
import { RULES } from "./registry";

/** Reports the input's syntax errors and lint findings, in one parse. */
export function lint(input: Input, diagnostics: Diagnostics): void {
  if (!input.isReadable) return;
  const observer: Observer = {};
  for (const rule of RULES) if (rule.observe) Object.assign(observer, rule.observe(input, diagnostics));
  input.reader.check(input.source, input.options, diagnostics, observer);
  for (const rule of RULES) rule.scan?.(input, diagnostics);
}
