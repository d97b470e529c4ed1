import { listOf, quote } from '../../errors/wording.js';
import type { OptionForm } from '../definitions.js';
import type { AnnoxElement } from './annox-element.js';
import type { AnnoxNames } from './names.js';

export type Options = Record<string, unknown>;

/** Reads one option; `undefined` if the element does not give it. */
export type OptionReader = (element: AnnoxElement, option: string, names: AnnoxNames) => unknown;

/** A form from the table of definitions, or the reader of a nested option. */
export type Forms = Readonly<Record<string, OptionForm | OptionReader>>;

/** Java's annotations cannot leave a value out, and have these to say so. */
const NO_VALUE = /^##default$|[$.](DEFAULT|GLOBAL)$|^(javax|jakarta)\.xml\.bind\.JAXBElement$/;

/** The options that an element gives. Whatever else it has is reported, so ask for any others first. */
export function readOptions(element: AnnoxElement, forms: Forms, names: AnnoxNames): Options {
  const entries = Object.keys(forms).map((name) => [name, readOption(element, name, forms[name], names)]);
  element.reportUnread();
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** A name or a number, around which white space means nothing. */
export function readToken(element: AnnoxElement, option: string): string | undefined {
  const token = element.text(option)?.trim();
  return token && !NO_VALUE.test(token) ? token : undefined;
}

export function requireToken(element: AnnoxElement, option: string): string | undefined {
  return readToken(element, option) ?? element.report(`${element.name} needs ${option}`);
}

export function readOption(
  element: AnnoxElement,
  option: string,
  form: Forms[string],
  names: AnnoxNames,
): unknown {
  if (typeof form === 'function') return form(element, option, names);
  if (form === 'string' || form === 'nested') {
    const text = element.text(option);
    return text === '##default' ? undefined : text;
  }
  if (form === 'strings' || form === 'classes' || form === 'adapters') {
    const items = element.list(option)?.map((item) => item.trim());
    if (form === 'classes') return items?.map((name) => names.classNamed(name));
    return form === 'adapters' ? items?.flatMap((name) => names.adapterNamed(name, element) ?? []) : items;
  }
  const token = readToken(element, option);
  if (token === undefined) return undefined;
  const refuse = (expected: string): undefined =>
    element.report(`${option} of ${element.name} must be ${expected}, not ${quote(token)}`);
  switch (form) {
    case 'boolean':
      return token === 'true' || (token === 'false' ? false : refuse('true or false'));
    case 'number':
      if (token === 'unbounded') return Infinity;
      return /^[+-]?\d+(\.\d+)?$/.test(token) ? Number(token) : refuse('a number');
    case 'type':
      return names.typeNamed(token, element);
    case 'class':
      return names.classNamed(token);
    case 'adapter':
      return names.adapterNamed(token, element);
    case 'function':
      return names.require(token, 'function', (entry) => typeof entry === 'function', element);
    default: {
      const values = form as readonly string[];
      const constant = token.slice(token.lastIndexOf('.') + 1);
      if (constant === 'UNSET' && values.includes('qualified')) return undefined;
      return (
        values.find((value) => value === token || constantFor(value) === constant) ??
        refuse(listOf(values.map(constantFor)))
      );
    }
  }
}

/** `XSI_NIL` for `xsiNil`. */
function constantFor(value: string): string {
  return value.replace(/[A-Z]/g, '_$&').toUpperCase();
}
