import { exactArguments, keepExactWorkingFolder } from "./file-names";
import { main } from "./main";

keepExactWorkingFolder();
const exitCode = main(exactArguments(process.argv.slice(2)));
// All output has been written by now, and an orderly shutdown would only free memory.
if (exitCode !== undefined) process.exit(exitCode);
