import * as vscode from "vscode";
import { Problem, RunEvent } from "./events";
import { Paths } from "./paths";

/** One project's warnings and syntax errors, as diagnostics. */
export class Problems implements vscode.Disposable {
  private readonly collection = vscode.languages.createDiagnosticCollection("pyrotest");
  private readonly found = { listing: [] as RunEvent[], run: [] as RunEvent[] };

  constructor(private readonly paths: Paths) {}

  static isIn(event: RunEvent): boolean {
    return problemsIn(event).length > 0;
  }

  /** Shows those of the latest listing and the latest run. A run repeats many of a listing's. */
  replace(source: "listing" | "run", events: RunEvent[]): void {
    this.found[source] = events;
    const entries = new Map<string, [vscode.Uri, vscode.Diagnostic[]]>();
    for (const event of [...this.found.listing, ...this.found.run]) {
      const { Warning, Error } = vscode.DiagnosticSeverity;
      for (const problem of problemsIn(event)) {
        const location = this.paths.location(problem);
        if (location) {
          const start = location.range.start;
          const range = new vscode.Range(start, start.with({ character: 1 << 16 }));
          const severity = event.event === "warning" ? Warning : Error;
          const diagnostic = new vscode.Diagnostic(range, problem.message, severity);
          diagnostic.source = "pyrotest";
          const key = JSON.stringify([problem.file, problem.line, problem.message]);
          entries.set(key, [location.uri, [diagnostic]]);
        }
      }
    }
    this.collection.clear();
    this.collection.set([...entries.values()]);
  }

  dispose(): void {
    this.collection.dispose();
  }
}

function problemsIn(event: RunEvent): Problem[] {
  if (event.event === "test_finished") {
    // Importing a module that does not parse is a panic.
    return (event.test.failures ?? []).filter(
      ({ kind, message }) => kind === "invalid" || message.startsWith("syntax error"),
    );
  }
  return event.event === "warning" ? [event] : [];
}
