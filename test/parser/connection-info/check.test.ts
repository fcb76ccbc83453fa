import { expect, test } from "vitest";
import { checkConnectionInfo } from "../../../src/parser/connection-info/check.js";
import { readSample } from "../../../src/parser/samples/readers.js";

const check = (text, schemas = {}, language = "") => checkConnectionInfo(readSample(text, language), schemas);
const info = (type, data) => `{'driver_volume_type': '${type}', 'data': {${data}}}`;
const WWN = "'20000000c9a1b2c3'";
const TARGET = "'target_portal': '192.0.2.1:3260', 'target_iqn': 'iqn.2020-01.org.example:a'";
const CEPH = "'hosts': ['192.0.2.1'], 'ports': ['6789'], 'cluster_name': 'ceph', 'auth_username': None";
const NVME = "'target_nqn': 'nqn.a', 'portals': [('192.0.2.1', 4420, 'tcp')]";

test.each([
  ["fibre_channel", `'target_wwn': ${WWN}, 'target_lun': 1, 'access_mode': 'ro'`],
  ["fibre_channel", `'target_wwns': [${WWN}], 'target_luns': [1], 'initiator_target_map': {${WWN}: [${WWN}]}`],
  ["fibre_channel", `'initiator_target_map': {${WWN}: []}`],
  ["iSCSI", `${TARGET}, 'target_lun': '1', 'auth_method': None, 'vendor_key': 1`],
  ["iscsi", "'target_portals': ['a:1'], 'target_iqns': ['b'], 'target_luns': [0]"],
  ["rbd", `'name': 'volumes/a', ${CEPH}`],
  ["nfs", "'export': '192.0.2.1:/srv', 'name': 'a', 'options': None"],
  ["nvmeof", NVME],
  ["nvmeof", `'vol_uuid': 'a', 'replica_count': 1, 'volume_replicas': [{${NVME}}]`],
  ["nvmeof", "'nqn': 'nqn.a', 'target_portal': 'a', 'target_port': '4420', 'transport_type': 'rdma'"],
  ["carrier_pigeon", "'access_mode': 7"],
  ["constructor", ""],
  ["iscsi", "'target_lun': 1, ..."],
  ["iscsi", `${TARGET}, 'target_lun': lun_of(volume), 'encrypted': '<bool>'`],
  ["fibre_channel", "'target_wwn': ['<wwn>', 'TARGET_1'], 'initiator_target_map': {'host port': []}"],
])("accepts %s with %s", (type, data) => {
  expect(check(info(type, data))).toEqual([]);
});

test.each([
  ["fibre_channel", "'target_wwn': '2000'", "/data/target_wwn", 'must be a WWN of 16 hexadecimal digits, not "2000"'],
  ["fibre_channel", `'target_wwn': ${WWN}, 'target_lun': '1'`, "/data/target_lun", "must be of type integer"],
  ["fibre_channel", "'target_lun': 1", "/data", 'lacks "target_wwn"'],
  ["fibre_channel", "'initiator_target_map': {'12': []}", "/data/initiator_target_map", "each key of"],
  ["iscsi", "'target_portal': 'a:1'", "/data", 'lacks "target_iqn"'],
  ["iscsi", `${TARGET}, 'auth_method': 'CHAP', 'auth_username': 'a'`, "/data", 'lacks "auth_password"'],
  ["iscsi", "'access_mode': 'write', ...", "/data/access_mode", 'must be one of "rw"'],
  ["iscsi", `${TARGET}, 'target_lun': 'one'`, "/data/target_lun", "must be a LUN"],
  ["rbd", `'name': 'a', ${CEPH}`, "/data/name", "a pool and an image"],
  ["nfs", "'name': 'a'", "/data", 'lacks "export"'],
  ["nvmeof", "'target_nqn': 'a', 'portals': [['a', 1]]", "/data/portals/0", "fewer than 3 items"],
])("rejects %s with %s", (type, data, pointer, message) => {
  expect(check(info(type, data))).toMatchObject([{ pointer, message: expect.stringContaining(message) }]);
});

test("finds one at any depth, and says where its problem is written", () => {
  const text = `PUT /a\n\n{'all': [{'a/b': ${info("iscsi", `${TARGET}, 'target_lun': -1`)}}]}`;
  expect(check(text)).toMatchObject([{ pointer: "/body/all/0/a~1b/data/target_lun", offset: text.indexOf("-1}") }]);
  const yaml = "driver_volume_type: nfs\ndata:\n  export: h:/a\n  name: 7";
  expect(check(yaml, {}, "yaml")).toMatchObject([{ pointer: "/data/name", offset: yaml.indexOf("7") }]);
});

test("finds one in a string of JSON", () => {
  const text = JSON.stringify({ row: JSON.stringify({ driver_volume_type: "nfs", data: { name: "a" } }) });
  expect(check(text)).toMatchObject([{ pointer: "/row/data", offset: 7 }]);
});

test("nothing is missing from a fragment, or from data that stands beside its type", () => {
  expect(check("'driver_volume_type': 'iscsi',")).toEqual([]);
  expect(check("{'driver_volume_type': 'iscsi', 'target_lun': []}")).toMatchObject([{ pointer: "/target_lun" }]);
});

test("a mention of the key is no connection_info", () => {
  expect(check("{'required': ['driver_volume_type']}")).toBeUndefined();
});

test("a project's schema adds a type or replaces a bundled one", () => {
  const schema = {
    $schema: "https://json-schema.org/draft/2020-12/schema",
    properties: { data: { required: ["loft"] } },
  };
  expect(check(info("pigeon", ""), { pigeon: schema })).toMatchObject([{ message: expect.stringContaining("loft") }]);
  expect(check(info("nfs", "'loft': 1"), { nfs: schema })).toEqual([]);
  expect(() => check(info("nfs", ""), { nfs: { type: "objet" } })).toThrow(
    /schema for "nfs" under "connectionSchemas"/,
  );
});
