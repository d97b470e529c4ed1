import type { IdentityConstraint } from '../../annotations/property-annotations.js';
import { fail } from '../../errors/oxbind-error.js';
import { quote } from '../../errors/wording.js';
import { ANY_NAME, type NameTest } from '../../xml/name-test.js';
import { isNCName } from '../../xml/names.js';
import { XML_NAMESPACE } from '../../xml/namespaces.js';

/** A path in XSD's subset of XPath. */
export interface Path {
  /** Whether it begins with `.//`. */
  readonly atAnyDepth: boolean;
  readonly steps: readonly NameTest[];
  readonly attribute: NameTest | undefined;
}

const DESCENDANTS = /^\s*\.\s*\/\//;
const ATTRIBUTE_AXIS = /^(?:@|attribute\s*::)\s*/;
const CHILD_AXIS = /^child\s*::\s*/;

/** A selector or a field of a constraint, which is a union of paths. */
export function parsePaths(text: string, constraint: IdentityConstraint): Path[] {
  return text.split('|').map((path) => parsePath(path, constraint));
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
