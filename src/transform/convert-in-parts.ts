import type { Diagnostics } from "../core/diagnostic";
import type { Input } from "../formats/input";
import { toml } from "../formats/toml";
import { writeDocument } from "./write";

/**
 * Converts a large file to TOML a part at a time, which spares the collector a huge document. Each part is read back.
 * Undefined, with nothing reported, if the file has errors or can't be taken apart: then it has to be converted whole.
 */
export function convertInParts(input: Input, lossy: boolean | undefined, diagnostics: Diagnostics): Buffer | undefined {
  const { source, format, options } = input;
  const findings = diagnostics.fork();
  const outputs: Buffer[] = [];
  const isWhole =
    input.isReadable &&
    format.parseInParts?.(source, { ...options, keeps: "data", asData: true, exporting: true }, findings, (part) => {
      const isContinuation = outputs.length > 0;
      const output =
        findings.errorCount === 0 ? writeDocument(part, toml, { lossy, isContinuation }, findings) : undefined;
      if (output?.length) outputs.push(output);
    });
  if (!isWhole || findings.errorCount > 0) return undefined;
  diagnostics.absorb(findings);
  return Buffer.concat(outputs);
}
