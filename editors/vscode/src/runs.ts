import * as vscode from "vscode";
import { withReportFile } from "./command";
import { addCoverage } from "./coverage";
import { Reporter } from "./reporter";
import { Selection } from "./selection";

const NOT_RUN = "pyrotest did not run this test. It may have been renamed or removed.";

/** Runs selections, once or continuously, and gives their results to the editor. */
export class Runs {
  constructor(private readonly controller: vscode.TestController) {}

  /** Runs the selections in turn, as one test run. Returns how many tests had a result. */
  async once(request: vscode.TestRunRequest, selections: Selection[]): Promise<number> {
    const run = this.controller.createTestRun(request);
    let total = 0;
    try {
      for (const selection of selections) {
        const reporter = new Reporter(run, selection, run.token);
        reporter.expect(selection.expected);
        await withCoverage(request, selection, async (args, collect) => {
          const end = { seen: false };
          const exit = await selection.project.run(args, run.token, (event) => {
            reporter.accept(event);
            if (event.event === "run_finished") {
              end.seen = true;
              total += event.total;
              collect(reporter);
              // A listing that failed, as for want of the command, would work now.
              if (selection.project.tree.root.error) {
                void selection.project.list();
              }
              explain(event.verdict, selection, request);
            }
          });
          if (!end.seen) {
            showDeath(reporter, selection, exit.description);
          }
          reporter.abandon(NOT_RUN);
        });
      }
    } finally {
      run.end();
    }
    return total;
  }

  /** Keeps one watching process until `token` is cancelled, with a test run for each round. */
  async continuously(
    request: vscode.TestRunRequest,
    selection: Selection,
    token: vscode.CancellationToken,
  ): Promise<void> {
    const stopping = new vscode.CancellationTokenSource();
    token.onCancellationRequested(() => stopping.cancel());
    const newRound = () => {
      // The editor would add a run with the same request object to the one that has ended.
      const { include, exclude, profile } = request;
      const again = new vscode.TestRunRequest(include, exclude, profile, true);
      const run = this.controller.createTestRun(again);
      return new Reporter(run, selection, stopping.token);
    };
    await withCoverage(request, selection, async (args, collect) => {
      let round: Reporter | undefined;
      const exit = await selection.project.watch(args, stopping.token, (event) => {
        round ??= newRound();
        round.accept(event);
        if (event.event === "run_finished") {
          collect(round);
          round.abandon(NOT_RUN);
          round.run.end();
          round = undefined;
        }
      });
      if (!stopping.token.isCancellationRequested) {
        round ??= newRound();
        showDeath(round, selection, exit.description);
      }
      round?.abandon(NOT_RUN);
      round?.run.end();
    });
  }
}

/** Adds the options for coverage if the request asks for it, with a function that reads it. */
function withCoverage(
  request: vscode.TestRunRequest,
  { project, args }: Selection,
  use: (args: string[], collect: (reporter: Reporter) => void) => Promise<void>,
): Promise<void> {
  if (request.profile?.kind !== vscode.TestRunProfileKind.Coverage) {
    return use(args, () => undefined);
  }
  return withReportFile("coverage.lcov", (file) =>
    use(["--cov-path", file, "--cov-per-test", ...args], (reporter) =>
      addCoverage(reporter.run, file, project.paths, reporter.covered),
    ),
  );
}

/** pyrotest ended without its last event. The project's item shows that even if no test is left. */
function showDeath(reporter: Reporter, { project }: Selection, description: string): void {
  reporter.expect([project.tree.root]);
  reporter.abandon(description);
}

/** A whole project can fail with every test green, which the Testing view alone would hide. */
function explain(verdict: string, selection: Selection, request: vscode.TestRunRequest): void {
  const causes: Record<string, string> = {
    flaky: "a test passed only on a retry",
    warned: "there are warnings",
    coverage_too_low: "coverage is under its threshold",
    report_lost: "a report could not be written",
    no_tests: "no test was found",
  };
  const cause = causes[verdict];
  if (cause && selection.args.length === 0 && !request.continuous) {
    const name = selection.project.tree.root.label;
    void vscode.window.showWarningMessage(`pyrotest fails ${name}: ${cause}.`);
  }
}
