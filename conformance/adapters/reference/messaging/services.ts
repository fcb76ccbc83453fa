import { parseTransportUrl } from "../../../../src/reference/messaging/transport/url.js";
import { lookUp, type Scene } from "./scene.js";

function parseUrl(_scene: Scene, { url, passwords = [] }: { url: string; passwords?: (string | null)[] }): object {
  const { driver, hosts, virtualHost = null, query } = parseTransportUrl(url);
  return {
    driver,
    hosts: hosts.map(({ hostname, port = null, username = null }) => [username, hostname, port]),
    virtual_host: virtualHost,
    query,
    passwords_match: hosts.every(({ password = null }, index) => password === (passwords[index] ?? null)),
  };
}

async function received(scene: Scene, params: { by: string | string[]; count?: number; pick?: string }) {
  const { by, count = 1, pick } = params;
  const receipts = await scene.receipts.wait(count, (receipt) => [by].flat().includes(receipt.by));
  return receipts.map(({ fields }) => (pick === undefined ? fields : fields[pick]));
}

function stop(scene: Scene, { name, background }: { name: string; background?: string }): unknown {
  const { service, finished } = lookUp(scene.services, name);
  return scene.run(background, service.stop().then(finished));
}

async function configure(scene: Scene, { text }: { text: string }): Promise<void> {
  await scene.load(text);
  // Faults in the file show now, not at the first call.
  void scene.messaging;
}

export const serviceOperations = {
  "messaging.parse_url": parseUrl,
  "messaging.configure": configure,
  "messaging.received": received,
  "messaging.open": (scene: Scene, { gate }: { gate: string }) => scene.gate(gate).open(),
  "messaging.stop": stop,
  "messaging.result": (scene: Scene, { of }: { of: string }) => lookUp(scene.jobs, of),
};
