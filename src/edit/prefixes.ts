import { fail } from '../errors/oxbind-error.js';
import { quote } from '../errors/wording.js';
import { prefixed } from '../xml/name-markup.js';
import { encodingFault, type OutputEncoding } from '../xml/output-encoding.js';
import { PrefixChooser } from '../xml/prefix-chooser.js';
import { QName } from '../xml/qname.js';
import type { Scope } from '../xml/scope.js';
import type { SourceElement } from './source.js';
import type { StartTag } from './start-tag.js';
import type { TextStyle } from './text-patch.js';

/** A chooser that has the prefixes in scope at some place in the source, and prefers them to those of the mapping. */
export function chooserIn(scope: Scope, preferred: ReadonlyMap<string, string>): PrefixChooser {
  const wishes = new Map(preferred);
  for (const [prefix, namespace] of scope) wishes.set(namespace, scope.get('') === namespace ? '' : prefix);
  const chooser = new PrefixChooser(wishes);
  for (const [prefix, namespace] of scope) chooser.bindings.bind(prefix, namespace);
  return chooser;
}

/** The name without its preferred prefix, if its namespace has a prefix in scope already. */
export function inScope(name: QName, chooser: PrefixChooser): QName {
  return chooser.boundForElement(name) === undefined ? name : new QName(name.namespace, name.localName);
}

/** The default namespace, and each prefix that some markup seems to use. Any word before a colon counts. */
export function bindingsUsedIn(markup: string, scope: Scope): Scope {
  const used = new Map([['', scope.get('') ?? '']]);
  for (const [prefix] of markup.matchAll(/(?<![\w.\x80-\uffff-])[\w.\x80-\uffff-]+(?=:)/g)) {
    const namespace = scope.get(prefix);
    if (namespace !== undefined) used.set(prefix, namespace);
  }
  return used;
}

export function checkName(name: string, encoding: OutputEncoding): string {
  const fault = encodingFault(name, encoding, 'The name');
  return fault === undefined ? name : fail('INVALID_VALUE', fault);
}

/** Prefixes for new names on a tag of the source. It never rebinds one, since the element's content may use it. */
export class TagPrefixes {
  readonly #chooser: PrefixChooser;

  constructor(
    private readonly element: SourceElement,
    private readonly tag: StartTag,
    private readonly style: TextStyle,
    preferred: ReadonlyMap<string, string>,
  ) {
    this.#chooser = chooserIn(element.scope, preferred);
  }

  forAttribute(name: QName): string {
    const bound = this.#chooser.boundForAttribute(name);
    const prefix = bound ?? this.#chooser.forAttribute(name);
    checkName(prefixed(prefix, name.localName), this.style.encoding);
    if (bound === undefined) this.tag.add(`xmlns:${prefix}`, name.namespace, this.style);
    return prefix;
  }

  /** The text of an element's name, or of a name that is a value. */
  qualify(name: QName): string {
    const bound = this.#chooser.boundForElement(name);
    if (bound === undefined && name.namespace === '') {
      this.element.refuse(
        `the name ${quote(name.localName)} is in no namespace, but there is a default one here`,
      );
    }
    return prefixed(bound ?? this.forAttribute(name), name.localName);
  }

  /** Declares a prefix that a text relies on, unless it is in scope. */
  declare(prefix: string, namespace: string): void {
    const { bindings } = this.#chooser;
    const bound = bindings.namespaceOf(prefix);
    if (bound === namespace) return;
    if (bound !== undefined) {
      this.element.refuse(`the prefix ${quote(prefix)} stands for another namespace here`);
    }
    bindings.bind(prefix, namespace);
    this.tag.add(`xmlns:${checkName(prefix, this.style.encoding)}`, namespace, this.style);
  }
}
