import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:https";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { Config, defineGroup, option, types } from "../../../src/reference/config/index.js";
import { scratch } from "../../reference/config/scratch.js";
import { startBoth } from "./adapters.js";

async function listen(server) {
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  return `https://127.0.0.1:${server.address().port}/a.conf`;
}

test("remote_file checks the server's certificate and presents its own", async () => {
  const { root, write, surroundings } = scratch();
  const request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 1 -subj /CN=test";
  const output = "-addext subjectAltName=IP:127.0.0.1 -keyout key.pem -out cert.pem";
  execFileSync("openssl", `${request} ${output}`.split(" "), { cwd: root, stdio: "ignore" });
  const [key, cert] = ["key.pem", "cert.pem"].map((name) => readFileSync(join(root, name), "utf8"));
  write("authorities/cert.pem", cert);
  write("both.pem", key + cert);
  const tls = { key, cert, ca: cert, requestCert: true };
  const uri = await listen(createServer(tls, (_, response) => response.end("[a]\nx = far")));

  async function valueWith(lines) {
    write("a.conf", `[DEFAULT]\nconfig_source = far\n[far]\ndriver = remote_file\nuri = ${uri}\n${lines}`);
    const config = new Config();
    await config.load({ ...surroundings, defaultFiles: ["a.conf"] });
    return config.get(defineGroup("a", { x: option(types.string(), { default: "left out" }) })).x;
  }
  expect(await valueWith("ca_path = cert.pem\nclient_cert = cert.pem\nclient_key = key.pem")).toBe("far");
  expect(await valueWith("ca_path = authorities\nclient_cert = both.pem")).toBe("far");
  expect(await valueWith("client_cert = both.pem")).toBe("left out");
  expect(await valueWith("ca_path = cert.pem")).toBe("left out");
});

test("neither adapter lets a case reach a server or a file that is not its own", async () => {
  let connections = 0;
  const uri = await listen(createServer().on("connection", () => connections++));
  const other = join(scratch({ "a.conf": "[a]" }).root, "a.conf");
  for (const side of Object.values(startBoth())) {
    onTestFinished(side.stop);
    const text = `[DEFAULT]\nconfig_source = far\n[far]\ndriver = remote_file\nuri = ${uri}`;
    const outcomes = [
      await side.attempt("config.load", { text }),
      await side.attempt("config.load", { args: ["--config-file", other] }),
      await side.attempt("config.read", { file: other }),
      await side.attempt("command", { argv: ["oslo-config-validator", "--namespace=a", `--input-file=${other}`] }),
      await side.attempt("command", { argv: ["oslo-config-validator", `--opt-data=${other}`, "--input-file=a"] }),
    ];
    expect(outcomes).toEqual(Array(5).fill({ error: "NotAllowedError" }));
  }
  expect(connections).toBe(0);
});
