import { EXTRACTION_RULES } from "../../parser/fixtures/rules.js";
import { defineRule } from "../rule.js";

export const connectionInfo = defineRule({
  name: "connection-info",
  summary: EXTRACTION_RULES["connection-info"],
  bad: '.. code:: json\n\n   {"driver_volume_type": "iscsi",\n    "data": {"target_iqn": "iqn.2010-10.org.example:v",\n             "target_portal": "192.0.2.1:3260",\n             "target_lun": [1]}}\n',
  good: '.. code:: json\n\n   {"driver_volume_type": "iscsi",\n    "data": {"target_iqn": "iqn.2010-10.org.example:v",\n             "target_portal": "192.0.2.1:3260",\n             "target_lun": 1}}\n',
});
