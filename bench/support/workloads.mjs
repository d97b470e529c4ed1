import { existsSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { marshal } from 'oxbind';
import { makeOrders, makeReadings, NAMESPACE } from '../records.mjs';

const CORPUS = fileURLToPath(new URL('../../../shared/corpus/', import.meta.url));

/** `form` marks another spelling of the same data, which only readers of XML can tell from the first. */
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

const REAL = {
  UBL: ['ubl-invoice', 'UBL-Invoice-2.1-Example.xml'],
  'camt.053': ['iso20022-camt053', 'camt053.v2.with-party-ids.xml'],
  GPX: ['gpx', 'Austria.gpx'],
};

export const GENERATED_WORKLOADS = Object.keys(GENERATED);
export const RECORD_WORKLOADS = GENERATED_WORKLOADS.filter((name) => name !== 'message');
export const DATA_WORKLOADS = GENERATED_WORKLOADS.filter((name) => !GENERATED[name].form);
export const REAL_WORKLOADS = existsSync(CORPUS) ? Object.keys(REAL) : [];

/** A document as `xml`, with either the `schemas` that describe it or its `data`, `type` and `json`. */
export function loadWorkload(name) {
  if (name in REAL) return realWorkload(name, ...REAL[name]);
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

function realWorkload(name, family, document) {
  const { schemas } = JSON.parse(readFileSync(`${CORPUS}${family}/family.json`, 'utf8'));
  const xml = readFileSync(`${CORPUS}${family}/docs/${document}`);
  return { name, xml, schemas: schemas.map((file) => `${CORPUS}${family}/${file}`) };
}

/** As an editor on Windows would save it, with a comment before each record. */
function indented(data) {
  return marshal(data, { indent: true })
    .replaceAll('  <order ', '  <!-- next order -->\n  <order ')
    .replaceAll('\n', '\r\n');
}
