/** The entry point: register the commands, and start the server when a TEI file is open. */

import * as vscode from "vscode";

import { fetchSchemas, write } from "./commandLine";
import { type Connection, execute, Server, showsHints } from "./server";

const TEI = /www\.tei-c\.org\/ns\/1\.0|<(TEI|teiCorpus)\b/;

let server: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const log = vscode.window.createOutputChannel("TEI Scansion");
  const ours = (server = new Server(context, log));

  /** Other XML starts nothing, and so brings no offer to install. */
  function startFor(document: vscode.TextDocument): void {
    if (document.languageId === "xml" && TEI.test(document.getText())) {
      void ours.start();
    }
  }

  /** Register a command that works on the edition in the active editor. */
  function onEdition(name: string, action: (connection: Connection, edition: vscode.TextDocument) => Promise<unknown>) {
    return vscode.commands.registerCommand(`teiScansion.${name}`, async () => {
      const document = vscode.window.activeTextEditor?.document;
      if (document?.languageId !== "xml") {
        void vscode.window.showInformationMessage("Open a TEI edition first.");
        return;
      }
      try {
        const connection = await ours.require();
        if (connection) {
          await action(connection, document);
        }
      } catch (error) {
        void vscode.window.showErrorMessage(error instanceof Error ? error.message : String(error));
      }
    });
  }

  context.subscriptions.push(
    log,
    ...["annotate", "annotateWithoutFeet", "strip"].map((name) =>
      onEdition(name, async (connection, edition) =>
        vscode.window.withProgress({ location: vscode.ProgressLocation.Window, title: "Scansion" }, () =>
          execute(connection, name, edition),
        ),
      ),
    ),
    onEdition("report", (connection, edition) => write("report", connection, edition)),
    onEdition("export", (connection, edition) => write("export", connection, edition)),
    onEdition("fetchSchemas", fetchSchemas),
    vscode.commands.registerCommand("teiScansion.toggleHints", toggleHints),
    vscode.commands.registerCommand("teiScansion.restart", async () => {
      await ours.restart();
    }),
    vscode.workspace.onDidOpenTextDocument(startFor),
    vscode.workspace.onDidSaveTextDocument(startFor),
    vscode.workspace.onDidGrantWorkspaceTrust(() => ours.restartIfStarted()),
    vscode.workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration("teiScansion.path")) {
        await ours.restartIfStarted();
      }
      if (change.affectsConfiguration("teiScansion.hints")) {
        ours.refreshHints();
      }
    }),
  );
  vscode.workspace.textDocuments.forEach(startFor);
}

/** Change the setting in the workspace if it is set there, and otherwise for the user. */
async function toggleHints(): Promise<void> {
  const settings = vscode.workspace.getConfiguration("teiScansion");
  await settings.update("hints", !showsHints(), settings.inspect("hints")?.workspaceValue === undefined);
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
