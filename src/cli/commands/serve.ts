import { once } from "node:events";
import { type Command, InvalidArgumentError } from "commander";
import { type LiveServer, startServer } from "../../../site/live/server.js";
import type { Loader } from "../../../site/live/workbench.js";
import { InputError } from "../../parser/input-error.js";
import { collect } from "../arguments.js";
import { liveLoader } from "../live-loader.js";
import { type InputOptions, withInputs } from "../workspace.js";

interface Options extends InputOptions {
  port?: number;
  implementation?: string[];
}

const USUAL_PORT = 4400;

const NOTES = `
A saved document is linted, its changed cases are run, and the open page follows.
Saving the settings or an adapter's script runs every case again.
Only this machine can reach the server.`;

function portOf(text: string): number {
  if (/^\d+$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new InvalidArgumentError("It must be a whole number from 0 to 65535.");
}

async function start(load: Loader, port: number | undefined): Promise<LiveServer> {
  try {
    return await startServer(load, port ?? USUAL_PORT);
  } catch (error) {
    if (port !== undefined || !(error instanceof InputError && error.cause === "EADDRINUSE")) throw error;
    return startServer(load, 0);
  }
}

async function serve(paths: string[], options: Options): Promise<void> {
  const server = await start(liveLoader(paths, options, options.implementation), options.port);
  const stopped = Promise.race(["SIGINT", "SIGTERM", "SIGHUP"].map((signal) => once(process, signal)));
  console.log(`Serving ${server.url} (Ctrl-C stops it)`);
  await stopped;
  await server.close();
}

export function define(command: Command): void {
  withInputs(command)
    .option("--port <number>", `0 takes any free one (default: ${USUAL_PORT}, or any if that is in use)`, portOf)
    .option(
      "-i, --implementation <name>",
      "run only this one of the settings' implementations; may be repeated",
      collect,
    )
    .addHelpText("after", NOTES)
    .action(serve);
}
