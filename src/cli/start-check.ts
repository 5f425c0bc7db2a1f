// Loading the code is a fifth of an everyday `check`, so it has a bundle without the other commands.

import { check } from "./commands/check";
import { main } from "./main";

main([check]);
