import { NAMESPACE } from '../records.mjs';
import { FACTORIES } from '../support/java.mjs';
import { DATA_WORKLOADS, GENERATED_WORKLOADS } from '../support/workloads.mjs';

const ALL = GENERATED_WORKLOADS;
/** For the peers that no ratio is about, to keep a run short. */
const FEW = ['message', 'records'];
const oxbind = (workloads, settings) => ({ module: 'oxbind', workloads, settings });

/**
 * A contender's module exports `prepare(workload, settings)`, which gives `read(bytes)`, and may give
 * `write(value)`, `plain(value)` (the value as nested objects) and `format`. A Java peer names its factory.
 */
export const CONTENDERS = {
  'JSON.parse, JSON.stringify': { module: 'json', workloads: DATA_WORKLOADS },
  'JSON.stringify, as a string': { module: 'json', workloads: DATA_WORKLOADS, settings: { asString: true } },
  oxbind: oxbind(ALL, {}),
  'oxbind, prefixed, as a string': oxbind(DATA_WORKLOADS, {
    options: { namespacePrefixes: { [NAMESPACE]: 'ord' } },
    asString: true,
  }),
  'oxbind, shortcuts': oxbind(['message'], { shortcuts: true }),
  'oxbind, from oxm.xml': oxbind(['records'], { mapping: 'oxm' }),
  'oxbind, from XSD': oxbind(['records'], { mapping: 'xsd' }),
  'oxbind, validating': oxbind(ALL, { options: { validate: true }, readsOnly: true }),
  'oxbind, no code generation': oxbind(ALL, { options: { codeGeneration: false } }),
  'fast-xml-parser': { module: 'fast-xml-parser', workloads: ALL },
  xml2js: { module: 'xml2js', workloads: FEW },
  txml: { module: 'txml', workloads: FEW },
  Jsonix: { module: 'jsonix', workloads: FEW },
  MOXy: { java: FACTORIES.MOXy, workloads: GENERATED_WORKLOADS },
  'JAXB RI': { java: FACTORIES['JAXB RI'], workloads: GENERATED_WORKLOADS },
  'oxbind, JSON': oxbind(DATA_WORKLOADS, { options: { format: 'json', includeRoot: false } }),
  'class-transformer': { module: 'class-transformer', workloads: DATA_WORKLOADS },
};
