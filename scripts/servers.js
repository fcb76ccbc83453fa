// The servers of the full tests. Each comes from its variable, or its standard port, or else is started for this run
// alone: on loopback, on a free port, with its data in a temporary folder.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { chownSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { installPackages } from "./debian.js";

const SECONDS_TO_START = 120;

export const SERVERS = [
  {
    variable: "SPECPROOF_TEST_POSTGRES_URL",
    package: "postgresql",
    user: "postgres",
    port: 5432,
    url: (port) => `postgresql://postgres@127.0.0.1:${port}/postgres`,
    commands(folder, port) {
      const bin = `/usr/lib/postgresql/${Math.max(...readdirSync("/usr/lib/postgresql"))}/bin`;
      return [
        [`${bin}/initdb`, "--auth=trust", "--username=postgres", "--encoding=UTF8", "--no-locale", `${folder}/data`],
        [`${bin}/postgres`, "-D", `${folder}/data`, "-h", "127.0.0.1", "-p", port, "-k", folder],
      ];
    },
  },
  {
    variable: "SPECPROOF_TEST_MARIADB_URL",
    package: "mariadb-server",
    user: "mysql",
    port: 3306,
    url: (port) => `mysql://root@127.0.0.1:${port}/test`,
    commands(folder, port) {
      const options = ["--no-defaults", `--datadir=${folder}/data`, "--character-set-server=utf8mb4"];
      return [
        ["mariadb-install-db", ...options, "--auth-root-authentication-method=normal"],
        ["/usr/sbin/mariadbd", ...options, "--bind-address=127.0.0.1", `--port=${port}`, `--socket=${folder}/socket`],
      ];
    },
  },
  {
    variable: "SPECPROOF_TEST_RABBIT_URL",
    package: "rabbitmq-server",
    user: "rabbitmq",
    port: 5672,
    url: (port) => `rabbit://guest:guest@127.0.0.1:${port}/`,
    async commands(folder, port) {
      const settings = {
        NODENAME: `specproof${port}@localhost`,
        NODE_IP_ADDRESS: "127.0.0.1",
        NODE_PORT: port,
        DIST_PORT: await freePort(),
        SERVER_ADDITIONAL_ERL_ARGS: "-kernel inet_dist_use_interface {127,0,0,1}",
        MNESIA_BASE: `${folder}/data`,
        LOG_BASE: `${folder}/log`,
        CONFIG_FILE: `${folder}/rabbitmq`,
        CONFIG_FILES: `${folder}/conf.d`,
        ENABLED_PLUGINS_FILE: `${folder}/plugins`,
      };
      const variables = Object.entries(settings).map(([name, value]) => `RABBITMQ_${name}=${value}`);
      return [
        ["env", `HOME=${folder}`, "ERL_EPMD_ADDRESS=127.0.0.1", ...variables, "/usr/lib/rabbitmq/bin/rabbitmq-server"],
      ];
    },
  },
];

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return String(port);
}

function isListening(port) {
  const socket = connect(Number(port), "127.0.0.1");
  return once(socket, "connect")
    .then(
      () => true,
      () => false,
    )
    .finally(() => socket.destroy());
}

/** Starts a server of its own, and gives its URL and the way to stop it. */
async function startServer(server) {
  installPackages([server.package]);
  const folder = mkdtempSync(join(tmpdir(), "specproof-server-"));
  // The servers refuse to run as root.
  const id = (flag) => Number(execFileSync("id", [flag, server.user]));
  const owner = process.getuid() === 0 ? { uid: id("-u"), gid: id("-g") } : undefined;
  if (owner) chownSync(folder, owner.uid, owner.gid);

  const port = await freePort();
  const commands = await server.commands(folder, port);
  const [program, ...args] = commands.pop();
  for (const [setup, ...words] of commands) execFileSync(setup, words, { ...owner, cwd: folder, stdio: "pipe" });
  const child = spawn(program, args, { ...owner, cwd: folder, stdio: ["ignore", "pipe", "pipe"] });
  const exited = once(child, "exit");
  let log = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream.unref();
    stream.on("data", (text) => {
      log = (log + text).slice(-2000);
    });
  }
  const stop = async () => {
    child.kill();
    await exited;
    rmSync(folder, { recursive: true, force: true });
  };

  for (let tries = 0; !(await isListening(port)); tries++) {
    if (child.exitCode !== null || tries > SECONDS_TO_START * 2) {
      await stop();
      throw new Error(`${server.package} did not start. Start it and set ${server.variable}.\n${log}`);
    }
    await sleep(500);
  }
  return { url: server.url(port), stop };
}

/** Runs `work` with an environment that has the URL of each server. */
export async function withServers(servers, work) {
  const env = { ...process.env };
  const started = [];
  try {
    for (const server of servers.filter(({ variable }) => !env[variable])) {
      const own = (await isListening(server.port)) ? undefined : await startServer(server);
      if (own) started.push(own);
      env[server.variable] = own?.url ?? server.url(server.port);
    }
    return await work(env);
  } finally {
    await Promise.all(started.map(({ stop }) => stop()));
  }
}
