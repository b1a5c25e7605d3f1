import * as vscode from "vscode";
import { Failure, Result, RunEvent, RunFinished } from "./events";
import { Problems } from "./problems";
import { Selection } from "./selection";
import { childrenOf } from "./tree";

/** Shows the events of one pyrotest run in a test run of the editor. */
export class Reporter {
  /** The lines that each test ran, by file. */
  readonly covered = new Map<vscode.TestItem, Record<string, number[]>>();

  private readonly unfinished = new Set<vscode.TestItem>();
  private readonly finished = new Set<vscode.TestItem>();
  /** For each file, the test that is running and its open subtests. */
  private readonly running = new Map<string, vscode.TestItem[]>();
  private readonly fileErrors = new Map<vscode.TestItem, string>();
  private readonly problems: RunEvent[] = [];
  private readonly wholeTests: Set<vscode.TestItem>;

  constructor(
    readonly run: vscode.TestRun,
    private readonly selection: Selection,
    private readonly token: vscode.CancellationToken,
  ) {
    this.wholeTests = new Set(selection.expected);
  }

  expect(items: vscode.TestItem[]): void {
    for (const item of items) {
      this.unfinished.add(item);
      this.run.enqueued(item);
    }
  }

  accept(event: RunEvent): void {
    const { tree, problems } = this.selection.project;
    if (Problems.isIn(event)) {
      this.problems.push(event);
    }
    if (event.event === "test_started" || event.event === "test_finished") {
      const depth = event.test.depth ?? 0;
      const parents = (this.running.get(event.test.file) ?? []).slice(0, depth);
      const item = tree.test(event.test, parents.at(-1));
      this.running.set(event.test.file, [...parents, item]);
      if (event.event === "test_finished") {
        this.finish(item, event.test, parents[0] ?? item);
      } else {
        this.unfinished.add(item);
        this.run.started(item);
      }
    } else if (event.event === "file_finished") {
      this.print(event.output);
    } else if (event.event === "warning") {
      const place = event.file ? `${event.file}:${event.line ?? 1}: ` : "";
      this.print(`warning: ${place}${event.message}`);
    } else if (event.event === "run_finished") {
      this.print(summary(event));
      problems.replace("run", this.problems);
    }
  }

  /** The editor would quietly reset a test without a result, which could pass for green. */
  abandon(reason: string): void {
    for (const item of this.unfinished) {
      if (this.token.isCancellationRequested) {
        this.run.skipped(item);
      } else {
        this.run.errored(
          item,
          new vscode.TestMessage((item.parent && this.fileErrors.get(item.parent)) ?? reason),
        );
      }
    }
    this.unfinished.clear();
  }

  private finish(item: vscode.TestItem, result: Result, test: vscode.TestItem): void {
    const failures = result.failures ?? [];
    const messages = failures.map((failure) => this.message(failure));
    const millis = result.time / 1000;
    this.unfinished.delete(item);
    this.finished.add(item);
    this.print(result.output, item);
    if (result.covered) {
      this.covered.set(item, result.covered);
    }
    const cutShort = failures.length > 0 && failures.every(({ kind }) => kind === "interrupted");
    if (result.status === "skipped" || (cutShort && this.token.isCancellationRequested)) {
      this.print(result.skip_reason ? `${result.name} skipped: ${result.skip_reason}` : "", item);
      this.run.skipped(item);
    } else if (result.status === "passed") {
      this.print(result.flaky ? `${result.name} passed at attempt ${result.attempts}` : "", item);
      this.run.passed(item, millis);
    } else if (result.status === "failed") {
      this.run.failed(item, messages, millis);
    } else {
      this.run.errored(item, messages, millis);
      // For the tests of this file that turn out to get no result.
      this.fileErrors.set(item, failures[0]?.message ?? "");
    }
    if (result.status === "passed" && result.kind !== "file" && this.wholeTests.has(test)) {
      for (const gone of childrenOf(item).filter((child) => !this.finished.has(child))) {
        item.children.delete(gone.id);
      }
    }
  }

  private message(failure: Failure): vscode.TestMessage {
    const paths = this.selection.project.paths;
    const text = [failure.message, failure.detail].filter(Boolean).join("\n");
    const message =
      failure.expected !== undefined && failure.actual !== undefined
        ? vscode.TestMessage.diff(text, failure.expected, failure.actual)
        : new vscode.TestMessage(text);
    message.location = paths.location(failure);
    message.stackTrace = failure.stack.map((frame) => {
      const location = paths.location(frame);
      return new vscode.TestMessageStackFrame(frame.function, location?.uri, location?.range.start);
    });
    return message;
  }

  private print(text: string, item?: vscode.TestItem): void {
    if (text) {
      const lines = text.endsWith("\n") ? text : text + "\n";
      this.run.appendOutput(lines.replace(/\r?\n/g, "\r\n"), undefined, item);
    }
  }
}

function summary(end: RunFinished): string {
  const counts = `${end.passed} passed, ${end.failed} failed, ${end.errors} errors`;
  const totals = `${end.total} tests, ${counts}, ${end.skipped} skipped`;
  return [totals, ...(end.missed_thresholds ?? [])].join("\n");
}
