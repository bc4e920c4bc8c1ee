/** The commands that work on the saved file. They run the command line, and not the language server. */

import * as path from "node:path";
import * as vscode from "vscode";

import { run } from "./programs";
import { type Connection, execute } from "./server";

/** The answer to the server's command `options`: how it reads a document. */
interface Options {
  /** The path of the tei-scansion.toml that applies, if there is one. */
  settings: string | null;
  metre: string;
  lines: string;
}

const ENDINGS = { report: ".report.html", export: ".export" };

/** Save the edition, run `command` on it with the options that the server uses, and say where the result is. */
export async function write(
  command: keyof typeof ENDINGS,
  connection: Connection,
  document: vscode.TextDocument,
): Promise<void> {
  if (document.isUntitled || (document.isDirty && !(await document.save()))) {
    throw new Error(`Save the edition first. The ${command} is made from the saved file.`);
  }
  const { settings, metre, lines } = (await execute(connection, "options", document)) as Options;
  const { dir, name } = path.parse(document.fileName);
  const target = path.join(dir, name + ENDINGS[command]);
  const args = [command, document.fileName, "--output", target, "--metre", metre, "--lines", lines];
  await vscode.window.withProgress(
    { location: vscode.ProgressLocation.Notification, title: `Writing the ${command}…` },
    () => run([connection.program, ...(settings ? ["--config", settings] : []), ...args]),
  );
  // The programs of the user's own computer cannot open a file on a remote one.
  const buttons = vscode.env.remoteName ? [] : ["Open"];
  if (await vscode.window.showInformationMessage(`The ${command} is in ${target}`, ...buttons)) {
    await vscode.env.openExternal(vscode.Uri.file(target));
  }
}

/** Download tei_all and the schemas that the saved edition names, so that annotating can validate against them. */
export async function fetchSchemas({ program }: Connection, document: vscode.TextDocument): Promise<void> {
  const printed = await vscode.window.withProgress(
    { location: vscode.ProgressLocation.Notification, title: "Downloading the schemas…" },
    () => run([program, "schemas", "fetch", ...(document.isUntitled ? [] : [document.fileName])]),
  );
  void vscode.window.showInformationMessage(printed);
}
