import { NO_PREFIXES } from '../datatypes/codecs/codec.js';
import type { Datatype } from '../datatypes/datatype.js';
import { derivesFrom } from '../datatypes/relations.js';
import { fail } from '../errors/oxbind-error.js';
import type { OutputElement } from '../marshal/elements.js';
import { WriteSession } from '../marshal/session.js';
import { simpleTypeNamed, XSI_NIL, XSI_TYPE } from '../model/instances/values.js';
import type { Settings } from '../settings/settings.js';
import { withReferences } from '../xml/output-encoding.js';
import type { PrefixChooser } from '../xml/prefix-chooser.js';
import type { QName } from '../xml/qname.js';
import type { Scope } from '../xml/scope.js';
import { TagWriter } from '../xml/tag-writer.js';
import { decodeUtf8 } from '../xml/utf8.js';
import type { Comparer } from './align.js';
import { ChildrenPatch } from './children-patch.js';
import { ElementPatch } from './element-patch.js';
import { COMPACT, type Indentation } from './indentation.js';
import type { Located, Origins } from './origins.js';
import { bindingsUsedIn, checkName, chooserIn, inScope } from './prefixes.js';
import { Content, Recorder, withPrefixes, type Written, type WrittenAttribute } from './recorder.js';
import type { SavedFile } from './saved-file.js';
import type { Source, SourceElement, Splice } from './source.js';
import { StartTag } from './start-tag.js';
import { markupOf, type TextStyle } from './text-patch.js';

/** Turns the differences between old and new elements into splices of the source, for one call of `toBytes`. */
export class Patcher implements Comparer {
  readonly #recorder: Recorder;
  readonly #choosers = new Map<Scope, PrefixChooser>();
  /** The place of an error: the innermost element of the source, and the names of the new elements inside it. */
  #place: SourceElement | undefined = undefined;
  #newNames: string[] = [];

  constructor(
    readonly settings: Settings,
    private readonly source: Source,
    readonly origins: Origins,
    private readonly file: SavedFile,
  ) {
    this.#recorder = new Recorder(new WriteSession(settings));
  }

  get style(): TextStyle {
    return { encoding: this.file.encoding, lineEnd: this.source.lineEnd };
  }

