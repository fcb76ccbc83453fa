import { expectTypeOf } from "vitest";
import { Config, defineGroup, multiOption, option, subcommand, types } from "../../../../src/reference/config/index.js";

const group = defineGroup("backend", {
  name: option(types.string()),
  host: option(types.hostAddress(), { default: "localhost" }),
  mode: option(types.string({ choices: ["ro", ["rw", "Writes too."]] }), { default: "rw" }),
  anyCase: option(types.string({ choices: ["ro"], ignoreCase: true }), { required: true }),
  thin: option(types.boolean(), { default: false }),
  limit: option(types.integer(), { default: 1 }),
  port: option(types.port(), { default: "$base_port", required: true }),
  ports: option(types.list(types.port()), { default: [] }),
  tags: option(types.dict(), { default: {} }),
  drivers: multiOption(types.string()),
  since: option(types.custom({ parse: (text) => new Date(text) }), { required: true }),
  source: option(types.string(), { positional: true }),
  target: option(types.string(), { positional: true, required: false }),
  action: subcommand({ list: {}, show: { id: option(types.integer(), { positional: true }) } }),
});
const config = new Config();
const values = config.get(group.named("known at run time"));

expectTypeOf(values.name).toEqualTypeOf<string | undefined>();
expectTypeOf(values.host).toEqualTypeOf<string>();
expectTypeOf(values.mode).toEqualTypeOf<"ro" | "rw">();
expectTypeOf(values.anyCase).toEqualTypeOf<string>();
expectTypeOf(values.thin).toEqualTypeOf<boolean>();
expectTypeOf(values.limit).toEqualTypeOf<number | undefined>();
expectTypeOf(values.port).toEqualTypeOf<number>();
expectTypeOf(values.ports).toEqualTypeOf<readonly number[]>();
expectTypeOf(values.tags).toEqualTypeOf<Readonly<Record<string, string>>>();
expectTypeOf(values.drivers).toEqualTypeOf<readonly string[] | undefined>();
expectTypeOf(values.since).toEqualTypeOf<Date>();
expectTypeOf(values.source).toEqualTypeOf<string>();
expectTypeOf(values.target).toEqualTypeOf<string | undefined>();
expectTypeOf(values.action.name).toEqualTypeOf<"list" | "show">();
if (values.action.name === "show") expectTypeOf(values.action.id).toEqualTypeOf<number>();

config.setOverride(group, "mode", "ro");
// @ts-expect-error: not a choice
config.setOverride(group, "mode", "wo");
// @ts-expect-error: no such option
config.setDefault(group, "mdoe", "ro");
// @ts-expect-error: no such option
values.hots;
// @ts-expect-error: only "show" has it
values.action.id;
// @ts-expect-error: values are read-only
values.host = "other";
// @ts-expect-error: a default of another type
option(types.integer(), { default: "ten" });
// @ts-expect-error: a default that is not a choice
option(types.string({ choices: ["ro"] }), { default: "rw" });
// @ts-expect-error: the default of a multi-valued option is a list
multiOption(types.string(), { default: "one" });
// @ts-expect-error: a misspelt setting
option(types.string(), { defualt: "a" });
