/** Find a tei-scansion for the extension to run, or install the one that the extension carries. */

import { createHash } from "node:crypto";
import * as fs from "node:fs/promises";
import * as os from "node:os";
import * as path from "node:path";
import * as vscode from "vscode";

import { type CommandLine, type Computer, findPython, findScanner, inEnvironment, run, scannerPaths } from "./programs";

const INSTALL = "Install";
const PYTHON_DOWNLOADS = "https://www.python.org/downloads/";
const NO_PYTHON =
  "TEI Scansion needs Python 3.10 or later, and found none. Install Python from python.org/downloads, " +
  "then close VS Code and open your edition again.";

/** Show an error with one button. Without a button, VS Code would show only the first line of the message. */
function showError(message: string, button: string, action: () => unknown): void {
  void vscode.window.showErrorMessage(message, button).then((pressed) => pressed && action());
}

function thisComputer(): Computer {
  return {
    platform: process.platform,
    home: os.homedir(),
    searchPath: process.env.PATH ?? "",
    workspace: (vscode.workspace.workspaceFolders ?? []).map((folder) => folder.uri.fsPath),
    isTrusted: vscode.workspace.isTrusted,
  };
}

/** The extension's own virtual environment, and the wheel that belongs in it. */
class Environment {
  private readonly folder: string;
  /** This file is written last, and holds the digest of the wheel that was installed. */
  private readonly receipt: string;
  readonly scanner: string;

  constructor(private readonly context: vscode.ExtensionContext) {
    this.folder = path.join(context.globalStorageUri.fsPath, "venv");
    this.receipt = path.join(this.folder, "wheel.sha256");
    this.scanner = inEnvironment(process.platform, this.folder, "tei-scansion");
  }

  private async wheel(): Promise<{ file: string; digest: string }> {
    const folder = this.context.asAbsolutePath("dist");
    const name = (await fs.readdir(folder)).find((each) => each.endsWith(".whl"));
    if (name === undefined) {
      throw new Error("this copy of the extension carries no wheel; pack it with make vsix");
    }
    const file = path.join(folder, name);
    return { file, digest: createHash("sha256").update(await fs.readFile(file)).digest("hex") };
  }

  /** Say whether the environment holds the wheel of this version of the extension. */
  async isCurrent(): Promise<boolean> {
    const installed = await fs.readFile(this.receipt, "utf8").catch(() => undefined);
    return installed !== undefined && installed === (await this.wheel()).digest;
  }

  /** Make the environment anew. pip downloads the libraries that the wheel depends on. */
  async install(python: CommandLine, signal: AbortSignal): Promise<void> {
    const { file, digest } = await this.wheel();
    await run([...python, "-I", "-m", "venv", "--clear", this.folder], signal);
    const ownPython = inEnvironment(process.platform, this.folder, "python");
    await run([ownPython, "-I", "-m", "pip", "install", "--quiet", "--no-input", file], signal);
    await fs.writeFile(this.receipt, digest);
  }
}

/** Ask whether to install, and do it. Return the path of the program if it was installed. */
async function offerToInstall(environment: Environment, log: vscode.OutputChannel): Promise<string | undefined> {
  const python = await findPython(thisComputer());
  if (python === undefined) {
    showError(NO_PYTHON, "Open python.org", () => vscode.env.openExternal(vscode.Uri.parse(PYTHON_DOWNLOADS)));
    return undefined;
  }
  const answer = await vscode.window.showInformationMessage(
    "TEI Scansion needs to install its scanner. It goes into a folder of its own, and the libraries that it uses " +
      "are downloaded. Your editions stay on this computer.",
    INSTALL,
    "Not now",
  );
  if (answer !== INSTALL) {
    return undefined;
  }
  const cancellation = new AbortController();
  try {
    await vscode.window.withProgress(
      { location: vscode.ProgressLocation.Notification, title: "Installing the scanner…", cancellable: true },
      (_, token) => {
        token.onCancellationRequested(() => {
          cancellation.abort();
        });
        return environment.install(python, cancellation.signal);
      },
    );
    return environment.scanner;
  } catch (error) {
    if (!cancellation.signal.aborted) {
      log.appendLine(String(error));
      log.show(true);
      const advice = String(error).includes("ensurepip")
        ? "Install your system's package python3-venv"
        : "Check that you are online";
      showError(`The scanner could not be installed; the Output panel says why. ${advice}.`, "Try Again", () =>
        vscode.commands.executeCommand("teiScansion.restart"),
      );
    }
    return undefined;
  }
}

/** Return the path of a tei-scansion to run. If there is none, the user has been told why or has declined. */
export async function obtainScanner(
  context: vscode.ExtensionContext,
  log: vscode.OutputChannel,
): Promise<string | undefined> {
  // package.json lists this setting as restricted, so VS Code does not take it from an untrusted workspace.
  const chosen = vscode.workspace.getConfiguration("teiScansion").get("path", "").trim();
  if (chosen) {
    const found = path.isAbsolute(chosen) ? await findScanner([chosen]) : undefined;
    if (found === undefined) {
      showError(
        `The setting teiScansion.path is ${chosen}, which is not the full path of a tei-scansion ` +
          "that has the command lsp. Correct the setting, or leave it empty.",
        "Open the Setting",
        () => vscode.commands.executeCommand("workbench.action.openSettings", "teiScansion.path"),
      );
    }
    return found;
  }
  const environment = new Environment(context);
  const own = (await environment.isCurrent()) ? [environment.scanner] : [];
  return (await findScanner([...scannerPaths(thisComputer()), ...own])) ?? offerToInstall(environment, log);
}
