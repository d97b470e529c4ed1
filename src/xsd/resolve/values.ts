import { hasNames } from '../../datatypes/codecs/union.js';
import type { SimpleType } from '../../datatypes/simple-type.js';
import { splitItems } from '../../datatypes/white-space.js';
import { OxbindError } from '../../errors/oxbind-error.js';
import { quote } from '../../errors/wording.js';
import { QName } from '../../xml/qname.js';
import type { ValueConstraint } from '../components.js';
import type { SchemaNode } from '../documents/schema-node.js';
import type { SchemaScope } from './scope.js';

export const PASSED_OVER = 'it is passed over';

/** Runs `action`, and makes a refusal a problem at `node`. With an `outcome`, that is only a slip. */
export function attempt<Result>(
  scope: SchemaScope,
  node: SchemaNode,
  lead: string,
  action: () => Result,
  outcome?: string,
): Result | undefined {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof OxbindError)) throw error;
    for (const { message } of error.problems) {
      if (outcome) scope.problems.addSlip(node, `${lead}: ${message}`, outcome);
      else scope.problems.add(node, `${lead}: ${message}`);
    }
    return undefined;
  }
}

/** The `default` or `fixed` of an element or attribute. With no `type`, any text will do. */
export function valueConstraintOf(
  scope: SchemaScope,
  node: SchemaNode,
  type: SimpleType | undefined,
): ValueConstraint | undefined {
  const fixed = node.xml.attribute('fixed');
  const given = node.xml.attribute('default');
  const written = fixed ?? given;
  if (written === undefined) return undefined;
  if (fixed !== undefined && given !== undefined) {
    return scope.problems.addSlip(
      node,
      `<${node.kind}> cannot have both a default and a fixed value`,
      'both are passed over',
    );
  }
  const text = type
    ? checkedText(scope, node, type, written, fixed === undefined ? 'default' : 'fixed')
    : written;
  return text === undefined ? undefined : { text, fixed: fixed !== undefined };
}

/** `text` if it is a value of `type`, with any names in it spelled `{uri}local`, since no prefix outlives the schema. */
export function checkedText(
  scope: SchemaScope,
  node: SchemaNode,
  type: SimpleType,
  text: string,
  role: string,
): string | undefined {
  const lead = `The ${role} value ${quote(text)} does not fit its type`;
  const check = (): string | undefined => {
    const value = parseAt(scope, node, type, text);
    const violation = type.check(value, text);
    if (violation) {
      return scope.problems.addSlip(node, `${lead}: expected ${violation.expected}`, PASSED_OVER);
    }
    if (!hasNames(value)) return text;
    const items = splitItems(text);
    return [value]
      .flat()
      .map((item, at) => (item instanceof QName ? String(item) : items[at]))
      .join(' ');
  };
  return attempt(scope, node, lead, check, PASSED_OVER);
}

export function parseAt(scope: SchemaScope, node: SchemaNode, type: SimpleType, text: string): unknown {
  return type.parse(text, {
    limits: scope.limits,
    resolvePrefix: (prefix) => node.xml.resolvePrefix(prefix),
  });
}
