import { marshal, OxbindError, unmarshal } from 'oxbind';

export const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';
export const XSD = 'xmlns:xs="http://www.w3.org/2001/XMLSchema"';

export const make = <T extends object>(type: new () => T, values: Partial<T> = {}) =>
  Object.assign(new type(), values);

/** XML without its declaration, nor the declarations of `xsi` and `xs`. */
export const toXml = (value, options = {}) =>
  marshal(value, { fragment: true, ...options })
    .replaceAll(` ${XSI}`, '')
    .replaceAll(` ${XSD}`, '');

export const toJson = (value, options = {}) =>
  JSON.parse(marshal(value, { format: 'json', includeRoot: false, ...options }));

/** Reads XML that may use `xsi` and `xs` without declaring them. */
export const fromXml = (xml, type, options = {}) =>
  unmarshal<never>(xml.replace(/^<[^\s/>]+/, `$& ${XSI} ${XSD}`), type, options);

export const fromJson = (json, type, options = {}) =>
  unmarshal<never>(JSON.stringify(json), type, { format: 'json', includeRoot: false, ...options });

/** Asserts that a value is written as this XML and this JSON, and that both read back equal to it. */
export function expectBinding(value, xml, json, options = {}) {
  expect(toXml(value, options)).toBe(xml);
  expect(fromXml(xml, value.constructor, options)).toEqual(value);
  expect(toJson(value, options)).toEqual(json);
  expect(fromJson(json, value.constructor, options)).toEqual(value);
}

export function errorOf(action): OxbindError {
  try {
    action();
  } catch (error) {
    if (error instanceof OxbindError) return error;
    throw error;
  }
  throw new Error('Expected an OxbindError, but nothing was thrown');
}
