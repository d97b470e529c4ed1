import type { TypeModel } from '../../model/types.js';
import type { ByteRun } from '../../xml/byte-run.js';
import type { Declarations } from '../../xml/declarations.js';
import type { Inventions } from '../../xml/prefix-chooser.js';
import type { QName } from '../../xml/qname.js';

/** After this many remembered steps, all are forgotten, so that the names in documents cannot fill memory. */
const STEPS_PER_GENERATION = 20_000;
const LONGEST_REMEMBERED_NAME = 512;
/** The most steps that are remembered under one key. */
const MOST_RIVALS = 16;

let rememberedSteps = 0;

/** One thing that the general engine would tell its sink about a start tag. */
export type Step =
  /** The element's name; the name of an attribute; a QName that is the next attribute's value, or else the text. */
  | { readonly kind: 'element' | 'attribute' | 'qualified' | 'xsi:type'; readonly name: QName }
  | { readonly kind: 'xsi:nil' }
  | { readonly kind: 'declare'; readonly declarations: Declarations }
  /** What a root of this type declares, at depth 0 or in a list; what an object under a wildcard declares. */
  | { readonly kind: 'root' | 'listed root' | 'ahead'; readonly type: TypeModel | undefined };

/** A tag as bytes, under one set of declarations. */
export interface Markup {
  /** The start tag up to its first attribute whose value varies, and the same followed by `>`. */
  readonly head: ByteRun;
  readonly open: ByteRun;
  readonly close: ByteRun;
  /** For each `attribute` step, what stands before the value: ` p:name="`, and for a QName also its prefix and colon. */
  readonly attributes: readonly ByteRun[];
  /** The prefix and colon of a QName that is the text. */
  readonly textPrefix: string;
  /** The declarations in scope inside the element. */
  readonly inner: Declarations;
  /** If it declares anything: the prefixes that had been invented before it, on which that depends, and after it. */
  readonly inventions: { readonly before: Inventions; readonly after: Inventions } | undefined;
}

/**
 * A start tag without its prefixes and values: the steps that describe it so far. The same steps give the same Tag, which
 * can therefore remember its markup. Attributes in no namespace need no step, since they have no bearing on prefixes.
 */
export class Tag {
  /** The declarations under which it was last written, and its markup there. */
  latestScope: Declarations | undefined = undefined;
  latestMarkup: Markup | undefined = undefined;
  markups: WeakMap<Declarations, Markup[]> | undefined = undefined;

  /** That of the element. */
  readonly localName: string;
  private latest: Tag | undefined = undefined;
  private branches: Map<unknown, Tag[]> | undefined = undefined;
  private generation = 0;

  /** With no arguments, the Tag that has no steps yet. */
  constructor(
    readonly before?: Tag,
    readonly step?: Step,
    private readonly key?: unknown,
    private readonly name?: QName,
  ) {
    this.localName = step?.kind === 'element' ? step.name.localName : (before?.localName ?? '');
  }

  /** The tag with a step that has a name. Of a QName value, only the namespace and the prefix count. */
  named(kind: 'element' | 'attribute' | 'qualified' | 'xsi:type', name: QName): Tag {
    const key = kind === 'qualified' ? name.namespace : name.localName;
    const { latest } = this;
    if (latest !== undefined && latest.is(kind, key, name)) return latest;
    return this.find(kind, key, name) ?? this.add(new Tag(this, { kind, name }, key, name));
  }

  nil(): Tag {
    return this.find('xsi:nil', undefined) ?? this.add(new Tag(this, { kind: 'xsi:nil' }));
  }

  declaring(declarations: Declarations): Tag {
    return (
      this.find('declare', declarations) ??
      this.add(new Tag(this, { kind: 'declare', declarations }, declarations))
    );
  }

  ahead(kind: 'root' | 'listed root' | 'ahead', type: TypeModel | undefined): Tag {
    return this.find(kind, type) ?? this.add(new Tag(this, { kind, type }, type));
  }

  /** In order. */
  steps(): Step[] {
    const steps = this.step ? [this.step] : [];
    for (let tag = this.before; tag?.step; tag = tag.before) steps.push(tag.step);
    return steps.reverse();
  }

  private is(kind: Step['kind'], key: unknown, name?: QName): boolean {
    const own = this.name;
    if (this.key !== key || this.step?.kind !== kind) return false;
    return own === name || (own?.namespace === name?.namespace && own?.prefix === name?.prefix);
  }

  private find(kind: Step['kind'], key: unknown, name?: QName): Tag | undefined {
    if (this.latest?.is(kind, key, name)) return this.latest;
    const rivals = this.branches?.get(key);
    if (rivals !== undefined) {
      for (const tag of rivals) if (tag.is(kind, key, name)) return (this.latest = tag);
    }
    return undefined;
  }

  private add(tag: Tag): Tag {
    const { name, key } = tag;
    if (name && `${name.namespace}${name.localName}${name.prefix}`.length > LONGEST_REMEMBERED_NAME) {
      return tag;
    }
    const generation = Math.floor(++rememberedSteps / STEPS_PER_GENERATION);
    if (this.branches === undefined || this.generation !== generation) this.branches = new Map();
    this.generation = generation;
    this.branches.set(key, [tag, ...(this.branches.get(key) ?? []).slice(0, MOST_RIVALS)]);
    return (this.latest = tag);
  }
}
