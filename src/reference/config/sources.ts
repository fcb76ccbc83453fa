import { messageOf } from "../thrown.js";
import { ConfigError } from "./errors.js";
import type { Surroundings } from "./files.js";
import { DEFAULT, defineGroup, type Group } from "./group.js";
import { multiOption, type Options, option, type Values } from "./option.js";
import type { Source } from "./precedence.js";
import { list, string } from "./types/index.js";

/** Reads a group's values, as `Config.get` does. */
type Read = <O extends Options>(group: Group<O>) => Values<O>;

/** Opens the source that the section `group` describes. It reads its own options from there with `get`. */
export type SourceDriver = (context: { group: string; get: Read; surroundings: Surroundings }) => Promise<Source>;

export const sourceList = defineGroup(DEFAULT, {
  configSource: multiOption(list(), { default: [], help: "The sections that describe further sources of values." }),
});

const sourceSection = defineGroup("source", {
  driver: option(string(), { help: "The driver that opens this source." }),
});

/** Opens each source in turn, so that one may hold the settings of the next. One that fails is reported and left out. */
export async function* openSources(
  drivers: Readonly<Record<string, SourceDriver>>,
  context: { get: Read; surroundings: Surroundings },
  report: (message: string) => void,
): AsyncGenerator<Source> {
  for (const group of new Set(context.get(sourceList).configSource.flat())) {
    try {
      const { driver = "" } = context.get(sourceSection.named(group));
      const open = Object.hasOwn(drivers, driver) && drivers[driver];
      if (!open) throw new Error(`its driver must be one of ${Object.keys(drivers).join(", ")}`);
      yield await open({ ...context, group });
    } catch (error) {
      if (error instanceof ConfigError && error.name === "NotAllowedError") throw error;
      report(`The source [${group}] was left out: ${messageOf(error)}`);
    }
  }
}
