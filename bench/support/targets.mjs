import { figure, table } from './markdown.mjs';
import { REAL_WORKLOADS, RECORD_WORKLOADS } from './workloads.mjs';

const JSON_PEER = 'JSON.parse, JSON.stringify';

/** `time` is ours divided by the peer's, and must stay under the target; `speed` is the inverse. */
const TARGETS = [
  ['XML read, time against `JSON.parse`', 'read', 'time', 'oxbind', JSON_PEER, 1.5],
  ['XML write, time against `JSON.stringify`', 'write', 'time', 'oxbind', JSON_PEER, 1.5],
  ['XML read, speed against fast-xml-parser', 'read', 'speed', 'oxbind', 'fast-xml-parser', 20],
  ['The same on real documents', 'read', 'speed', 'oxbind', 'fast-xml-parser', 8, REAL_WORKLOADS],
  ['The same with no code generation', 'read', 'speed', 'oxbind, no code generation', 'fast-xml-parser', 6],
  ['XML read, speed against MOXy', 'read', 'speed', 'oxbind', 'MOXy', 1],
  ['XML write, speed against MOXy', 'write', 'speed', 'oxbind', 'MOXy', 1],
  ['XML read, speed against JAXB RI', 'read', 'speed', 'oxbind', 'JAXB RI', 1],
  ['XML write, speed against JAXB RI', 'write', 'speed', 'oxbind', 'JAXB RI', 1],
  ['XML read with validation, time against without', 'read', 'time', 'oxbind, validating', 'oxbind', 2],
  ['JSON read, speed against class-transformer', 'read', 'speed', 'oxbind, JSON', 'class-transformer', 5],
  ['JSON write, speed against class-transformer', 'write', 'speed', 'oxbind, JSON', 'class-transformer', 5],
];

/** Each target whose contenders were measured, with its range over the workloads and those that miss it. */
export function targetTable(results) {
  const rows = TARGETS.flatMap(
    ([label, direction, kind, ours, peer, target, workloads = RECORD_WORKLOADS]) => {
      const [own, other] = [ours, peer].map((name) => results[name]?.[direction] ?? {});
      const ratios = workloads.flatMap((name) => {
        // The forms of a document have the same JSON.
        const theirs = other[name] ?? (peer === JSON_PEER ? other.records : undefined);
        return own[name] && theirs ? [[name, kind === 'time' ? own[name] / theirs : theirs / own[name]]] : [];
      });
      return ratios.length > 0 ? [row(label, kind, target, ratios)] : [];
    },
  );
  return table([['Ratio', 'Target', 'Measured', 'Falls short on'], ...rows]);
}

function row(label, kind, target, ratios) {
  const values = ratios.map(([, ratio]) => ratio);
  const range = new Set([Math.min(...values), Math.max(...values)].map((ratio) => `${figure(ratio)}x`));
  const misses = ratios.filter(([, ratio]) => (kind === 'time' ? ratio > target : ratio < target));
  return [
    label,
    `${kind === 'time' ? 'at most' : 'at least'} ${target}x`,
    [...range].join(' to '),
    misses.map(([name, ratio]) => `${name} (${ratio.toFixed(2)}x)`).join(', ') || 'none',
  ];
}
