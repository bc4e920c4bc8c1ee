/** Find tei-scansion and Python on this computer, and run them. Nothing here depends on VS Code. */

import { execFile } from "node:child_process";
import * as os from "node:os";
import * as path from "node:path";

/** The facts about a computer that decide where programs are looked for. */
export interface Computer {
  platform: NodeJS.Platform;
  home: string;
  /** The value of the environment variable PATH. */
  searchPath: string;
  /** The folders that are open in the editor. */
  workspace: readonly string[];
  isTrusted: boolean;
}

/** The full path of a program, followed by its arguments. */
export type CommandLine = readonly [string, ...string[]];

/** A program could not be started, or it ended with an error. The message is what it printed. */
export class ProgramError extends Error {}

const PYTHON_NAMES = ["python3", "python", "python3.13", "python3.12", "python3.11", "python3.10"];
const REQUIRE_PYTHON_3_10 = "import sys; sys.exit(sys.version_info < (3, 10))";

function pathsOf(platform: NodeJS.Platform): path.PlatformPath {
  return platform === "win32" ? path.win32 : path.posix;
}

/** Return the path of the program called `name` in a virtual environment of Python. */
export function inEnvironment(platform: NodeJS.Platform, environment: string, name: string): string {
  return platform === "win32"
    ? path.win32.join(environment, "Scripts", `${name}.exe`)
    : path.posix.join(environment, "bin", name);
}

/**
 * Return every path at which a program called `name` may be installed.
 *
 * Programs are always run by their full path, because Windows looks for a bare name in the current folder first.
 * An editor that was started from the desktop may have a short PATH, so the folders of pipx and Homebrew are added.
 */
function installedPaths(computer: Computer, name: string): string[] {
  const paths = pathsOf(computer.platform);
  const isWindows = computer.platform === "win32";
  const folders = [
    ...computer.searchPath.split(paths.delimiter).map((folder) => folder.replaceAll('"', "")),
    paths.join(computer.home, ".local", "bin"),
    ...(computer.platform === "darwin" ? ["/opt/homebrew/bin", "/usr/local/bin"] : []),
  ];
  const isInWorkspace = (folder: string) =>
    computer.workspace.some((root) => {
      const relative = paths.relative(root, folder);
      return !paths.isAbsolute(relative) && relative.split(paths.sep)[0] !== "..";
    });
  return [...new Set(folders)]
    .filter((folder) => paths.isAbsolute(folder) && (computer.isTrusted || !isInWorkspace(folder)))
    .map((folder) => paths.join(folder, isWindows ? `${name}.exe` : name));
}

/** Return the paths at which the user may have installed tei-scansion, in the order in which they are tried. */
export function scannerPaths(computer: Computer): string[] {
  const ofProjects = (computer.isTrusted ? computer.workspace : []).map((root) =>
    inEnvironment(computer.platform, pathsOf(computer.platform).join(root, ".venv"), "tei-scansion"),
  );
  return [...ofProjects, ...installedPaths(computer, "tei-scansion")];
}

/** Return the ways of starting Python. Its installer for Windows puts only the launcher `py` on the PATH. */
export function pythonCommands(computer: Computer): CommandLine[] {
  const launchers = computer.platform === "win32" ? installedPaths(computer, "py") : [];
  return [
    ...launchers.map((launcher): CommandLine => [launcher, "-3"]),
    ...PYTHON_NAMES.flatMap((name) => installedPaths(computer, name)).map((python): CommandLine => [python]),
  ];
}

/** Run a program without a shell and outside the workspace. Return what it printed, or throw a ProgramError. */
export function run([program, ...args]: CommandLine, signal?: AbortSignal): Promise<string> {
  return new Promise((resolve, reject) => {
    execFile(program, args, { cwd: os.homedir(), windowsHide: true, signal }, (error, stdout, stderr) => {
      const printed = `${stdout}${stderr}`.trim();
      if (error) {
        reject(new ProgramError(printed || error.message));
      } else {
        resolve(printed);
      }
    });
  });
}

/** Return the first of `commands` that succeeds when `args` are added to it. */
async function firstThatRuns(commands: CommandLine[], args: string[]): Promise<CommandLine | undefined> {
  for (const command of commands) {
    try {
      await run([...command, ...args]);
      return command;
    } catch {
      // The program is not there, or it is too old.
    }
  }
  return undefined;
}

/** Return the first of `paths` that is a tei-scansion with a language server. Early releases have none. */
export async function findScanner(paths: string[]): Promise<string | undefined> {
  return (await firstThatRuns(paths.map((program) => [program]), ["lsp", "--help"]))?.[0];
}

/** Return the command that starts Python 3.10 or later, if there is one. */
export function findPython(computer: Computer): Promise<CommandLine | undefined> {
  return firstThatRuns(pythonCommands(computer), ["-I", "-c", REQUIRE_PYTHON_3_10]);
}
