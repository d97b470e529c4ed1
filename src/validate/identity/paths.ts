import type { IdentityConstraint } from '../../annotations/property-annotations.js';
import { fail } from '../../errors/oxbind-error.js';
import { quote } from '../../errors/wording.js';
import { ANY_NAME, passes, type NameTest } from '../../xml/name-test.js';
import { isNCName } from '../../xml/names.js';
import { XML_NAMESPACE } from '../../xml/namespaces.js';
import type { Name } from '../../xml/qname.js';

/** A path in XSD's subset of XPath. */
export interface Path {
  /** Whether it begins with `.//`. */
  readonly atAnyDepth: boolean;
  readonly steps: readonly NameTest[];
  readonly attribute: NameTest | undefined;
}

/** Each selector or field is a union of paths. */
export interface ConstraintPaths {
  readonly selector: readonly Path[];
  readonly fields: readonly (readonly Path[])[];
}

const DESCENDANTS = /^\s*\.\s*\/\//;
const ATTRIBUTE_AXIS = /^(?:@|attribute\s*::)\s*/;
const CHILD_AXIS = /^child\s*::\s*/;

const parsed = /* @__PURE__ */ new WeakMap<IdentityConstraint, ConstraintPaths>();

export function pathsOf(constraint: IdentityConstraint): ConstraintPaths {
  let paths = parsed.get(constraint);
  if (!paths) {
    const union = (text: string): Path[] => text.split('|').map((path) => parsePath(path, constraint));
    paths = { selector: union(constraint.selector), fields: constraint.fields.map(union) };
    parsed.set(constraint, paths);
  }
  return paths;
}

/** Whether the steps lead from the open element at depth `from` to the innermost one. */
export function leadsHere({ atAnyDepth, steps }: Path, open: readonly Name[], from: number): boolean {
  const first = open.length - steps.length;
  if (atAnyDepth ? first < from : first !== from) return false;
  for (let index = steps.length - 1; index >= 0; index--) {
    if (!passes(steps[index], open[first + index])) return false;
  }
  return true;
}

function parsePath(text: string, constraint: IdentityConstraint): Path {
  const steps = text
    .replace(DESCENDANTS, '')
    .split('/')
    .map((step) => step.trim());
  const attribute = ATTRIBUTE_AXIS.test(steps[steps.length - 1]) ? steps.pop() : undefined;
  return {
    atAnyDepth: DESCENDANTS.test(text),
    steps: steps
      .filter((step) => step !== '.')
      .map((step) => parseTest(step.replace(CHILD_AXIS, ''), constraint)),
    attribute:
      attribute === undefined ? undefined : parseTest(attribute.replace(ATTRIBUTE_AXIS, ''), constraint),
  };
}

function parseTest(text: string, { name, xmlns = {} }: IdentityConstraint): NameTest {
  if (text === '*') return ANY_NAME;
  const colon = text.indexOf(':');
  const [prefix, local] = [text.slice(0, Math.max(colon, 0)), text.slice(colon + 1)];
  const refuse = (fault: string): never =>
    fail('INVALID_MAPPING', `In the identity constraint ${name}, ${fault}`);
  if (local !== '*' && !isNCName(local)) refuse(`${quote(text)} is not a step that its paths may have`);
  const namespace = Object.hasOwn(xmlns, prefix) && prefix !== '' ? xmlns[prefix] : implied(prefix);
  return {
    namespace: namespace ?? refuse(`the prefix ${quote(prefix)} is not among those of its xmlns`),
    localName: local === '*' ? undefined : local,
  };
}

function implied(prefix: string): string | undefined {
  return prefix === '' ? '' : prefix === 'xml' ? XML_NAMESPACE : undefined;
}
