import { main } from "./main";

// All output has been written by now, and an orderly shutdown would only free memory.
process.exit(main(process.argv.slice(2)));
