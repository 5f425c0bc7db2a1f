import type { Glance } from "./glance";

/** How the files of a format are told from others. In a name, `*` stands for any run of characters but `/`. */
export interface Recognition {
  /** Names and paths that are surely this format. */
  fileNames: string[];
  /** The same, for files whose layout is left alone: a walk takes them for `check`, but not for `format`. */
  checkedNames?: string[];
  /** As `checkedNames`, but other kinds of file have these names too, so `confirms` or else `proves` must agree. */
  likelyNames?: string[];
  confirms?(glance: Glance): boolean;
  /** Whether no other format's files have this content. It outweighs the name `*.ini`, so it should rule out most files cheaply. */
  proves?(glance: Glance): boolean;
  /** The file whose keys these files have, where their content proves it and their own names say nothing. */
  hasKeysOf?: string;
  /** For people, where the lists above are too long or tell too little. */
  namesInShort?: string[];
  /** Text that suggests this format when the name says nothing. */
  signature?: RegExp;
}
