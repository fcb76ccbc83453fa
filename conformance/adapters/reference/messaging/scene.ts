import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Config } from "../../../../src/reference/config/index.js";
import {
  createDriver,
  type Driver,
  type Messaging,
  messagingFromConfig,
  messagingOptions,
  type Service,
  type ServiceErrorClass,
} from "../../../../src/reference/messaging/index.js";
import { Journal } from "./journal.js";
import { Namespace } from "./namespace.js";
import type { Release } from "./releases.js";

/** What a server or listener was given. */
export interface Receipt {
  by: string;
  fields: Record<string, unknown>;
}

/** All that one case has set up. */
export class Scene {
  readonly config = new Config();
  readonly receipts = new Journal<Receipt>();
  readonly reported: Error[] = [];
  readonly services = new Map<string, { service: Service; finished: () => number }>();
  readonly jobs = new Map<string, Promise<unknown>>();
  readonly errors = new Map<string, ServiceErrorClass>();
  readonly releases = new Map<string, Release>();
  readonly cleanUps: (() => unknown)[] = [];
  readonly #gates = new Map<string, { opened: Promise<void>; open(): void }>();
  readonly #namespaces: Namespace[];
  /** The adapter's own broker. */
  readonly wire: Namespace;
  #messaging?: Messaging;
  #folder?: string;
  #ending = false;

  constructor(
    private readonly url: string,
    broker: Driver,
    private readonly prefix: string,
  ) {
    this.wire = new Namespace(broker, prefix);
    this.#namespaces = [this.wire];
    this.config.setDefault(messagingOptions.main, "transportUrl", url);
    this.config.setDefault(messagingOptions.notifications, "driver", ["messagingv2"]);
  }

  get messaging(): Messaging {
    const report = (problem: Error): void => void this.reported.push(problem);
    this.#messaging ??= messagingFromConfig(this.config, { report, createDriver: (url) => this.#driver(url) });
    return this.#messaging;
  }

  file(name: string): string {
    this.#folder ??= mkdtempSync(join(tmpdir(), "specproof-"));
    return join(this.#folder, name);
  }

  async load(text: string): Promise<void> {
    const file = this.file("cinder.conf");
    writeFileSync(file, text);
    this.config.clearDefault(messagingOptions.notifications, "driver");
    await this.config.load({ defaultFiles: [file], within: this.#folder });
  }

  gate(name: string): { opened: Promise<void>; open(): void } {
    let open = (): void => {};
    const opened = new Promise<void>((resolve) => {
      open = resolve;
    });
    const gate = this.#gates.get(name) ?? { opened, open };
    this.#gates.set(name, gate);
    if (this.#ending) gate.open();
    return gate;
  }

  /** Does some work now or, given a name, leaves it to run for `messaging.result`. */
  run(background: string | undefined, work: Promise<unknown>): unknown {
    if (background === undefined) return work;
    work.catch(() => {});
    this.jobs.set(background, work);
    return null;
  }

  async end(): Promise<void> {
    this.#ending = true;
    for (const gate of this.#gates.values()) gate.open();
    try {
      // Closing comes first: it fails the calls that a method is waiting for, and a stop would wait with it.
      await this.#messaging?.close();
      await Promise.all([...this.services.values()].map(({ service }) => service.stop()));
      for (const cleanUp of this.cleanUps) await cleanUp();
    } finally {
      if (this.#folder) rmSync(this.#folder, { recursive: true });
      for (const namespace of this.#namespaces) await namespace.remove();
    }
  }

  #driver(url: string): Driver {
    if (url === this.url) return this.wire;
    // A case cannot send the adapter to a broker of its own choosing.
    if (/^(rabbit|kombu)/i.test(url.trim())) throw new Error("A case can name no broker but one in memory.");
    const namespace = new Namespace(createDriver(url), this.prefix);
    this.#namespaces.push(namespace);
    return namespace;
  }
}

export function lookUp<T>(things: Map<string, T>, name: string): T {
  const thing = things.get(name);
  if (thing === undefined) throw new Error(`The case has nothing named "${name}".`);
  return thing;
}

export function milliseconds(seconds: number | null | undefined): number | undefined {
  return typeof seconds === "number" ? seconds * 1000 : undefined;
}
