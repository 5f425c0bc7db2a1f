// Code actions for a client that takes only commands. It sends the chosen one back, and is then asked to make its edit.

import type {
  ClientCapabilities,
  CodeAction,
  Command,
  Connection,
  ExecuteCommandParams,
  WorkspaceEdit,
} from "vscode-languageserver";
import { invalid } from "./requests";

export const APPLY_EDIT = "cfgtool.applyEdit";

/** A client that declares neither way gets the actions themselves, since a command could do nothing there. */
export function needsCommands({ textDocument, workspace }: ClientCapabilities): boolean {
  return !textDocument?.codeAction?.codeActionLiteralSupport && workspace?.applyEdit === true;
}

export function asCommand({ title, edit }: CodeAction): Command {
  return { title, command: APPLY_EDIT, arguments: [edit] };
}

export function executeCommand(connection: Connection, params: ExecuteCommandParams | undefined): null {
  const edit: WorkspaceEdit | undefined = params?.arguments?.[0];
  if (params?.command !== APPLY_EDIT || !edit?.changes) throw invalid("command");
  // A client that waits for this answer may read no request meanwhile. It reports a failed edit itself.
  connection.workspace.applyEdit({ edit }).catch(() => {});
  return null;
}
