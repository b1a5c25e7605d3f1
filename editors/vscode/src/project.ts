import * as vscode from "vscode";
import { Command, Exit } from "./command";
import { RunEvent } from "./events";
import { Paths } from "./paths";
import { Problems } from "./problems";
import { Tree } from "./tree";

/** A folder in which pyrotest runs, with the tests that it lists there. */
export class Project implements vscode.Disposable {
  readonly paths: Paths;
  readonly tree: Tree;
  readonly problems: Problems;
  private watchers = 0;
  private listing = new vscode.CancellationTokenSource();

  constructor(
    readonly folder: vscode.Uri,
    private readonly controller: vscode.TestController,
    private readonly command: Command,
  ) {
    this.paths = new Paths(folder);
    this.tree = new Tree(controller, this.paths);
    this.problems = new Problems(this.paths);
  }

  /** Runs pyrotest. Its project file may say `watch`, so only `args` may turn that on. */
  run(
    args: string[],
    token: vscode.CancellationToken,
    onEvent: (event: RunEvent) => void,
  ): Promise<Exit> {
    return this.command.run(this.folder, ["--watch=false", ...args], token, (event) => {
      if (event.event === "run_started") {
        this.paths.root = event.root;
      }
      onEvent(event);
    });
  }

  /** The same, with a round of events after each save. */
  watch(
    args: string[],
    token: vscode.CancellationToken,
    onEvent: (event: RunEvent) => void,
  ): Promise<Exit> {
    this.watchers++;
    return this.run(["--watch", ...args], token, onEvent).finally(() => this.watchers--);
  }

  /** Marks results as out of date. A watching pyrotest has often renewed them by now. */
  outdate(changed: vscode.Uri): void {
    if (this.watchers === 0) {
      // A test file is taken to bear only on its own tests, and any other file on all.
      this.controller.invalidateTestResults(this.tree.findFile(changed) ?? this.tree.root);
      this.problems.replace("run", []);
    }
  }

  /** Brings the tree and the diagnostics up to date. A later call takes over from an earlier one. */
  async list(): Promise<void> {
    this.listing.cancel();
    this.listing = new vscode.CancellationTokenSource();
    const token = this.listing.token;
    const events: RunEvent[] = [];
    this.tree.root.busy = true;
    const exit = await this.run(["--list"], token, (event) => events.push(event));
    if (token.isCancellationRequested) {
      return;
    }
    this.tree.root.busy = false;
    if (events.at(-1)?.event !== "run_finished") {
      this.tree.root.error = exit.description;
      return;
    }
    this.tree.clearErrors();
    const listed = new Set<vscode.TestItem>();
    for (const event of events) {
      if (event.event === "test_listed" && ["test", "file"].includes(event.test.kind)) {
        listed.add(this.tree.test(event.test));
      } else if (event.event === "test_finished") {
        const file = this.tree.test(event.test);
        file.error = event.test.failures?.map((failure) => failure.message).join("\n");
        listed.add(file);
      }
    }
    this.tree.keepOnly(listed);
    this.problems.replace("listing", events);
  }

  dispose(): void {
    this.listing.cancel();
    this.problems.dispose();
    this.controller.items.delete(this.tree.root.id);
  }
}
