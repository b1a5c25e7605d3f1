// The lines of `pyrotest --events`, as far as the extension reads them: see docs/events.schema.json.

/** A line of a file whose path is relative to the run's root. Lines and columns count from 1. */
export interface Place {
  file?: string;
  line?: number;
  column?: number;
}

export interface Problem extends Place {
  message: string;
}

export interface Failure extends Problem {
  kind: string;
  detail: string;
  expected?: string;
  actual?: string;
  stack: (Place & { function: string })[];
}

export interface Test {
  name: string;
  file: string;
  /** `FILE:LINE`, or only the file. */
  location: string;
  kind: "test" | "subtest" | "file" | "benchmark" | "jvm";
  /** 1 for a subtest of a test, and more for those of subtests. */
  depth?: number;
  tags?: string[];
  range?: { start_line: number; end_line: number };
}

export interface Result extends Test {
  status: "passed" | "failed" | "error" | "skipped";
  /** In microseconds. */
  time: number;
  output: string;
  flaky: boolean;
  attempts: number;
  skip_reason?: string;
  failures?: Failure[];
  /** The lines that it ran, by file. */
  covered?: Record<string, number[]>;
}

export interface RunFinished {
  event: "run_finished";
  total: number;
  passed: number;
  failed: number;
  errors: number;
  skipped: number;
  success: boolean;
  verdict: string;
  missed_thresholds?: string[];
}

export type RunEvent =
  | { event: "run_started"; root: string; files: string[] }
  | { event: "test_listed" | "test_started"; test: Test }
  | { event: "test_finished"; test: Result }
  | { event: "file_finished"; file: string; output: string }
  | ({ event: "warning" } & Problem)
  | RunFinished;

export function placeOf(test: Test): Place {
  const [, file, line] = /^(.*):(\d+)$/s.exec(test.location) ?? [];
  return file === undefined ? { file: test.location } : { file, line: Number(line) };
}
