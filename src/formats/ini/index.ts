import type { Format } from "../format";
import type { NamedDialect } from "./dialect";
import { iniReader } from "./reader";
import { IniSpeller, iniEquivalence } from "./speller";
import { tidyIni } from "./tidy";
import { writeIni } from "./writer";

export function iniFormat(named: NamedDialect): Format {
  const { dialect, title } = named;
  return {
    ...named,
    naming: dialect.naming,
    reader: iniReader(dialect),
    write: (document, context) => writeIni(document, dialect, title, context),
    equivalence: iniEquivalence(dialect),
    tidy: (source, options, layout, diagnostics) => tidyIni(source, dialect, options, layout, diagnostics),
    speller: () => new IniSpeller(dialect),
  };
}