  /** The whole document in UTF-8, or `undefined` if it stays as it is. `now` holds the new root element. */
  patchDocument(now: Content): Uint8Array | undefined {
    const splices: Splice[] = [];
    const [{ root }, [after]] = [this.origins, now.elements()];
    try {
      this.update(root, after, root.source as SourceElement, splices);
    } catch (error) {
      const recorder =
        [this.#recorder, this.origins.recorder].find(({ path }) => path.length > 0) ?? this.#recorder;
      const path = [
        this.#place && this.source.placeOf(this.#place).path,
        ...this.#newNames,
        ...recorder.path,
      ];
      throw recorder.session.explain(error, path.join('/'));
    }
    return splices.length > 0 ? this.source.spliced(splices) : undefined;
  }

  /** Makes an element of the source, which `old` was read from, into `now`. */
  update(old: Written, now: Written, source: SourceElement, splices: Splice[]): void {
    const { snapshot } = old;
    if (snapshot && snapshot.object === now.element?.value && old.key === now.key) {
      if (!snapshot.isChanged) return;
      if (snapshot.hasSameValues && !this.#hasCallback(now) && this.#updateInside(old, source, splices)) {
        return;
      }
    }
    const patch = this.#patchOf(source);
    patch.finish(splices, this.#patch(patch, old, now));
  }

  /** The same for an element of the source that no old element stands for. */
  adopt(now: Written, source: SourceElement, splices: Splice[]): void {
    const content = Object.assign(new Content(), { layout: now.content?.layout });
    // No old value is known for this element. U+0000 equals no real text, so the text is always replaced.
    if (!content.layout) content.children.push('\0');
    this.update({ ...now, content }, now, source, splices);
  }

  /** The text of an element that is inserted among the children of `parent`. `old` is given if it moves there. */
  markup(now: Written, old: Written | undefined, parent: SourceElement, indentation: Indentation): string {
    let chooser = this.#choosers.get(parent.scope);
    if (!chooser) {
      this.#choosers.set(parent.scope, (chooser = chooserIn(parent.scope, this.settings.prefixes)));
    }
    return this.#markup(now, old, chooser, indentation);
  }

  signature(written: Written, container = this.#recorder.session.passing.at(-1)): string {
    const { name, element, content, snapshot } = written;
    const { recorder } = this.origins;
    const isNew = !content && !snapshot;
    const object = isNew ? (element?.value as object) : container;
    const { attributes, children } = isNew
      ? recorder.contentIn(container, element as OutputElement)
      : this.origins.contentOf(written);
    if (isNew) recorder.session.passing.push(object as object);
    const inner = children.map((child) =>
      typeof child === 'string' ? child : this.signature(child, object),
    );
    if (isNew) recorder.session.passing.pop();
    const pairs = attributes.map((attribute) => `${attribute.name}\x01${attribute.value}`).sort();
    return `\x02${name}\x01${pairs.join('\x01')}\x03${inner.join('')}\x04`;
  }

  wasRead({ content, element }: Written): boolean {
    return !content && this.origins.find(element?.value)?.source !== undefined;
  }

  /** A short cut for an object that only holds changed ones. Gives `false` if one of those is not in the source. */
  #updateInside(old: Written, source: SourceElement, splices: Splice[]): boolean {
    const changed = this.origins.changedIn(old, source);
    if (!changed) return false;
    const { passing } = this.#recorder.session;
    passing.push(old.snapshot?.object as object);
    for (const child of changed) {
      const element = { ...(child.element as OutputElement), value: child.snapshot?.object };
      const now = { ...child, element, snapshot: undefined, source: undefined };
      this.update(child, now, child.source as SourceElement, splices);
    }
    passing.pop();
    return true;
  }

  /** Tells whether the element is left with nothing inside, and is to be one tag. */
  #patch(patch: ElementPatch, old: Written, now: Written): boolean {
    const [outer, outerNames] = [this.#place, this.#newNames];
    [this.#place, this.#newNames] = [patch.source, []];
    const before = this.origins.locatedIn(old, patch.source);
    const closes = this.#inside(now, (after) => {
      // The callback may have changed the objects inside.
      if (this.#hasCallback(now)) old.snapshot?.refresh(this.origins.recorder);
      if (!old.name.equals(now.name)) {
        patch.tag.name = checkName(patch.prefixes.qualify(now.name), this.style.encoding);
      }
      if (old.repeats) this.#patchRepeatedTags(patch, old.repeats, before.content, after);
      else this.#patchTag(patch, before.content, after, now.element);
      if (after.isNil && !before.content.isNil && after.children.length === 0) return this.#clear(patch);
      this.#patchContent(patch, before, after, now.element);
      return false;
    });
    [this.#place, this.#newNames] = [outer, outerNames];
    return closes;
  }

  #patchContent(
    patch: ElementPatch,
    before: Located,
    after: Content,
    element: OutputElement | undefined,
  ): void {
    const type = after.layout ? after.layout.text?.value : element?.type;
    const isPadded =
      type?.kind === 'reference' ||
      (type?.kind === 'simple' && (type.type as Datatype).codec.whiteSpace === 'collapse');
    new ChildrenPatch(this, patch, before, after).run(isPadded);
    // The source may have a nil element that only held a place.
    const mayBeNil =
      patch.splices.length > 0 &&
      after.attribute(XSI_NIL) === undefined &&
      patch.source.tagText.includes(':nil');
    if (mayBeNil && /true|1/.test(patch.tag.valueOf(XSI_NIL) ?? '')) {
      patch.tag.remove(XSI_NIL);
    }
  }

  #patchTag(patch: ElementPatch, before: Content, after: Content, element: OutputElement | undefined): void {
    const values = new Map(before.attributes.map(({ name, value }) => [name.toString(), value]));
    const keepsType = element !== undefined && this.#keepsType(before, after, element);
    for (const [prefix, namespace] of after.declarations) {
      const isKnown = before.declarations.some((old) => old[0] === prefix && old[1] === namespace);
      if (prefix !== '' && !isKnown) patch.prefixes.declare(prefix, namespace);
    }
    for (const { name, value } of after.attributes) {
      const old = values.get(name.toString());
      values.delete(name.toString());
      if (old === value || (keepsType && name.equals(XSI_TYPE))) continue;
      const text = patch.qualified(value);
      if (patch.tag.valueOf(name) === text) continue;
      patch.tag.set(name, text, this.style, () => patch.prefixes.forAttribute(name));
    }
    for (const { name } of before.attributes) {
      if (values.has(name.toString()) && !(keepsType && name.equals(XSI_TYPE))) patch.tag.remove(name);
    }
  }

