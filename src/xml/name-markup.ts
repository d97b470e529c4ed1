import { describeValue } from '../errors/wording.js';
import { isNCName } from './names.js';
import { XMLNS_NAMESPACE } from './namespaces.js';
import type { QName } from './qname.js';

/** The pieces of markup for a name, cached for the prefix that it last had. */
export class NameMarkup {
  /** The version of the bindings under which `prefix` was chosen. */
  version = 0;
  tagStart = '';
  endTag = '';
  attributeStart = '';
  #prefix: string | undefined = undefined;

  constructor(readonly name: QName) {}

  use(prefix: string, version: number): void {
    this.version = version;
    if (prefix === this.#prefix) return;
    const text = prefixed(prefix, this.name.localName);
    this.#prefix = prefix;
    // Unlike +, join gives flat strings, which are cheaper to copy into the output.
    this.tagStart = ['<', text].join('');
    this.endTag = ['</', text, '>'].join('');
    this.attributeStart = [' ', text, '="'].join('');
  }
}

/** Elements and attributes are kept apart, since one name may take a different prefix as each. */
export const elementMarkup = /* @__PURE__ */ new WeakMap<QName, NameMarkup>();
export const attributeMarkup = /* @__PURE__ */ new WeakMap<QName, NameMarkup>();

/** `prefix:local`, or `local`. */
export function prefixed(prefix: string, localName: string): string {
  return prefix === '' ? localName : `${prefix}:${localName}`;
}

/** Why a name cannot be written, if it cannot. */
export function nameFault(name: QName, isAttribute = false): string | undefined {
  if (typeof name?.localName !== 'string' || typeof name.namespace !== 'string') {
    return `Found ${describeValue(name)} as a name; expected a QName`;
  }
  const { namespace, localName } = name;
  if (!isNCName(localName)) return `${describeValue(localName)} is not a legal local name in XML`;
  const isDeclaration =
    namespace === XMLNS_NAMESPACE || (isAttribute && namespace === '' && localName === 'xmlns');
  return isDeclaration ? `The name ${name.toString()} is reserved for namespace declarations` : undefined;
}
