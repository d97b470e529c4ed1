import { OxbindError } from '../../errors/oxbind-error.js';
import { XSI_NIL, XSI_TYPE } from '../../model/instances/values.js';
import type { TypeModel } from '../../model/types.js';
import { ByteRun } from '../../xml/byte-run.js';
import { linksSince, NO_DECLARATIONS, type Declarations } from '../../xml/declarations.js';
import type { PrefixChooser } from '../../xml/prefix-chooser.js';
import { QName } from '../../xml/qname.js';
import type { XmlSink } from '../../xml/sink.js';
import { TagWriter } from '../../xml/tag-writer.js';
import type { WriteSession } from '../session.js';
import { declarationsFor, offerAll, startRoot } from '../xml-namespaces.js';
import type { Markup, Step, Tag } from './tag.js';

/** An attribute of a start tag, without its closing quotation mark. */
const ATTRIBUTE = / [^ =]+="[^"]*(?=")/g;
/** Stands for the local name of a QName value. */
const ANY_NAME = 'x';
/** The most markups that are kept for one tag under the same declarations. They differ in the prefixes invented so far. */
const MOST_MARKUPS = 8;
const MOST_REMEMBERED_INVENTIONS = 64;

/**
 * Turns tags into markup for one document. It chooses no prefix itself: it plays a tag's steps to the same TagWriter
 * that the general engine uses, once, and remembers the result for as long as the same declarations are in scope.
 */
export class TagMarkups {
  /** The declarations that the chooser's bindings now stand for. */
  #bound: Declarations;
  #boundVersion = -1;

  constructor(
    private readonly session: WriteSession,
    private readonly chooser: PrefixChooser,
    /** The empty scope of these options. Markup is cached by scope, so other options never see this markup. */
    private readonly root: Declarations,
  ) {
    this.#bound = root;
  }

  /** The declarations in scope where the general engine now is. */
  current(): Declarations {
    const { changes, version } = this.chooser.bindings;
    if (version !== this.#boundVersion) this.#bound = this.#extend(this.root, changes);
    this.#boundVersion = version;
    return this.#bound;
  }

  /**
   * Gives the chooser the bindings that are in scope in generated code, which itself keeps only a pointer to its
   * declarations.
   */
  bind(scope: Declarations): void {
    const { bindings } = this.chooser;
    let shared = this.current();
    for (let link = scope; shared !== link;) {
      if (shared.length >= link.length) shared = shared.outer ?? this.root;
      else link = link.outer ?? this.root;
    }
    bindings.restore(shared.length);
    for (const { prefix, namespace } of linksSince(scope, shared)) bindings.bind(prefix, namespace);
    this.#bound = scope;
    this.#boundVersion = bindings.version;
  }

  /** `undefined` if the tag cannot be written, which the general engine will then report. */
  of(tag: Tag, scope: Declarations): Markup | undefined {
    const { chooser } = this;
    const known = tag.markups?.get(scope) ?? [];
    let markup: Markup | undefined;
    for (let index = 0; index < known.length && !markup; index++) {
      const { inventions } = known[index];
      if (!inventions || inventions.before === chooser.inventions) markup = known[index];
    }
    if (!markup) {
      markup = this.#make(tag.steps(), scope);
      if (!markup || chooser.inventions.count > MOST_REMEMBERED_INVENTIONS) return markup;
      (tag.markups ??= new WeakMap()).set(scope, [markup, ...known.slice(0, MOST_MARKUPS - 1)]);
    }
    if (markup.inventions) chooser.inventions = markup.inventions.after;
    tag.latestScope = scope;
    return (tag.latestMarkup = markup);
  }

  #extend(outer: Declarations, changes: readonly { prefix: string; namespace: string }[]): Declarations {
    let scope = outer;
    for (const { prefix, namespace } of changes) scope = scope.with(prefix, namespace, this.root);
    return scope;
  }

  #make(steps: readonly Step[], scope: Declarations): Markup | undefined {
    const { bindings, inventions } = this.chooser;
    const writer = new TagWriter(this.chooser, refuse);
    this.bind(scope);
    try {
      const textPrefix = this.#play(steps, writer);
      const text = writer.finish();
      const varying = steps.flatMap(({ kind }, index) =>
        kind === 'attribute' ? [steps[index - 1].kind === 'qualified'] : [],
      );
      const found = varying.length > 0 ? [...text.matchAll(ATTRIBUTE)].slice(-varying.length) : [];
      const head = text.slice(0, found.at(0)?.index);
      const inner = this.#extend(scope, bindings.changes.slice(scope.length));
      return {
        head: ByteRun.of(head),
        open: ByteRun.of(`${head}>`),
        close: ByteRun.of(writer.endTag),
        attributes: found.map(([start], index) => ByteRun.of(varying[index] ? withoutName(start) : start)),
        textPrefix,
        inner,
        inventions: inner === scope ? undefined : { before: inventions, after: this.chooser.inventions },
      };
    } catch (error) {
      if (error instanceof OxbindError) return undefined;
      throw error;
    } finally {
      bindings.restore(scope.length);
    }
  }

  /** Gives the prefix of a QName that no attribute took. */
  #play(steps: readonly Step[], writer: TagWriter): string {
    const [first, second] = steps;
    const name = (first as { name: QName }).name;
    const isRoot = second?.kind === 'root';
    if (!isRoot && second?.kind !== 'listed root') writer.start(name, false);
    let value = '';
    for (const step of steps) {
      if (step.kind === 'qualified') {
        value = writer.qualify(new QName(step.name.namespace, ANY_NAME, step.name.prefix));
      } else if (step.kind === 'attribute') {
        writer.attribute(step.name, value);
        value = '';
      } else if (step.kind === 'xsi:type') writer.attribute(XSI_TYPE, writer.qualify(step.name));
      else if (step.kind === 'xsi:nil') writer.attribute(XSI_NIL, 'true');
      else if (step.kind === 'declare') {
        for (const link of linksSince(step.declarations, NO_DECLARATIONS)) {
          writer.declare(link.prefix, link.namespace);
        }
      } else if (step.kind === 'ahead') {
        offerAll(writer, declarationsFor(this.session.settings, name, step.type));
      } else if ('type' in step) this.#startRoot(writer, name, step.type, isRoot);
    }
    return withoutName(value);
  }

  #startRoot(writer: TagWriter, name: QName, type: TypeModel | undefined, isRoot: boolean): void {
    const sink: Pick<XmlSink, 'startElement' | 'offer' | 'attribute'> = {
      startElement: (element) => writer.start(element, isRoot),
      offer: (prefix, namespace) => writer.offer(prefix, namespace),
      attribute: (attribute, value) => writer.attribute(attribute, value),
    };
    startRoot({ sink, session: this.session }, name, type);
  }
}

function withoutName(text: string): string {
  return text.slice(0, -ANY_NAME.length);
}

function refuse(message: string): never {
  throw new OxbindError({ code: 'INVALID_VALUE', message });
}
