import type { Limits } from '../errors/limits.js';
import type { Place } from '../errors/oxbind-error.js';
import type { Model } from '../model/model.js';
import { END, START, TEXT, type Token, type XmlCursor } from '../xml/cursor.js';
import type { ProblemLog } from './problem-log.js';
import type { RootFinder } from './root.js';
import { withAttribute, type Source } from './source.js';
import { Validator } from './validator.js';

/** A cursor that validates all that passes through it, skipped elements too. */
export class ValidatingCursor implements XmlCursor {
  localName = '';
  namespace = '';
  prefix = '';
  attributeCount = 0;
  readonly validator: Validator;

  constructor(
    readonly inner: XmlCursor,
    model: Model,
    limits: Limits,
    findRoot: RootFinder,
    log: ProblemLog,
  ) {
    const source: Source = {
      events: inner,
      context: { limits, resolvePrefix: (prefix) => inner.resolvePrefix(prefix) },
      isUnordered: false,
      isBeingRead: true,
      locate: (position, attribute) => withAttribute(inner.locate(position as number), attribute),
      hasEntity: (name) => inner.hasUnparsedEntity?.(name) ?? true,
    };
    this.validator = new Validator(model, findRoot, source, log.reporterFor(source));
  }

  next(): Token {
    return this.#pass(this.inner.next());
  }

  nextTag(): Token {
    return this.#pass(this.validator.mindsSpace() ? this.inner.next() : this.inner.nextTag());
  }

  #pass(token: Token): Token {
    const { validator } = this;
    if (token === START) this.takeStart();
    else if (token === END) validator.end();
    else if (token === TEXT) validator.text();
    else validator.finish();
    return token;
  }

  /** Takes up the START that the inner cursor is on. */
  takeStart(): void {
    const { inner } = this;
    this.localName = inner.localName;
    this.namespace = inner.namespace;
    this.prefix = inner.prefix;
    this.attributeCount = inner.attributeCount;
    this.validator.start();
  }

  skipElement(): void {
    for (let depth = 1; depth > 0;) {
      const token = this.nextTag();
      if (token !== TEXT) depth += token === START ? 1 : -1;
    }
  }

  lookAhead(): XmlCursor | undefined {
    return this.inner.lookAhead();
  }

  attributeLocalName(index: number): string {
    return this.inner.attributeLocalName(index);
  }

  attributeNamespace(index: number): string {
    return this.inner.attributeNamespace(index);
  }

  attributePrefix(index: number): string {
    return this.inner.attributePrefix(index);
  }

  attributeValue(index: number): string {
    return this.inner.attributeValue(index);
  }

  text(): string {
    return this.inner.text();
  }

  isBlank(): boolean {
    return this.inner.isBlank();
  }

  resolvePrefix(prefix: string): string | undefined {
    return this.inner.resolvePrefix(prefix);
  }

  namespacesInScope(): ReadonlyMap<string, string> {
    return this.inner.namespacesInScope();
  }

  position(): number {
    return this.inner.position();
  }

  locate(position: number): Place {
    return this.inner.locate(position);
  }
}
