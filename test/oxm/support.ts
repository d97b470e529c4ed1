import { createDynamicContext, OxbindError } from 'oxbind';

export const STRING = 'type="java.lang.String"';
export const LIST = 'container-type="java.util.List"';
export const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';

/** A mapping file of the package `shop`. `body` starts on line 2. */
export function bindings(body, attributes = 'package-name="shop"') {
  return `<xml-bindings xmlns="http://www.eclipse.org/eclipselink/xsds/persistence/oxm" ${attributes}>\n${body}</xml-bindings>`;
}

export function javaType(name, properties, children = '', attributes = '') {
  return `<java-type name="${name}" ${attributes}>${children}<java-attributes>${properties}</java-attributes></java-type>`;
}

export function javaTypes(...types) {
  return `<java-types>${types.join('')}</java-types>`;
}

/** A file whose first type is `shop.Item`, with the root element `item`. */
export function item(properties, others = '', settings = '') {
  return bindings(settings + javaTypes(javaType('Item', properties, '<xml-root-element/>'), others));
}

export function binder(context) {
  return {
    context,
    read: (input, options = {}, type = undefined) =>
      context.createUnmarshaller(options).unmarshal(input, type),
    xml: (value, options = {}) => context.createMarshaller({ fragment: true, ...options }).marshal(value),
    json: (value, options = {}) =>
      JSON.parse(context.createMarshaller({ format: 'json', includeRoot: false, ...options }).marshal(value)),
  };
}

export function dynamic(oxm, options = {}) {
  return binder(createDynamicContext({ oxm, ...options }));
}

export function errorOf(action) {
  try {
    action();
  } catch (error) {
    if (error instanceof OxbindError) return error;
    throw error;
  }
  throw new Error('Nothing was refused');
}
