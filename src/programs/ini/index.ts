// The dialect of files whose program is not known.

import type { Program } from "../program";
import { ini } from "./dialect";
import { cautiousIni } from "./unknown";

export const program: Program = {
  files: [
    {
      dialect: { ...ini, following: cautiousIni },
      fileNames: ["*.ini", "*.repo"],
    },
  ],
};
