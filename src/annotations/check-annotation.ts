import { describeValue, listOf, quote, suggest } from '../errors/wording.js';
import type { Annotation } from './annotation.js';
import { definitionOf, DEFINITIONS, type OptionForm } from './definitions.js';

/** What is wrong with the form of an annotation. JavaScript and custom helpers have no compiler to tell them. */
export function faultsOf(annotation: Annotation, on: 'class' | 'property'): string[] {
  const kind = String(annotation?.kind);
  const definition = definitionOf(kind);
  if (!definition) return [`unknown annotation ${quote(kind)}. ${suggest(kind, Object.keys(DEFINITIONS))}`];
  if (definition.on !== on && definition.on !== 'both') return [`@${kind} belongs on a ${definition.on}`];
  const faults = optionFaults(annotation, definition.options, `@${kind}`);
  if ('value' in definition.options && (annotation as { value?: unknown }).value === undefined) {
    faults.push(`@${kind} needs a value`);
  }
  return faults;
}

/** What is wrong with one set of options; `owner` names it in the messages. */
export function optionFaults(
  options: object,
  forms: Readonly<Record<string, OptionForm>>,
  owner: string,
): string[] {
  const faults: string[] = [];
  for (const name in options) {
    if (name === 'kind' || name === 'origin') continue;
    const value: unknown = options[name as keyof object];
    const form = Object.hasOwn(forms, name) ? forms[name] : undefined;
    if (form === undefined) {
      faults.push(`${owner} has no option ${quote(name)}. ${suggest(name, Object.keys(forms))}`);
    } else if (value !== undefined && !hasForm(value, form)) {
      faults.push(`${name} of ${owner} must be ${describeForm(form)}, not ${describeValue(value)}`);
    } else if (value === undefined && form === 'type' && owner !== '@DesignType') {
      faults.push(
        `${name} of ${owner} is undefined; if modules import each other, use a thunk: () => TheClass`,
      );
    }
  }
  return faults;
}

function hasForm(value: unknown, form: OptionForm): boolean {
  if (typeof form !== 'string') return form.includes(value as string);
  if (form === 'strings') return Array.isArray(value) && value.every((each) => typeof each === 'string');
  if (form === 'classes') return Array.isArray(value) || typeof value === 'function';
  if (form === 'adapters') return Array.isArray(value);
  if (form === 'string' || form === 'boolean' || form === 'number' || form === 'function') {
    return typeof value === form;
  }
  return value !== null;
}

function describeForm(form: OptionForm): string {
  if (typeof form !== 'string') return listOf(form.map(quote));
  return form.endsWith('s') && form !== 'class'
    ? `an array of ${form}`
    : `a ${form === 'nested' ? 'value' : form}`;
}
