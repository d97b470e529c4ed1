import { fail } from '../errors/oxbind-error.js';
import { quote } from '../errors/wording.js';
import { Bindings } from './bindings.js';
import { isNCName } from './names.js';
import { XSD_NAMESPACE, XSI_NAMESPACE } from './namespaces.js';
import type { QName } from './qname.js';
import { bindingFault, EMPTY_SCOPE } from './scope.js';

/** The prefixes that a document has invented, newest first. Besides the bindings and the preferences, only they bear on a choice. */
export interface Inventions {
  /** The number in the next prefix to try. */
  readonly count: number;
  readonly namespace?: string;
  readonly prefix?: string;
  readonly earlier?: Inventions;
}

const NO_INVENTIONS: Inventions = { count: 0 };

/** The prefixes in each map of preferences that has been checked already. */
const reservedBy = /* @__PURE__ */ new WeakMap<object, ReadonlySet<string>>();

/** Picks the prefixes of one start tag after another, and binds those that are new. */
export class PrefixChooser {
  readonly bindings = new Bindings();
  /** The compiled writer sets this to what a tag that it has remembered would have made it. */
  inventions = NO_INVENTIONS;
  /** A prefix is pinned while a declaration or value of the current tag relies on it. This counts how many do. */
  #pins: Map<string, number> | undefined = undefined;
  readonly #reserved: ReadonlySet<string>;
  /** An index of the inventions up to `#indexed`. */
  #invented: Map<string | undefined, string | undefined> | undefined = undefined;
  #indexed = NO_INVENTIONS;

  constructor(private readonly preferred: ReadonlyMap<string, string> = EMPTY_SCOPE) {
    this.#reserved = reservedBy.get(preferred) ?? reserve(preferred);
  }

  startTag(): void {
    this.#pins = undefined;
  }

  pin(prefix: string): void {
    (this.#pins ??= new Map()).set(prefix, (this.#pins.get(prefix) ?? 0) + 1);
  }

  unpin(prefix: string): void {
    this.#pins?.set(prefix, (this.#pins.get(prefix) ?? 1) - 1);
  }

  /** Binds a prefix for the rest of the tag, unless it is pinned to something else. Tells whether it did. */
  claim(prefix: string, namespace: string): boolean {
    if (this.#pins?.get(prefix) && !this.#isBound(prefix, namespace)) return false;
    this.bindings.bind(prefix, namespace);
    return true;
  }

  /** Whether a prefix that is offered would be declared. A root takes even a second prefix for a namespace. */
  takesOffer(prefix: string, namespace: string, isRoot: boolean): boolean {
    if (prefix === '') return isRoot && this.#isBound('', '');
    if (!this.#isUnbound(prefix)) return false;
    return isRoot || (!this.#isBound('', namespace) && this.bindings.prefixOf(namespace) === undefined);
  }

  forElement(name: QName, isRoot: boolean): string {
    const { namespace } = name;
    if (namespace === '') return this.#bind('', '');
    const inScope = this.boundForElement(name);
    if (inScope !== undefined) return inScope;
    const preferred = this.preferred.get(namespace);
    const hasNoWish = preferred === undefined && name.prefix === '';
    const wantsDefault = preferred === '' || (isRoot && hasNoWish);
    return wantsDefault && this.claim('', namespace) ? '' : this.forAttribute(name);
  }

  /** An attribute needs a real prefix, since the default namespace does not apply to it. */
  forAttribute(name: QName): string {
    const inScope = this.boundForAttribute(name);
    if (inScope !== undefined) return inScope;
    const { namespace, prefix: own } = name;
    const preferred = this.preferred.get(namespace);
    const wishes = [preferred, own, customaryPrefix(namespace), this.#inventedFor(namespace)];
    const wish = wishes.find((prefix) =>
      prefix === preferred ? this.#isUnbound(prefix) : this.#isFree(prefix, namespace),
    );
    return this.#bind(wish ?? this.#invent(namespace), namespace);
  }

  /** The prefix of a QName value, or `undefined` if it has no namespace while the tag needs a default one. */
  forValue(name: QName): string | undefined {
    const { namespace, prefix: own } = name;
    if (namespace === '') return this.claim('', '') ? '' : undefined;
    const wish = this.preferred.get(namespace) ?? own;
    if (this.#isBound(wish, namespace)) return wish;
    const keepsOwn = own !== '' && wish === own && declarationFault(own, namespace) === undefined;
    return keepsOwn && this.claim(own, namespace) ? own : this.forAttribute(name);
  }

  /** The prefix that `forElement` gives if it needs no declaration. */
  boundForElement({ namespace, prefix: own }: QName): string | undefined {
    if (namespace === '') return this.#isBound('', '') ? '' : undefined;
    const preferred = this.preferred.get(namespace);
    if (this.#isBound(preferred, namespace)) return preferred;
    if (this.#isBound(own, namespace)) return own;
    return this.#isBound('', namespace) ? '' : this.bindings.prefixOf(namespace);
  }

  boundForAttribute({ namespace, prefix: own }: QName): string | undefined {
    if (namespace === '') return '';
    const preferred = this.preferred.get(namespace);
    if (preferred && this.#isBound(preferred, namespace)) return preferred;
    return own && this.#isBound(own, namespace) ? own : this.bindings.prefixOf(namespace);
  }

  #bind(prefix: string, namespace: string): string {
    this.bindings.bind(prefix, namespace);
    return prefix;
  }

  #isBound(prefix: string | undefined, namespace: string): boolean {
    return prefix !== undefined && this.bindings.namespaceOf(prefix) === namespace;
  }

  #isUnbound(prefix: string | undefined): boolean {
    return prefix !== undefined && this.bindings.namespaceOf(prefix) === undefined;
  }

  #isFree(prefix: string | undefined, namespace: string): boolean {
    if (prefix === undefined || !this.#isUnbound(prefix)) return false;
    return !this.#reserved.has(prefix) && declarationFault(prefix, namespace) === undefined;
  }

  #invent(namespace: string): string {
    let { count } = this.inventions;
    let prefix;
    do prefix = `ns${count++}`;
    while (!this.#isUnbound(prefix) || this.#reserved.has(prefix));
    this.inventions = { count, namespace, prefix, earlier: this.inventions };
    return prefix;
  }

  /** The prefix that was last invented for a namespace. */
  #inventedFor(namespace: string): string | undefined {
    const fresh: Inventions[] = [];
    for (let each = this.inventions; each !== this.#indexed && each.earlier; each = each.earlier) {
      fresh.push(each);
    }
    for (const each of fresh.reverse()) (this.#invented ??= new Map()).set(each.namespace, each.prefix);
    this.#indexed = this.inventions;
    return this.#invented?.get(namespace);
  }
}

function reserve(preferred: ReadonlyMap<string, string>): ReadonlySet<string> {
  for (const [namespace, prefix] of preferred) {
    const fault = namespace === '' ? undefined : declarationFault(prefix, namespace);
    if (fault !== undefined) fail('INVALID_OPTION', fault);
  }
  const reserved = new Set(preferred.values());
  reservedBy.set(preferred, reserved);
  return reserved;
}

/** Why a prefix cannot be declared for a namespace, if it cannot. */
export function declarationFault(prefix: string, namespace: string): string | undefined {
  if (prefix !== '' && !isNCName(prefix)) return `${quote(prefix)} is not a legal prefix in XML`;
  return bindingFault(prefix, namespace);
}

function customaryPrefix(namespace: string): string | undefined {
  return namespace === XSI_NAMESPACE ? 'xsi' : namespace === XSD_NAMESPACE ? 'xsd' : undefined;
}
