import { quote } from '../../errors/wording.js';
import type { QName } from '../../xml/qname.js';
import type { Step } from '../types.js';
import { refuse } from './annotated.js';
import type { Scope } from './builder.js';
import { prefixedName } from './names.js';

export interface Path {
  /** The elements on the way; none for `.`, `text()` and `@name`. */
  readonly steps: readonly Step[];
  readonly attribute?: QName;
  /** Whether it ends in `text()`. */
  readonly text?: boolean;
}

const ELEMENT_STEP =
  /([^/[\]@()\s]+)(?:\[\s*(?:(\d+)|@([^=\s\]]+)\s*=\s*(?:'([^']*)'|"([^"]*)"))\s*\])?(?:\/(?!$)|$)/y;
const FORMS = `name, name[2], name[@key='value'], and at the end @name or text()`;

export function parsePath(path: string, scope: Scope): Path {
  const steps: Step[] = [];
  if (path === '.') return { steps };
  let position = path.startsWith('./') ? 2 : 0;
  do {
    const rest = path.slice(position);
    if (rest === 'text()') return { steps, text: true };
    if (/^@[^/[]+$/.test(rest)) {
      return { steps, attribute: prefixedName(rest.slice(1), scope, scope.attributeNamespace) };
    }
    ELEMENT_STEP.lastIndex = position;
    const match = ELEMENT_STEP.exec(path);
    if (!match) {
      refuse(`the path ${quote(path)} cannot be read from ${quote(rest)} on; its steps may be ${FORMS}`);
    }
    steps.push(stepOf(match, scope));
    position += match[0].length;
  } while (position < path.length);
  return { steps };
}

function stepOf([step, element, ordinal, attribute, single, double]: RegExpExecArray, scope: Scope): Step {
  const name = prefixedName(element, scope, scope.schema.xmlns?.[''] ?? scope.elementNamespace);
  if (attribute !== undefined) {
    const predicate = {
      name: prefixedName(attribute, scope, scope.attributeNamespace),
      value: single ?? double,
    };
    return { name, predicate };
  }
  if (ordinal === undefined) return { name };
  const number = Number(ordinal);
  if (number < 1 || number > 10_000) refuse(`the position in ${quote(step)} must be from 1 to 10000`);
  return { name, ordinal: number };
}

/** The step as a path spells it, with expanded names. Equal steps have equal texts. */
export function stepText({ name, ordinal, predicate }: Step): string {
  if (predicate) return `${name}[@${predicate.name}=${JSON.stringify(predicate.value)}]`;
  return ordinal === undefined ? name.toString() : `${name}[${ordinal}]`;
}
