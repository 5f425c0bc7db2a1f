export type PathKind = "file" | "directory" | "other" | undefined;

/** All that the engine may ask of the world. */
export interface Host {
  /** Throws `JobFailed` if the file can't be read. */
  readFile(path: string): Buffer;
  pathKind(path: string): PathKind;
  /** The nine permission bits of what the path leads to, if that exists. */
  pathPermissions(path: string): number | undefined;
  /** Tells the user something that is about no place in a file. */
  note(message: string): void;
}
