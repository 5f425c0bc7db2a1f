// The dialect of files whose program is not known.

import type { Program } from "../program";
import { ini } from "./dialect";
import { portableIni } from "./portable";
import { cautiousIni } from "./unknown";

export const program: Program = {
  files: [
    {
      dialect: { ...ini, following: cautiousIni, forOutput: portableIni },
      fileNames: ["*.ini", "*.repo"],
    },
  ],
};
