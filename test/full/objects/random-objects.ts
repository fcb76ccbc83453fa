// Random classes and objects, in the notation of the spec.
import fc from "fast-check";

// Python escapes the characters that its Unicode tables lack, so these are from blocks that were filled long ago.
const blocks = [
  [0, 0x7f],
  [0, 0x2ff],
  [0x2000, 0x2064],
  [0x4e00, 0x4eff],
  [0x1f600, 0x1f64f],
  [0xf0000, 0xf00ff],
];
const character = fc.oneof(...blocks.map(([min, max]) => fc.integer({ min, max })));
const text = fc.array(character, { maxLength: 6 }).map((points) => String.fromCodePoint(...points));
// The prefix keeps a name clear of the notation's tags and of the objects' own methods.
const name = fc.stringMatching(/^x[a-z_0-9]{0,5}$/);
const version = fc.tuple(fc.nat(3), fc.nat(12)).map((parts) => parts.join("."));
const float = fc.double({ noNaN: true, noDefaultInfinity: true });
const seconds = fc.integer({ min: Date.UTC(1000, 0) / 1000, max: Date.UTC(9999, 0) / 1000 });
const mapOf = (values, maxKeys = 3) => fc.dictionary(name, values, { maxKeys, noNullPrototype: true });

/** A kind is a field, its values, and whether one of those can be a default that Python would declare alike. */
const kind = (field, value, defaultable = true) => ({ field, value, defaultable });
const plain = (type, value) => kind({ type }, value);

const elements = [
  plain("string", text),
  plain("uuid", fc.uuid()),
  plain("integer", fc.maxSafeInteger()),
  plain("non_negative_integer", fc.nat()),
  plain("boolean", fc.boolean()),
];
const scalars = [
  ...elements,
  plain("sensitive_string", text),
  plain("flexible_boolean", fc.boolean()),
  plain("float", float),
  plain("non_negative_float", float.map(Math.abs)),
  plain(
    "datetime",
    seconds.map((each) => ({ time: new Date(each * 1000).toISOString() })),
  ),
  plain("mac_address", fc.stringMatching(/^[0-9a-fA-F]{2}(-[0-9a-f]{2}){5}$/)),
  plain("pci_address", fc.stringMatching(/^[0-9a-f]{4}:[0-9a-f]{2}:[01][0-9a-f]\.[0-7]$/)),
  plain("ip_address", fc.oneof(fc.ipV4(), fc.ipV6())),
  plain("ipv4_address", fc.ipV4()),
  plain("ipv6_address", fc.ipV6()),
  plain(
    "ipv4_network",
    fc.tuple(fc.ipV4(), fc.nat(32)).map((parts) => parts.join("/")),
  ),
  plain(
    "ipv6_network",
    fc.tuple(fc.ipV6(), fc.nat(128)).map((parts) => parts.join("/")),
  ),
];

const list = (of) => kind({ type: "list", of: of.field }, fc.array(of.value, { maxLength: 3 }), elements.includes(of));
const dict = (of) => kind({ type: "dict", of: of.field }, mapOf(of.value), elements.includes(of));
const set = (of) => kind({ type: "set", of: of.field }, fc.record({ set: fc.uniqueArray(of.value, { maxLength: 3 }) }));

const enumeration = fc
  .uniqueArray(text, { minLength: 1, maxLength: 3 })
  .map((values) => kind({ type: "enum", values }, fc.constantFrom(...values)));
const single = fc.oneof({ arbitrary: fc.constantFrom(...scalars), weight: 8 }, { arbitrary: enumeration, weight: 1 });
const sets = fc.constantFrom(...elements.slice(1, 4)).map(set);
const collections = fc.oneof(single.map(list), single.map(dict), sets);
const kinds = fc.oneof(single, single, collections, collections.map(list), collections.map(dict));

function fieldsOf(someKinds) {
  const field = someKinds.chain(({ field, value, defaultable }) =>
    fc
      .record(
        { nullable: fc.boolean(), read_only: fc.boolean(), ...(defaultable && { default: fc.option(value) }) },
        { requiredKeys: [] },
      )
      .map((options) => kind({ ...field, ...options }, options.nullable ? fc.option(value) : value)),
  );
  return mapOf(field, 6);
}

const method = fc
  .tuple(
    fc.uniqueArray(name, { maxLength: 3 }),
    fc.oneof(text, fc.integer(), fc.boolean(), fc.constant(null)),
    fc.nat(3),
  )
  .map(([names, given, required]) => ({
    parameters: names.map((each, index) => (index < required ? each : { name: each, default: given })),
  }));
const prefixed = (prefix) => (methods) =>
  Object.fromEntries(Object.entries(methods).map(([key, each]) => [prefix + key, each]));

/** A class, with the arbitrary of its objects. */
function classOf(className, someKinds) {
  const methods = { methods: mapOf(method).map(prefixed("m")), class_methods: mapOf(method).map(prefixed("c")) };
  return fc.record({ version, fields: fieldsOf(someKinds), ...methods }).map(({ fields, ...rest }) => {
    const pick = (part) => Object.fromEntries(Object.entries(fields).map(([key, each]) => [key, each[part]]));
    const values = fc.record(pick("value"), { requiredKeys: [], noNullPrototype: true });
    return {
      notation: { name: className, fields: pick("field"), ...rest },
      objects: fc.record({ new: fc.constant(className), values, clean: fc.boolean() }),
    };
  });
}

/** Three classes, of which `Parent` can hold the others, and an object of that one. */
export const randomObjects = fc
  .tuple(
    classOf("Child", kinds),
    fc.uniqueArray(fc.tuple(version, version), { maxLength: 3, selector: ([key]) => key }),
  )
  .chain(([child, childVersions]) => {
    const one = kind({ type: "object", class: "Child" }, child.objects, false);
    const members = fc.record({ objects: list(one).value });
    const lists = fc.record({ new: fc.constant("Children"), values: members, clean: fc.boolean() });
    const holders = fc.constantFrom(one, list(one), kind({ type: "object", class: "Children" }, lists, false));
    const children = { name: "Children", list_of: "Child", child_versions: childVersions };
    return classOf("Parent", fc.oneof(kinds, kinds, holders)).chain((parent) =>
      fc.record({ classes: fc.constant([child.notation, children, parent.notation]), object: parent.objects }),
    );
  });
