import { existsSync, readFileSync } from "node:fs";
import * as vscode from "vscode";
import { withReportFile } from "./command";
import { Project } from "./project";

/** The part of Stryker's report format that is read. Lines and columns count from 1. */
interface Report {
  files: Record<string, { mutants: Mutant[] }>;
}

interface Mutant {
  status: string;
  replacement?: string;
  location: Record<"start" | "end", { line: number; column: number }>;
}

/** Shows a file's surviving mutants as diagnostics, until the file is edited. */
export class Mutants implements vscode.Disposable {
  private readonly collection = vscode.languages.createDiagnosticCollection("pyrotest mutants");
  private readonly edits = vscode.workspace.onDidChangeTextDocument((change) => {
    if (change.contentChanges.length > 0) {
      this.collection.delete(change.document.uri);
    }
  });

  async show(project: Project, document: vscode.TextDocument): Promise<void> {
    const name = vscode.workspace.asRelativePath(document.uri);
    const version = document.version;
    this.collection.delete(document.uri);
    const mutants = await vscode.window.withProgress(
      {
        location: vscode.ProgressLocation.Notification,
        title: `Trying the mutants of ${name}`,
        cancellable: true,
      },
      (_progress, token) => mutate(project, document.uri, token),
    );
    if (mutants && document.version === version) {
      const survivors = mutants.filter(({ status }) => ["Survived", "NoCoverage"].includes(status));
      this.collection.set(document.uri, survivors.map(diagnosticOf));
      const counts = `${survivors.length} of ${mutants.length}`;
      void vscode.window.showInformationMessage(`${counts} mutants of ${name} survived.`);
    }
  }

  dispose(): void {
    this.collection.dispose();
    this.edits.dispose();
  }
}

/** Returns nothing if the run was cancelled, or failed and has said so. */
function mutate(project: Project, uri: vscode.Uri, token: vscode.CancellationToken) {
  return withReportFile("mutants.json", async (file) => {
    const args = ["--mutate", "--mutate-only", project.paths.argument(uri), "--mutate-json", file];
    const exit = await project.run(args, token, () => undefined);
    if (token.isCancellationRequested) {
      return undefined;
    }
    if (exit.code === null || !existsSync(file)) {
      void vscode.window.showErrorMessage(exit.description.split("\n").at(-1) ?? "");
      return undefined;
    }
    const report = JSON.parse(readFileSync(file, "utf8")) as Report;
    return Object.entries(report.files)
      .filter(([name]) => project.paths.uri(name).fsPath === uri.fsPath)
      .flatMap(([, { mutants }]) => mutants);
  });
}

function diagnosticOf({ location: { start, end }, replacement, status }: Mutant) {
  const range = new vscode.Range(start.line - 1, start.column - 1, end.line - 1, end.column - 1);
  const change = replacement?.trim() ? `becomes \`${replacement}\`` : "is removed";
  const why = status === "NoCoverage" ? ", since no test runs it" : "";
  const diagnostic = new vscode.Diagnostic(
    range,
    `No test fails if this ${change}${why}`,
    vscode.DiagnosticSeverity.Warning,
  );
  diagnostic.source = "pyrotest";
  return diagnostic;
}
