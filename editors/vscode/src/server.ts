/** Start and stop the language server, and send it commands. */

import * as os from "node:os";
import * as vscode from "vscode";
import {
  ExecuteCommandRequest,
  InlayHintRequest,
  LanguageClient,
  RevealOutputChannelOn,
} from "vscode-languageclient/node";

import { obtainScanner } from "./installation";

/** A running language server, and the path of the program that it is. */
export interface Connection {
  client: LanguageClient;
  program: string;
}

export function showsHints(): boolean {
  return vscode.workspace.getConfiguration("teiScansion").get("hints", true);
}

/** Have the server carry out one of its commands on a document, and return its answer. */
export function execute({ client }: Connection, command: string, document: vscode.TextDocument): Promise<unknown> {
  return client.sendRequest(ExecuteCommandRequest.type, {
    command: `tei-scansion.${command}`,
    arguments: [client.code2ProtocolConverter.asUri(document.uri)],
  });
}

export class Server {
  private readonly settingsFiles = vscode.workspace.createFileSystemWatcher("**/tei-scansion.toml");
  /** The latest attempt to start. One that failed is kept, so that each further file does not repeat the offer. */
  private attempt?: Promise<Connection | undefined>;
  private running?: Connection;

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly log: vscode.OutputChannel,
  ) {
    context.subscriptions.push(this.settingsFiles);
  }

  /** Start the server unless that has been tried already. */
  start(): Promise<Connection | undefined> {
    return (this.attempt ??= this.connect());
  }

  /** Return the running server. If the last attempt came to nothing, try again. */
  async require(): Promise<Connection | undefined> {
    return (await this.attempt) ?? this.restart();
  }

  async restart(): Promise<Connection | undefined> {
    await this.stop();
    return this.start();
  }

  /** Look for the program again, unless no edition has needed it yet. */
  async restartIfStarted(): Promise<void> {
    if (this.attempt) {
      await this.restart();
    }
  }

  async stop(): Promise<void> {
    const client = this.running?.client;
    this.attempt = this.running = undefined;
    await client?.dispose().catch((error: unknown) => {
      this.log.appendLine(String(error));
    });
  }

  /** Make VS Code ask again for the hints of the files that it shows. */
  refreshHints(): void {
    const hints = this.running?.client.getFeature(InlayHintRequest.method);
    for (const editor of vscode.window.visibleTextEditors) {
      hints?.getProvider(editor.document)?.onDidChangeInlayHints.fire();
    }
  }

  private async connect(): Promise<Connection | undefined> {
    const program = await obtainScanner(this.context, this.log);
    // A restart may have started a server while the offer to install was waiting for its answer.
    if (program === undefined || this.running) {
      return this.running;
    }
    const client = new LanguageClient(
      "teiScansion",
      "TEI Scansion",
      { command: program, args: ["lsp"], options: { cwd: os.homedir() } },
      {
        documentSelector: ["file", "untitled"].map((scheme) => ({ scheme, language: "xml" })),
        synchronize: { fileEvents: this.settingsFiles },
        outputChannel: this.log,
        revealOutputChannelOn: RevealOutputChannelOn.Never,
        middleware: {
          provideInlayHints: (document, range, token, next) => (showsHints() ? next(document, range, token) : []),
        },
      },
    );
    this.log.appendLine(`Starting ${program}`);
    const connection = (this.running = { client, program });
    try {
      await client.start();
      return connection;
    } catch {
      // The client has shown the cause.
      this.running = undefined;
      return undefined;
    }
  }
}
