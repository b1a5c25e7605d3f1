import { existsSync, readFileSync } from "node:fs";
import * as vscode from "vscode";
import { Paths } from "./paths";

/** One file's coverage, with its details and the lines of each test that reached it. */
class PyroCoverage extends vscode.FileCoverage {
  constructor(
    uri: vscode.Uri,
    readonly details: vscode.FileCoverageDetail[],
    readonly linesByTest: Map<vscode.TestItem, number[]>,
  ) {
    const totals = vscode.FileCoverage.fromDetails(uri, details);
    super(uri, totals.statementCoverage, totals.branchCoverage, totals.declarationCoverage, [
      ...linesByTest.keys(),
    ]);
  }
}

/** Adds the LCOV file that pyrotest wrote, if it could write one. */
export function addCoverage(
  run: vscode.TestRun,
  lcovFile: string,
  paths: Paths,
  covered: Map<vscode.TestItem, Record<string, number[]>>,
): void {
  const testsByFile = new Map<string, Map<vscode.TestItem, number[]>>();
  for (const [test, files] of covered) {
    for (const [file, lines] of Object.entries(files)) {
      const tests = testsByFile.get(file) ?? new Map<vscode.TestItem, number[]>();
      testsByFile.set(file, tests.set(test, lines));
    }
  }
  const text = existsSync(lcovFile) ? readFileSync(lcovFile, "utf8") : "";
  for (const section of text.split(/^end_of_record$/m)) {
    const file = /^SF:(.*)$/m.exec(section)?.[1];
    if (file !== undefined) {
      const tests = testsByFile.get(file) ?? new Map<vscode.TestItem, number[]>();
      run.addCoverage(new PyroCoverage(paths.uri(file), detailsOf(section), tests));
    }
  }
}

function detailsOf(section: string): vscode.FileCoverageDetail[] {
  const records = (pattern: RegExp) =>
    Array.from(section.matchAll(pattern), (match) => match.slice(1));
  const at = (line: string | undefined) => new vscode.Position(Number(line) - 1, 0);
  const statements = new Map(
    records(/^DA:(\d+),(\d+)/gm).map(([line, count]) => [
      Number(line),
      new vscode.StatementCoverage(Number(count), at(line)),
    ]),
  );
  for (const [line, count] of records(/^BRDA:(\d+),.*,(\d+|-)$/gm)) {
    // A branch on a statement's later line belongs to that statement.
    let start = Number(line);
    while (start > 0 && !statements.has(start)) {
      start--;
    }
    const branch = new vscode.BranchCoverage(count === "-" ? 0 : Number(count), at(line));
    statements.get(start)?.branches.push(branch);
  }
  const calls = new Map(records(/^FNDA:(\d+),(.*)$/gm).map(([count, name]) => [name, count]));
  const functions = records(/^FN:(\d+),(?:\d+,)?(.*)$/gm).map(
    ([line, name]) =>
      new vscode.DeclarationCoverage(name ?? "", Number(calls.get(name) ?? 0), at(line)),
  );
  return [...statements.values(), ...functions];
}

/** Gives a coverage profile the details of what {@link addCoverage} has added. */
export function provideDetails(profile: vscode.TestRunProfile): void {
  profile.loadDetailedCoverage = (_run, file) =>
    Promise.resolve(file instanceof PyroCoverage ? file.details : []);
  profile.loadDetailedCoverageForTest = (_run, file, test) =>
    Promise.resolve(file instanceof PyroCoverage ? detailsForTest(file, test) : []);
}

/** For one test, pyrotest tells which lines ran, but neither how often nor by which branches. */
function detailsForTest(file: PyroCoverage, test: vscode.TestItem): vscode.FileCoverageDetail[] {
  const lines = new Set(file.linesByTest.get(test));
  return file.details.flatMap(({ location, ...detail }) =>
    "branches" in detail && location instanceof vscode.Position
      ? [new vscode.StatementCoverage(lines.has(location.line + 1), location)]
      : [],
  );
}
