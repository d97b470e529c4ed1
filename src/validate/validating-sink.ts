import type { Limits } from '../errors/limits.js';
import type { Model } from '../model/model.js';
import { Bindings } from '../xml/bindings.js';
import { PathStep } from '../xml/path-step.js';
import type { QName } from '../xml/qname.js';
import type { XmlSink } from '../xml/sink.js';
import { HeldEvents } from './held-events.js';
import type { ProblemLog } from './problem-log.js';
import type { RootFinder } from './root.js';
import { withAttribute, type Source } from './source.js';
import { Validator } from './validator.js';

/** A sink that validates all that it passes on to another. With no other, it only validates. */
export class ValidatingSink implements XmlSink {
  private readonly validator: Validator;
  private readonly events: HeldEvents<PathStep>;
  /** Those that values may use. The prefixes of names are the other sink's business. */
  private readonly bindings = new Bindings();
  private readonly checkpoints: number[] = [];
  /** The names that were qualified since the last attribute, each with its prefixed text. */
  private qualified: [name: QName, text: string][] = [];
  /** The attributes of the open tag that are just names, by index. */
  private readonly namesAt = new Map<number, [name: QName, text: string][]>();
  private ownPrefixes = 0;
  private isTagOpen = false;

  constructor(
    private readonly inner: XmlSink | undefined,
    model: Model,
    limits: Limits,
    findRoot: RootFinder,
    log: ProblemLog,
    parent: PathStep = new PathStep(),
  ) {
    this.events = new HeldEvents(parent);
    const source: Source = {
      events: this.events,
      context: {
        limits: { ...limits, maxDigits: Infinity },
        resolvePrefix: (prefix) => this.bindings.namespaceOf(prefix),
      },
      isUnordered: false,
      isBeingRead: false,
      locate: (position, attribute) => withAttribute({ path: (position as PathStep).path() }, attribute),
      hasEntity: () => true,
    };
    this.validator = new Validator(model, findRoot, source, log.reporterFor(source));
  }

  startElement(name: QName): void {
    this.closeTag();
    this.inner?.startElement(name);
    this.events.startTag(name, this.events.current.enter(name.localName));
    this.checkpoints.push(this.bindings.checkpoint);
    this.isTagOpen = true;
  }

  declare(prefix: string, namespace: string): void {
    this.inner?.declare(prefix, namespace);
    this.bindings.bind(prefix, namespace);
  }

  offer(prefix: string, namespace: string): void {
    this.inner?.offer(prefix, namespace);
    if (this.bindings.namespaceOf(prefix) === undefined) this.bindings.bind(prefix, namespace);
  }

  qualify(name: QName): string {
    const text = this.inner ? this.inner.qualify(name) : this.prefixed(name);
    this.bindings.bind(prefixIn(text), name.namespace);
    this.qualified.push([name, text]);
    return text;
  }

  implyType(name: QName): void {
    this.events.impliedType = name;
  }

  attribute(name: QName, value: string): void {
    this.inner?.attribute(name, value);
    const index = this.events.attributes.push({ name, value }) - 1;
    if (this.qualified.length === 0) return;
    if (value === this.qualified.map(([, text]) => text).join(' ')) this.namesAt.set(index, this.qualified);
    this.qualified = [];
  }

  text(text: string): void {
    this.inner?.text(text);
    this.content(text);
  }

  cdata(text: string): void {
    this.inner?.cdata(text);
    this.content(text);
  }

  preserveSpace(): void {
    this.inner?.preserveSpace();
  }

  endElement(): void {
    this.closeTag();
    this.validator.end();
    this.inner?.endElement();
    this.bindings.restore(this.checkpoints.pop() ?? 0);
    this.events.current = this.events.current.leave();
  }

  /** At the end of the document. */
  finish(): void {
    this.validator.finish();
  }

  path(): string {
    return this.events.current.path();
  }

  private content(text: string): void {
    if (this.qualified.length > 0) this.qualified = [];
    if (text === '') return;
    this.closeTag();
    this.events.characters = text;
    this.validator.text();
  }

  private closeTag(): void {
    if (!this.isTagOpen) return;
    this.isTagOpen = false;
    if (this.namesAt.size > 0) this.reprefixNames();
    this.validator.start();
  }

  /** A later value of the tag may have taken a name's prefix. The writer then gives the name another, and so must we. */
  private reprefixNames(): void {
    const { attributes } = this.events;
    for (const [index, names] of this.namesAt) {
      const texts = names.map(([name, text]) => {
        if (this.bindings.namespaceOf(prefixIn(text)) === name.namespace) return text;
        const fresh = this.prefixed(name);
        this.bindings.bind(prefixIn(fresh), name.namespace);
        return fresh;
      });
      attributes[index] = { name: attributes[index].name, value: texts.join(' ') };
    }
    this.namesAt.clear();
  }

  private prefixed({ namespace, localName }: QName): string {
    if (namespace === '') return localName;
    return `${this.bindings.prefixOf(namespace) ?? `q${++this.ownPrefixes}`}:${localName}`;
  }
}

function prefixIn(text: string): string {
  return text.slice(0, Math.max(text.indexOf(':'), 0));
}
