// What every rig needs: a Chromium that can reach only this machine, a way to wait, and a way to report.
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import puppeteer from "puppeteer-core";

export { sleep };

export function launchBrowser(viewport) {
  if (!process.env.CHROME_BIN) throw new Error("Set CHROME_BIN to the path of Chromium or Chrome.");
  const needsNoSandbox = process.getuid?.() === 0 || process.env.DOTNET_RUNNING_IN_CONTAINER === "true";
  return puppeteer.launch({
    executablePath: process.env.CHROME_BIN,
    timeout: 120_000,
    protocolTimeout: 600_000,
    defaultViewport: viewport,
    args: [
      "--no-proxy-server",
      "--disable-quic",
      "--disable-component-update",
      "--enable-unsafe-swiftshader",
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
      ...(needsNoSandbox ? ["--no-sandbox"] : []),
    ],
  });
}

export async function until(test, what, seconds = 180) {
  for (const end = Date.now() + seconds * 1000; Date.now() < end; await sleep(200)) {
    const value = await test();
    if (value) return value;
  }
  throw new Error(`Timed out waiting for ${what}.`);
}

// Prints one line of JSON for a step. If any step is not ok, the rig exits with 1.
export function report(step, ok, details = {}) {
  console.log(JSON.stringify({ step, ok: Boolean(ok), ...details }));
  if (!ok) process.exitCode = 1;
}

// Gathers what a server prints in `log`. `address()` waits for the address that it prints when it is ready.
export function watchServer(server) {
  const watched = { log: "", stopped: once(server, "exit") };
  for (const stream of [server.stdout, server.stderr]) stream.on("data", (data) => (watched.log += data));
  watched.address = () =>
    until(() => {
      if (server.exitCode !== null) throw new Error(watched.log);
      return watched.log.match(/http:\/\/127\.0\.0\.1:\d+/)?.[0];
    }, "the server");
  return watched;
}
