import * as vscode from "vscode";
import { Command } from "./command";
import { provideDetails } from "./coverage";
import { Mutants } from "./mutants";
import { Project } from "./project";
import { Runs } from "./runs";
import { selectionsOf } from "./selection";
import { Workspace } from "./workspace";

/** The manifest keeps the editor from calling this in an untrusted workspace. */
export function activate(context: vscode.ExtensionContext): void {
  const controller = vscode.tests.createTestController("pyrotest", "Pyro");
  const command = new Command();
  const workspace = new Workspace(controller, command);
  const runs = new Runs(controller);
  const mutants = new Mutants();

  async function handle(request: vscode.TestRunRequest, token: vscode.CancellationToken) {
    const selections = selectionsOf(request, workspace.projects);
    if (request.continuous) {
      await Promise.all(selections.map((each) => runs.continuously(request, each, token)));
    } else {
      await runs.once(request, selections);
    }
  }

  const { Run, Coverage } = vscode.TestRunProfileKind;
  const profile = controller.createRunProfile("Run", Run, handle, true, undefined, true);
  provideDetails(controller.createRunProfile("Coverage", Coverage, handle, true, undefined, true));
  controller.refreshHandler = () => workspace.refresh();

  /** Calls `use` for the file in the editor, once all files are saved. */
  async function inEditor(use: (project: Project, editor: vscode.TextEditor) => Promise<void>) {
    const editor = vscode.window.activeTextEditor;
    const project = editor && workspace.projectOf(editor.document.uri);
    if (project) {
      await vscode.workspace.saveAll(false);
      await use(project, editor);
    } else {
      void vscode.window.showErrorMessage("Open a Pyro file of this workspace first.");
    }
  }

  async function updateSnapshots(items: vscode.TestItem[]) {
    await vscode.workspace.saveAll(false);
    const request = new vscode.TestRunRequest(items, undefined, profile);
    const selections = selectionsOf(request, workspace.projects);
    await runs.once(
      request,
      selections.map((each) => ({ ...each, args: ["--update-snapshots", ...each.args] })),
    );
  }

  async function updateSnapshotsAtCursor(project: Project, editor: vscode.TextEditor) {
    await project.list();
    const test = project.tree.findAt(editor.document.uri, editor.selection.active);
    if (test) {
      await updateSnapshots([test]);
    } else {
      void vscode.window.showErrorMessage("The cursor is not in a test.");
    }
  }

  async function runCovering(project: Project, editor: vscode.TextEditor) {
    const line = editor.selection.active.line + 1;
    const args = ["--covering", `${project.paths.argument(editor.document.uri)}:${line}`];
    const request = new vscode.TestRunRequest([project.tree.root], undefined, profile);
    if ((await runs.once(request, [{ project, expected: [], args }])) === 0) {
      void vscode.window.showInformationMessage(`No test was run for line ${line}.`);
    }
  }

  const register = vscode.commands.registerCommand;
  context.subscriptions.push(
    workspace,
    controller,
    command,
    mutants,
    register("pyrotest.updateSnapshots", (...items: vscode.TestItem[]) =>
      items.length > 0 ? updateSnapshots(items) : inEditor(updateSnapshotsAtCursor),
    ),
    register("pyrotest.runCovering", () => inEditor(runCovering)),
    register("pyrotest.showMutants", () =>
      inEditor((project, editor) => mutants.show(project, editor.document)),
    ),
  );
  void workspace.refresh();
}
