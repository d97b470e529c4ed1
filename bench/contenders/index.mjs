import { DATA_WORKLOADS, GENERATED_WORKLOADS, REAL_WORKLOADS } from '../support/workloads.mjs';

const ALL = [...GENERATED_WORKLOADS, ...REAL_WORKLOADS];
/** For the peers that no target is about, to keep a run short. */
const FEW = ['message', 'records'];
const oxbind = (workloads, settings) => ({ module: 'oxbind', workloads, settings });

/**
 * A contender's module exports `prepare(workload, settings)`, which gives `read(bytes)`, and may give
 * `write(value)`, `plain(value)` (the value as nested objects) and `format`. A Java peer names its factory.
 */
export const CONTENDERS = {
  'JSON.parse, JSON.stringify': { module: 'json', workloads: DATA_WORKLOADS },
  oxbind: oxbind(ALL, {}),
  'oxbind, shortcuts': oxbind(['message'], { shortcuts: true }),
  'oxbind, from oxm.xml': oxbind(['records'], { mapping: 'oxm' }),
  'oxbind, from XSD': oxbind(['records'], { mapping: 'xsd' }),
  'oxbind, validating': oxbind(ALL, { options: { validate: true }, readsOnly: true }),
  'oxbind, no code generation': oxbind(ALL, { options: { codeGeneration: false } }),
  'fast-xml-parser': { module: 'fast-xml-parser', workloads: ALL },
  xml2js: { module: 'xml2js', workloads: FEW },
  txml: { module: 'txml', workloads: FEW },
  Jsonix: { module: 'jsonix', workloads: FEW },
  MOXy: { java: 'org.eclipse.persistence.jaxb.JAXBContextFactory', workloads: GENERATED_WORKLOADS },
  'JAXB RI': { java: 'com.sun.xml.bind.v2.ContextFactory', workloads: GENERATED_WORKLOADS },
  'oxbind, JSON': oxbind(DATA_WORKLOADS, { options: { format: 'json', includeRoot: false } }),
  'class-transformer': { module: 'class-transformer', workloads: DATA_WORKLOADS },
};
