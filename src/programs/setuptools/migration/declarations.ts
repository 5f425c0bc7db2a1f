// What setup.cfg declares, by the keyword that `setup()` has for it.

import type { IniSection, IniSetting } from "../../python/migration/ini-file";
import { type IniValue, valuesOf } from "../../python/migration/values";

export const SETUP_READER = { keepsCase: true, interpolates: true };

/** One setting, or a section such as `[options.extras_require]`. */
export interface Declaration {
  /** `metadata.name`, `options.packages` or the name of the section. */
  id: string;
  part: IniSetting | IniSection;
  /** A setting has one. */
  values: IniValue[];
}

const ALIASES = new Map([
  ["metadata.home_page", "metadata.url"],
  ["metadata.summary", "metadata.description"],
  ["metadata.classifier", "metadata.classifiers"],
  ["metadata.platform", "metadata.platforms"],
]);

export const isSetupSection = ({ name }: IniSection): boolean => /^(?:metadata|options)(?:$|\.)/.test(name);

export function declarationsOf(sections: IniSection[]): Declaration[] {
  return sections.flatMap((section): Declaration[] => {
    const values = valuesOf(section, SETUP_READER);
    if (section.name.includes(".")) return [{ id: `[${section.name}]`, part: section, values }];
    return values.map((value) => {
      // Only the later versions lower the case in [options] too.
      const name = section.name === "metadata" ? value.name.toLowerCase() : value.name;
      const id = `${section.name}.${name.replaceAll("-", "_")}`;
      return { id: ALIASES.get(id) ?? id, part: value.setting, values: [value] };
    });
  });
}

/** The argument of `setup()` that overrules the declaration `id`. */
export function keywordOf(id: string): string {
  return id.replace(/[[\]]/g, "").split(".")[1];
}
