import type { AnyClass } from '../../datatypes/type-reference.js';
import { checkOptions } from '../../errors/option-rules.js';
import { fail } from '../../errors/oxbind-error.js';
import { describeValue } from '../../errors/wording.js';
import { AnnotationHelper } from '../annotation-helper.js';
import type { AnnotatedElement, Annotation } from '../annotation.js';
import type { MappingSource } from '../mapping-source.js';
import { isClass, REGISTRY, simpleNameOf, type Registry } from '../registry.js';
import { AnnoxFiles } from './annox-files.js';

/**
 * Pairs of a class and its `.ann.xml`, or a function that finds the file of a name. A name may stand for a class,
 * and does for an enum and for `package-info`.
 */
export type AnnoxSources =
  Iterable<readonly [AnyClass | string, MappingSource]> | ((name: string) => MappingSource | undefined);

/** The options of {@link AnnoxAnnotationHelper}. */
export interface AnnoxOptions {
  /** The adapters and enums that the files name, and any classes that the context would not have otherwise. */
  readonly registry?: Registry;
}

/**
 * Takes all annotations from Annox `.ann.xml` files. To keep the decorators too, use a `LayeredAnnotationHelper`.
 *
 * @example
 * createContext([Employee], { annotationHelper: new AnnoxAnnotationHelper([[Employee, text]]) });
 */
export class AnnoxAnnotationHelper extends AnnotationHelper {
  readonly #files: AnnoxFiles;

  /** @throws OxbindError INVALID_MAPPING, with the file and line of each problem in the files that are given. */
  constructor(sources: AnnoxSources, options: AnnoxOptions = {}) {
    super();
    checkOptions(options, { registry: REGISTRY });
    const given =
      typeof sources === 'function' ? new Map<AnyClass | string, MappingSource>() : mapOf(sources);
    const byName = typeof sources === 'function' ? sources : (name: string) => given.get(name);
    const classes = [...given.keys()].filter(isClass).map((type) => [type.name, type]);
    this.#files = new AnnoxFiles(
      (key) => (typeof key === 'string' ? byName(key) : (given.get(key) ?? byName(key.name))),
      { ...Object.fromEntries(classes), ...options.registry },
    );
    this.#files.check(given.keys());
  }

  override getAnnotations({ type, property }: AnnotatedElement): readonly Annotation[] {
    const said = this.#files.annotationsOf(type);
    return (property === undefined ? said?.annotations : said?.properties.get(property)) ?? [];
  }

  override getPropertyNames(type: AnyClass): readonly string[] {
    return [...(this.#files.annotationsOf(type)?.properties.keys() ?? [])];
  }
}

function mapOf(
  sources: Iterable<readonly [AnyClass | string, MappingSource]>,
): Map<AnyClass | string, MappingSource> {
  const refuse = (found: unknown): never =>
    fail(
      'INVALID_OPTION',
      `Expected pairs of a class and its file, as in [[Employee, text]], not ${describeValue(found)}`,
    );
  if (typeof sources !== 'object' || !(Symbol.iterator in Object(sources))) refuse(sources);
  const files = new Map<AnyClass | string, MappingSource>();
  for (const pair of sources) {
    if (!Array.isArray(pair) || !(isClass(pair[0]) || typeof pair[0] === 'string') || !pair[1]) refuse(pair);
    const key = typeof pair[0] === 'string' ? simpleNameOf(pair[0]) : pair[0];
    if (files.has(key)) {
      fail(
        'INVALID_OPTION',
        `${typeof key === 'string' ? key : key.name} is given two files; layer two helpers instead`,
      );
    }
    files.set(key, pair[1]);
  }
  return files;
}