  /** An attribute changes on the occurrences of a grouping element that have it. A new one goes on the first. */
  #patchRepeatedTags(
    first: ElementPatch,
    repeats: readonly SourceElement[],
    before: Content,
    after: Content,
  ): void {
    if (after.isNil && !before.isNil) {
      first.source.refuse(`${first.source.localName} occurs twice, so it cannot be nil`);
    }
    if (before.attributes.length + after.attributes.length === 0) return;
    const patches = [first, ...repeats.map((source) => this.#patchOf(source))];
    const has = ({ tag }: ElementPatch, name: QName): boolean => tag.valueOf(name) !== undefined;
    const isNew = (name: QName): boolean => !patches.some((patch) => has(patch, name));
    for (const patch of patches) {
      const isOwn = ({ name }: WrittenAttribute): boolean =>
        has(patch, name) || (patch === first && isNew(name));
      const [old, now] = [before, after].map(({ attributes }) =>
        Object.assign(new Content(), { attributes: attributes.filter(isOwn) }),
      );
      this.#patchTag(patch, old, now, undefined);
      if (patch !== first) patch.finish(first.splices);
    }
  }

  #patchOf(source: SourceElement): ElementPatch {
    return new ElementPatch(source, this.style, this.settings.prefixes);
  }

  /** The marshaller forgets the xsi:type of a simple value, or its lack of one, when the value changes. It may stay. */
  #keepsType(before: Content, after: Content, { type, value, property }: OutputElement): boolean {
    if (after.layout || value === null || after.elements().length > 0) return false;
    let stated: QName | undefined;
    withPrefixes(before.attribute(XSI_TYPE) ?? '', (name) => String((stated = name)));
    if (!stated) return type.kind === 'any' && typeof value === 'string' && !property?.itemNulls.emptyIsNull;
    const named = simpleTypeNamed(this.settings.model, stated);
    if (type.kind !== 'simple' || !named || !derivesFrom(named, type.type)) return false;
    const { codec } = named as Datatype;
    const read = codec.read(after.text, NO_PREFIXES);
    const isSameKind = type.type.variety !== 'union' || codec.accepts(value);
    return read !== undefined && isSameKind && named.check(read, after.text) === undefined;
  }

  /** A nil element must be empty, so all but its comments go. */
  #clear({ source: element, splices }: ElementPatch): boolean {
    const kept = element
      .gapTexts()
      .flatMap((gap) => gap.match(/<!--[^]*?-->|<\?[^]*?\?>|<!\[CDATA\[[^]*?\]\]>/g) ?? []);
    const text = kept.filter((markup) => !markup.startsWith('<![')).join('');
    splices.push({ start: element.contentStart, end: element.contentEnd, text });
    return text === '';
  }

  #markup(now: Written, old: Written | undefined, chooser: PrefixChooser, indentation: Indentation): string {
    const origin = old ?? (now.content ? undefined : this.origins.find(now.element?.value));
    if (origin?.source) return this.#moved(origin, origin.source, now, chooser);
    this.#newNames.push(now.name.localName);
    const { checkpoint } = chooser.bindings;
    const markup = this.#inside(now, (content) => this.#created(now.name, content, chooser, indentation));
    chooser.bindings.restore(checkpoint);
    this.#newNames.pop();
    return markup;
  }

  /** The element's own text, with its changes, and with declarations for the prefixes that it leaves behind. */
  #moved(old: Written, element: SourceElement, now: Written, { bindings }: PrefixChooser): string {
    const { source, start, end, scope } = element;
    element.checkEditable();
    const splices: Splice[] = [];
    this.update(old, now, element, splices);
    const bytes = source.spliced(splices, start, end);
    const text = decodeUtf8(bytes, 0, bytes.length);
    const needed = [...bindingsUsedIn(text, scope)].filter(
      ([prefix, namespace]) => bindings.namespaceOf(prefix) !== namespace,
    );
    if (needed.length === 0) return text;
    const own = new StartTag(element).attributeNames;
    const declarations = needed.map(([prefix, namespace]) => {
      const name = prefix ? `xmlns:${prefix}` : 'xmlns';
      return own.includes(name) ? '' : ` ${name}="${markupOf(namespace, { ...this.style, quoteMark: '"' })}"`;
    });
    return text.replace(/^<[^ \t\r\n/>]+/, (tagStart) => tagStart + declarations.join(''));
  }

  #created(name: QName, content: Content, chooser: PrefixChooser, { lead, unit }: Indentation): string {
    const { style } = this;
    const tag = new TagWriter(chooser, (message) => fail('INVALID_VALUE', message));
    const qualified = (text: string): string =>
      withPrefixes(text, (each) => tag.qualify(inScope(each, chooser)));
    tag.start(name, false);
    for (const [prefix, namespace] of content.declarations) tag.declare(prefix, namespace);
    for (const attribute of content.attributes) tag.attribute(attribute.name, qualified(attribute.value));
    const children = content.children.map((child) => (typeof child === 'string' ? qualified(child) : child));
    const startTag = tag.finish();
    for (const each of startTag.replace(/"[^"]*"/g, '').split(/[ <=]/)) checkName(each, style.encoding);
    if (children.length === 0) return `${withReferences(startTag, style.encoding)}/>`;
    const { layout, isCdata } = content;
    const isIndented = layout !== undefined && !layout.mixed && !layout.text && lead.includes('\n');
    const inner = isIndented ? { lead: lead + unit, unit } : COMPACT;
    const parts = children.map((child) => {
      if (typeof child !== 'string') return inner.lead + this.#markup(child, undefined, chooser, inner);
      return isCdata ? `<![CDATA[${markupOf(child, style, true)}]]>` : markupOf(child, style);
    });
    return `${withReferences(startTag, style.encoding)}>${parts.join('')}${isIndented ? lead : ''}${tag.endTag}`;
  }

  /** Records a new element, and keeps its object open meanwhile, so that the session can find a cycle. */
  #inside<Result>({ content, element }: Written, use: (content: Content) => Result): Result {
    if (content || !element) return use(content ?? new Content());
    const { session } = this.#recorder;
    const recorded = this.#recorder.contentOf(element);
    session.passing.push(element.value as object);
    const result = use(recorded);
    session.passing.pop();
    return result;
  }

  #hasCallback({ content, element }: Written): boolean {
    const { model, options } = this.settings;
    if (content || !element) return false;
    return Boolean(
      options.listener?.beforeMarshal ??
      model.typeOf(element.value as object)?.callbacks.has('beforeMarshal'),
    );
  }
}
