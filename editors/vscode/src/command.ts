import spawn from "cross-spawn";
import { ChildProcess } from "node:child_process";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { createInterface } from "node:readline";
import * as vscode from "vscode";
import { RunEvent } from "./events";

/** pyrotest needs up to 20 s to give up a stuck test and write its reports. */
const KILL_AFTER_MS = 25_000;
const KEPT_CHARACTERS = 4000;
const INSTALL_ADVICE =
  "Unpack pyrotest's archive and put its bin folder on PATH, or name the command in the setting " +
  "pyrotest.path. It needs Java 17 or later.";

/** How a process ended. */
export interface Exit {
  /** Null if it was killed, or never started. */
  code: number | null;
  /** How it ended and the last that it printed, for when that was not as expected. */
  description: string;
}

/** Starts pyrotest processes, and sees to it that none outlives the extension. */
export class Command implements vscode.Disposable {
  private readonly log = vscode.window.createOutputChannel("pyrotest");
  private readonly running = new Set<ChildProcess>();
  private readonly reportedMissing = new Set<string>();

  /** Runs pyrotest in a folder until it ends or `token` is cancelled, and passes its events on. */
  run(
    folder: vscode.Uri,
    args: string[],
    token: vscode.CancellationToken,
    onEvent: (event: RunEvent) => void,
  ): Promise<Exit> {
    if (token.isCancellationRequested) {
      return Promise.resolve({ code: null, description: "The run was cancelled." });
    }
    const program = programFor(folder);
    const words = ["--events", "-", "--failures-only", ...args];
    this.log.appendLine(`${folder.fsPath}$ ${[program, ...words].join(" ")}`);
    let child: ChildProcess;
    try {
      child = spawn(program, words, {
        cwd: folder.fsPath,
        stdio: ["ignore", "pipe", "pipe"],
        // A group of its own, so that a signal also reaches what a wrapper script has started.
        detached: process.platform !== "win32",
      });
    } catch (refusal) {
      // As for a command line that is too long.
      return Promise.resolve({ code: null, description: `Cannot start: ${String(refusal)}` });
    }
    this.running.add(child);
    const cancellation = token.onCancellationRequested(() => stop(child));
    let printed = "";
    const print = (text: string) => {
      printed = (printed + text).slice(-KEPT_CHARACTERS);
      this.log.append(text);
    };
    child.stderr?.setEncoding("utf8").on("data", print);
    if (child.stdout) {
      createInterface(child.stdout).on("line", (line) => {
        const event = parse(line);
        if (event) {
          onEvent(event);
        } else {
          print(line + "\n");
        }
      });
    }
    return new Promise<Exit>((resolve) => {
      child.on("error", (error) => {
        resolve({ code: null, description: this.reportMissing(program, error) });
      });
      child.on("close", (code, signal) => {
        const how = code === null ? `was ended by ${String(signal)}` : `exited with code ${code}`;
        resolve({ code, description: `pyrotest ${how}.\n${printed}`.trim() });
      });
    }).finally(() => {
      this.running.delete(child);
      cancellation.dispose();
    });
  }

  /** Says so once for each command, since every save would repeat it. */
  private reportMissing(program: string, error: NodeJS.ErrnoException): string {
    const cause = error.code === "ENOENT" ? "was not found" : `cannot start (${error.message})`;
    const message = `The command ${program} ${cause}. ${INSTALL_ADVICE}`;
    if (!this.reportedMissing.has(program)) {
      this.reportedMissing.add(program);
      void vscode.window.showErrorMessage(message, "Open Settings").then((chosen) => {
        if (chosen) {
          void vscode.commands.executeCommand("workbench.action.openSettings", "pyrotest.path");
        }
      });
    }
    return message;
  }

  dispose(): void {
    this.running.forEach(stop);
  }
}

/** Gives `use` a path for a report, and removes the report afterwards. */
export async function withReportFile<T>(name: string, use: (file: string) => Promise<T>) {
  const folder = await mkdtemp(path.join(tmpdir(), "pyrotest-vscode-"));
  try {
    return await use(path.join(folder, name));
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

function programFor(folder: vscode.Uri): string {
  const setting = vscode.workspace.getConfiguration("pyrotest", folder).get<string>("path", "");
  const program = setting.trim() || "pyrotest";
  const base = vscode.workspace.getWorkspaceFolder(folder)?.uri ?? folder;
  return path.basename(program) === program ? program : path.resolve(base.fsPath, program);
}

/** Other lines come from the JVM or a wrapper script, or were cut short by a crash. */
function parse(line: string): RunEvent | undefined {
  try {
    return line.startsWith('{"event":') ? (JSON.parse(line) as RunEvent) : undefined;
  } catch {
    return undefined;
  }
}

/** On SIGTERM, pyrotest ends what its tests have started and reports them as interrupted. */
function stop(child: ChildProcess): void {
  const pid = child.pid;
  if (pid === undefined) {
    return;
  }
  if (process.platform === "win32") {
    spawn("taskkill", ["/pid", String(pid), "/t", "/f"]);
    return;
  }
  const signalGroup = (signal: NodeJS.Signals) => {
    try {
      process.kill(-pid, signal);
    } catch {
      // It has ended already.
    }
  };
  signalGroup("SIGTERM");
  const timer = setTimeout(() => signalGroup("SIGKILL"), KILL_AFTER_MS);
  child.once("close", () => clearTimeout(timer));
}
