import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import * as path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { chromium, Page } from "playwright-core";

const EXTENSION = path.resolve(__dirname, "../..");
const TIME_LIMIT_MS = Number(process.env.TIME_LIMIT_MS ?? 120_000);

/** Keeps the editor off the network, and its window free of all but what is tested. */
const SETTINGS = {
  "telemetry.telemetryLevel": "off",
  "update.mode": "none",
  "extensions.autoCheckUpdates": false,
  "extensions.autoUpdate": false,
  "extensions.ignoreRecommendations": true,
  "workbench.enableExperiments": false,
  "workbench.startupEditor": "none",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "chat.disableAIFeatures": true,
  "json.schemaDownload.enable": false,
  "npm.fetchOnlinePackageInfo": false,
  "git.enabled": false,
  "files.autoSave": "off",
  "editor.minimap.enabled": false,
  "testing.automaticallyOpenTestResults": "neverOpen",
  "testing.automaticallyOpenPeekView": "never",
};

/** Waits for a condition that no locator can express. */
export async function until(what: string, holds: () => boolean | Promise<boolean>) {
  const deadline = Date.now() + TIME_LIMIT_MS;
  while (!(await holds())) {
    if (Date.now() > deadline) {
      throw new Error(`waited in vain for ${what}`);
    }
    await sleep(100);
  }
}

/** A real code-server with the packed extension, open in Chromium on a copy of test/workspace. */
export class Editor {
  private constructor(
    readonly page: Page,
    private readonly home: string,
    readonly close: () => Promise<void>,
  ) {}

  /** The variables CODE_SERVER and CHROMIUM name the two programs. */
  static async start(): Promise<Editor> {
    const { CODE_SERVER, CHROMIUM } = process.env;
    if (!CODE_SERVER || !CHROMIUM) {
      throw new Error("set CODE_SERVER and CHROMIUM to the paths of those programs");
    }
    const home = fs.realpathSync(fs.mkdtempSync(path.join(tmpdir(), "pyrotest-editor-")));
    fs.cpSync(path.join(EXTENSION, "test/workspace"), home, { recursive: true });
    fs.mkdirSync(path.join(home, "data/User"), { recursive: true });
    fs.writeFileSync(path.join(home, "data/User/settings.json"), JSON.stringify(SETTINGS));
    fs.copyFileSync(path.join(EXTENSION, "pyrotest.vsix"), path.join(home, "pyrotest.vsix"));
    const commands = [path.dirname(CODE_SERVER), path.join(EXTENSION, "../../bin")];
    const env = {
      ...process.env,
      PATH: [...commands, process.env.PATH].join(path.delimiter),
      XDG_CONFIG_HOME: path.join(home, "config"),
      XDG_DATA_HOME: path.join(home, "share"),
      EXTENSIONS_GALLERY: "{}",
      // Keeps the PATH above, in place of a login shell's.
      VSCODE_CLI: "1",
    };
    const options = [
      ...["--user-data-dir", path.join(home, "data"), "--extensions-dir", path.join(home, "ext")],
      ...["--disable-telemetry", "--disable-update-check"],
    ];
    const install = ["--install-extension", path.join(home, "pyrotest.vsix")];
    execFileSync(CODE_SERVER, [...options, ...install], { env });

    const serve = ["--auth", "none", "--bind-addr", "127.0.0.1:0", "--disable-proxy"];
    const server = spawn(CODE_SERVER, [...options, ...serve], { env, detached: true });
    const stopServer = () => process.kill(-Number(server.pid));
    process.once("exit", stopServer);
    let log = "";
    server.stdout.on("data", (text: Buffer) => (log += text.toString()));
    server.stderr.resume();
    const address = () => /http:\/\/127\.0\.0\.1:\d+/.exec(log)?.[0] ?? "";
    await until("code-server's address", () => address() !== "");

    const browser = await chromium.launch({
      executablePath: CHROMIUM,
      args: [
        "--disable-gpu",
        "--disable-quic",
        "--host-resolver-rules=MAP * ~NOTFOUND , EXCLUDE 127.0.0.1",
      ],
    });
    const page = await browser.newPage({ viewport: { width: 1280, height: 760 } });
    page.setDefaultTimeout(TIME_LIMIT_MS);
    await page.goto(`${address()}/?workspace=${path.join(home, "both.code-workspace")}`);
    return new Editor(page, home, async () => {
      await browser.close();
      process.off("exit", stopServer);
      stopServer();
      await once(server, "exit");
      fs.rmSync(home, { recursive: true, force: true, maxRetries: 10 });
    });
  }

  path(name: string): string {
    return path.join(this.home, name);
  }

  exists(name: string): boolean {
    return fs.existsSync(this.path(name));
  }

  read(name: string): string {
    return fs.readFileSync(this.path(name), "utf8");
  }

  write(name: string, text: string): void {
    fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
    fs.writeFileSync(this.path(name), text, { mode: 0o755 });
  }

  /** The ids of the processes that run in a workspace folder and have `word` as an argument. */
  processes(folder: string, word: string): number[] {
    return fs.readdirSync("/proc").flatMap((id) => {
      try {
        const here = fs.readlinkSync(`/proc/${id}/cwd`) === this.path(folder);
        const words = here ? fs.readFileSync(`/proc/${id}/cmdline`, "utf8").split("\0") : [];
        return words.includes(word) ? [Number(id)] : [];
      } catch {
        return [];
      }
    });
  }

  /** A row of the Testing view, which may also have to show a state. */
  row(label: string, state?: "unset" | "passed" | "failed" | "error" | "skipped" | "running") {
    const icon = state === "running" ? "loading" : state && `testing-${state}-icon`;
    return this.page.locator(
      `.test-explorer .monaco-list-row[aria-label^=${JSON.stringify(`${label} (`)}]`,
      icon ? { has: this.page.locator(`.computed-state.codicon-${icon}`) } : {},
    );
  }

  /** Presses one of the buttons that a row shows under the pointer. */
  async press(label: string, button: string): Promise<void> {
    await this.row(label).hover();
    await this.row(label).locator(`a[aria-label^="${button}"]`).first().click();
  }

  /** Opens every row of the Testing view. */
  async expandAll(): Promise<void> {
    const closed = this.page.locator('.test-explorer .monaco-list-row[aria-expanded="false"]');
    while ((await closed.count()) > 0) {
      await closed.first().locator(".monaco-tl-twistie").click();
    }
  }

  async command(title: string): Promise<void> {
    await this.pick(`>${title}`, title);
  }

  async open(fileName: string, line: number): Promise<void> {
    await this.pick(`${fileName}:${line}`, fileName);
    await this.page.locator(`.tab.active[data-resource-name="${fileName}"]`).waitFor();
  }

  async screenshot(name: string): Promise<void> {
    await this.page.screenshot({ path: path.join(EXTENSION, "screenshots", `${name}.png`) });
  }

  private async pick(typed: string, shown: string): Promise<void> {
    await this.page.keyboard.press("F1");
    await this.page.locator(".quick-input-box input").fill(typed);
    await this.page
      .locator(".quick-input-list .monaco-list-row", { hasText: shown })
      .first()
      .click();
  }
}
