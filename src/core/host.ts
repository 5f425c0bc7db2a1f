export type PathKind = "file" | "directory" | "other" | undefined;

/** All that the engine may ask of the world. */
export interface Host {
  /** Throws `JobFailed` if the file can't be read. */
  readFile(path: string): Buffer;
  pathKind(path: string): PathKind;
  /** Tells the user something that is about no place in a file. */
  note(message: string): void;
}
