import { exactArguments, keepExactWorkingFolder } from "./file-names";
import { main } from "./main";

keepExactWorkingFolder();
// All output has been written by now, and an orderly shutdown would only free memory.
process.exit(main(exactArguments(process.argv.slice(2))));
