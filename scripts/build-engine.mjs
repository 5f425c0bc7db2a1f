// Bundles the engine for the tests, the fuzzer and the generated manual page. It is not part of the package.

import { build } from "esbuild";
import { bundleOptions } from "./bundle.mjs";

await build({ ...bundleOptions("test/support/engine-entry.ts", "build/engine.cjs"), sourcemap: true });
