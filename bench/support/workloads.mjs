import { marshal } from 'oxbind';
import { makeOrders, makeReadings, NAMESPACE } from '../records.mjs';

/** `form` marks another way to write the same data, which only readers of XML can tell from the first. */
const GENERATED = {
  message: { make: () => makeOrders(1) },
  records: { make: makeOrders },
  indented: { make: makeOrders, form: indented },
  prefixed: {
    make: makeOrders,
    form: (data) => marshal(data, { namespacePrefixes: { [NAMESPACE]: 'ord' } }),
  },
  accents: { make: () => makeOrders(undefined, { accents: true }) },
  attributes: { make: makeReadings },
};

export const GENERATED_WORKLOADS = Object.keys(GENERATED);
export const RECORD_WORKLOADS = GENERATED_WORKLOADS.filter((name) => name !== 'message');
export const DATA_WORKLOADS = GENERATED_WORKLOADS.filter((name) => !GENERATED[name].form);

/** A document as `xml`, with its `data`, `type` and `json`. */
export function loadWorkload(name) {
  const { make, form = marshal } = GENERATED[name];
  const data = make();
  return {
    name,
    data,
    type: data.constructor,
    xml: Buffer.from(form(data)),
    json: Buffer.from(JSON.stringify(data)),
  };
}

/** As an editor on Windows would save it, with a comment before each record. */
function indented(data) {
  return marshal(data, { indent: true })
    .replaceAll('  <order ', '  <!-- next order -->\n  <order ')
    .replaceAll('\n', '\r\n');
}
