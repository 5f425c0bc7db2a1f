import { COMMANDS } from "./commands";
import { main } from "./main";

main(COMMANDS);
