import type { Model } from '../model/model.js';
import { XSI_NAMESPACE } from '../xml/namespaces.js';
import { PathTracker } from '../xml/path-tracker.js';
import { declarationFault, PrefixChooser } from '../xml/prefix-chooser.js';
import { QName } from '../xml/qname.js';
import type { XmlSink } from '../xml/sink.js';
import { namespacesWithinAll, type Declaration } from './xml-namespaces.js';

/**
 * Finds all the namespaces of a document, so that its root can declare them. The objects are written to this sink
 * first, which keeps one name for each namespace and prefix.
 */
export class NamespaceSurvey implements XmlSink {
  readonly paths = new PathTracker();
  readonly #elements = new Map<string, QName>();
  readonly #attributes = new Map<string, QName>();
  readonly #values = new Map<string, QName>();
  readonly #declared = new Map<string, string>();
  /** `ownDefault` is set inside an `XmlNode`, which keeps its default namespace because its text may rely on it. */
  readonly #open: { readonly name: QName; ownDefault: string | undefined }[] = [];

  /** A stream cannot be walked twice, so its root declares whatever the mapping could need. */
  static ofModel({ types, elements }: Model): NamespaceSurvey {
    const survey = new NamespaceSurvey();
    const { qualified, ofAttributes, unqualifiedElements } = namespacesWithinAll(types.values());
    const subtypes = [...types.values()].flatMap(({ base, xmlName }) => (base && xmlName ? [xmlName] : []));
    for (const namespace of unqualifiedElements ? ['', ...qualified] : qualified) {
      note(survey.#elements, new QName(namespace, 'any'));
    }
    for (const { name } of elements.values()) note(survey.#elements, name);
    for (const name of subtypes) survey.qualify(name);
    for (const namespace of [...ofAttributes, XSI_NAMESPACE]) survey.attribute(new QName(namespace, 'any'));
    return survey;
  }

  /** The declarations for a root of this name, starting with those that it would have had anyway. */
  declarations(
    root: QName,
    preferred: ReadonlyMap<string, string>,
    given: readonly Declaration[],
  ): Declaration[] {
    const chooser = new PrefixChooser(preferred);
    const { bindings } = chooser;
    const bind = ([prefix, namespace]: Declaration): void => {
      if (bindings.namespaceOf(prefix) === undefined) bindings.bind(prefix, namespace);
    };
    const isUnqualified = [...this.#elements.values(), ...this.#values.values()].some(
      ({ namespace }) => !namespace,
    );
    chooser.forElement(root, !isUnqualified);
    given.forEach(bind);
    [...this.#declared].forEach(bind);
    for (const name of this.#values.values()) {
      for (const { prefix } of bindings.changes) chooser.pin(prefix);
      chooser.forValue(name);
    }
    for (const name of this.#elements.values()) {
      if (chooser.boundForElement(name) === undefined) chooser.forAttribute(name);
    }
    for (const name of this.#attributes.values()) chooser.forAttribute(name);
    return bindings.since(0);
  }

  startElement(name: QName): void {
    this.paths.enter(name.localName);
    this.#open.push({ name, ownDefault: this.#open.at(-1)?.ownDefault });
  }

  endElement(): void {
    this.paths.leave();
    const element = this.#open.pop();
    if (element && element.name.namespace !== (element.ownDefault || undefined)) {
      note(this.#elements, element.name);
    }
  }

  declare(prefix: string, namespace: string): void {
    if (prefix === '') this.#open[this.#open.length - 1].ownDefault = namespace;
    else if (!this.#declared.has(prefix) && declarationFault(prefix, namespace) === undefined) {
      this.#declared.set(prefix, namespace);
    }
  }

  qualify(name: QName): string {
    note(this.#values, name);
    return name.localName;
  }

  attribute(name: QName): void {
    note(this.#attributes, name);
  }

  offer(): void {}
  text(): void {}
  cdata(): void {}
  preserveSpace(): void {}
}

function note(names: Map<string, QName>, name: QName): void {
  names.set(`${name.prefix} ${name.namespace}`, name);
}
