import { createDynamicContext, OxbindError } from 'oxbind';
import { XSI } from '../support/binding.js';

const XS = 'xmlns:xs="http://www.w3.org/2001/XMLSchema"';

/** The problems that an action throws as a failed validation; none if it succeeds. */
export function problemsOf(action) {
  try {
    action();
    return [];
  } catch (error) {
    if (error instanceof OxbindError && error.code === 'VALIDATION_FAILED') return error.problems;
    throw error;
  }
}

export const summaryOf = (action) => problemsOf(action).map(({ path, message }) => `${path}: ${message}`);

/** A schema of these declarations, with ways to check documents that may use `xsi` and `xs` undeclared. */
export function schema(declarations, attributes = '') {
  const context = createDynamicContext({ xsd: `<xs:schema ${XS} ${attributes}>${declarations}</xs:schema>` });
  const read = (xml, options = {}) =>
    context
      .createUnmarshaller({ validate: true, ...options })
      .unmarshal(xml.replace(/<[^\s/>!?]+/, `$& ${XSI} ${XS}`));
  const readJson = (json, options = {}) =>
    context
      .createUnmarshaller({ validate: true, format: 'json', ...options })
      .unmarshal(typeof json === 'string' ? json : JSON.stringify(json));
  return {
    context,
    read,
    readJson,
    check: (xml, options = {}) => summaryOf(() => read(xml, options)),
    checkJson: (json, options = {}) => summaryOf(() => readJson(json, options)),
  };
}

/** The element `r`, of a complex type with this content. */
export const root = (content, constraints = '') =>
  `<xs:element name="r"><xs:complexType>${content}</xs:complexType>${constraints}</xs:element>`;

export const element = (name, attributes = '') =>
  `<xs:element name="${name}" ${/type=/.test(attributes) ? '' : 'type="xs:string"'} ${attributes}/>`;

export const sequence = (...particles) => `<xs:sequence>${particles.join('')}</xs:sequence>`;
