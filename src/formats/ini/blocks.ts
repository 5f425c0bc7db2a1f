import { joinTrivia } from "../../core/comments";
import { type Document, keyPlace } from "../../core/document";
import type { WriteContext } from "../format";
import { asComment } from "./fit";

/** Readies the tables within sections to be written as blocks. */
export function fitBlocks(document: Document, title: string, context: WriteContext): void {
  // A block has to follow its own section, wherever its table was defined.
  document.inSourceOrder = false;
  for (const section of document.root.entries.values()) {
    if (section.kind !== "table") continue;
    for (const [name, node] of section.entries) {
      if (node.kind !== "table" || node.entries.size > 0) continue;
      context.loss(keyPlace(node), `${title} can't hold an empty table here`, "with --lossy it is kept as a comment");
      section.footer = joinTrivia(section.footer, asComment(name, node), node.footer);
      section.entries.delete(name);
    }
  }
}
