import { resolve } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { formatOfNamedFile } from "../formats/detect";

/** A file name that gives the format of each language, as editors name them. */
const LANGUAGE_ENDINGS = new Map([
  ["toml", ".toml"],
  ["conf-toml", ".toml"],
  ["ini", ".ini"],
  ["dosini", ".ini"],
  ["desktop", ".desktop"],
  ["editorconfig", "/.editorconfig"],
  ["gitconfig", "/.gitconfig"],
  ["git-config", "/.gitconfig"],
]);

/** Undefined for what is no file on this machine, such as an untitled buffer or a version from git. */
export function pathOf(uri: string): string | undefined {
  try {
    // Some editors leave a lone `%` as it is.
    return fileURLToPath(uri.replace(/%(?![\da-f]{2})/gi, "%25"));
  } catch {
    return undefined;
  }
}

export function uriOf(path: string): string {
  return pathToFileURL(resolve(path)).href;
}

/** What a text with no file goes by, as with `--stdin-filename`. The editor's language helps if the name says nothing. */
export function standInName(uri: string, languageId: string): string {
  const name = uri.replace(/^[^:]*:|[?#].*/gs, "") || "untitled";
  return formatOfNamedFile(name) ? name : name + (LANGUAGE_ENDINGS.get(languageId) ?? "");
}
