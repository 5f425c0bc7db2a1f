// Python's logging.config.fileConfig. It reads with configparser, so a `;` in a format is no comment.

import { SpecialKeys } from "../../keys/file-keys";
import { extend, variantOf } from "../../syntax/ini/dialect";
import { ini } from "../ini/dialect";
import { cautiousIni } from "../ini/unknown";
import type { Preview, Program } from "../program";
import { configparser } from "../python";

const OWN_SECTION = /^(?:(?:logger|handler|formatter)(?:s$|_)|DEFAULT$)/;

const configuresLogging = (preview: Preview): boolean =>
  ["loggers", "handlers", "formatters"].every((name) => preview.hasSection(name));

export const program: Program = {
  files: [
    {
      dialect: variantOf(configparser, {
        owner: "Python's logging",
        meaning: { keys: new SpecialKeys("keys handlers = <any> split:comma") },
      }),
      proves: (preview) => configuresLogging(preview) && preview.sections.every((name) => OWN_SECTION.test(name)),
    },
    // An application's own file, of which only this is known.
    {
      dialect: { ...ini, following: (source) => extend(cautiousIni(source), { syntax: { inlineMarks: "" } }) },
      proves: configuresLogging,
    },
  ],
};
