// Annox is Java's way to write annotations in XML: one `Employee.ann.xml` for a class, and `package-info.ann.xml` for
// what classes share. Those files go in, and the annotations that decorators would have recorded come out. Options are
// read by the table in definitions.ts, so a new annotation needs code here only if it has a nested structure.

import { ClassName, type AnyClass } from '../../datatypes/type-reference.js';
import { checkOptions } from '../../errors/option-rules.js';
import { fail, type Problem } from '../../errors/oxbind-error.js';
import { describeValue, listOf } from '../../errors/wording.js';
import { AnnotationHelper } from '../annotation-helper.js';
import type { AnnotatedElement, Annotation } from '../annotation.js';
import type { GlobalElementOptions } from '../class-annotations.js';
import { constantsOf } from '../java/enums.js';
import { initialValue, sampleOf } from '../java/members.js';
import { overlay } from '../layered-helper.js';
import { parseSource, throwProblems, type MappingSource } from '../mapping-source.js';
import { isClass, REGISTRY, simpleNameOf, type Registry } from '../registry.js';
import { ANNOX_NAMESPACES, AnnoxElement } from './annox-element.js';
import { AnnoxNames } from './names.js';
import { readClass, type AnnotatedClass } from './read-class.js';
import { isEnum, readXmlTexts } from './read-enum.js';
import { classesIn, readSettings, type PackageSettings } from './read-package.js';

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
    const stated = this.#files.annotationsOf(type);
    return (property === undefined ? stated?.annotations : stated?.properties.get(property)) ?? [];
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
    const name = typeof key === 'string' ? key : key.name;
    if (files.has(key)) fail('INVALID_OPTION', `${name} is given two files; layer two helpers instead`);
    files.set(key, pair[1]);
  }
  return files;
}

const PACKAGE_INFO = 'package-info';

/** Finds the mapping file for a class, or for a name that is given as a string. */
export type FileFinder = (key: AnyClass | string) => MappingSource | undefined;

interface ReadResult {
  readonly stated: AnnotatedClass | undefined;
  readonly problems: readonly Problem[];
}

/** The files of one package, each read when it is first needed. */
class AnnoxFiles {
  readonly #problems: Problem[] = [];
  readonly #names: AnnoxNames;
  readonly #packageClasses: ReadonlyMap<string, AnnoxElement>;
  readonly #settings: PackageSettings;
  readonly #classes = new Map<AnyClass | string, ReadResult>();

  constructor(
    private readonly find: FileFinder,
    registry: Registry,
  ) {
    this.#names = new AnnoxNames(registry, {
      xmlTextsOf: (name) => this.#xmlTextsOf(name),
      has: (name) => this.#rootOf(name) !== undefined,
    });
    const root = this.#open(PACKAGE_INFO, 'package');
    this.#packageClasses = root ? classesIn(root) : new Map();
    this.#settings = root ? readSettings(root, this.#names) : { schemaTypes: new Map() };
  }

  /** Reads the package's classes and these others now, and throws every problem that they have. */
  check(keys: Iterable<AnyClass | string>): void {
    const all = [...new Set([...keys, ...this.#packageClasses.keys()])].filter((key) => key !== PACKAGE_INFO);
    const problems = [...this.#problems.splice(0), ...all.flatMap((key) => this.#read(key).problems)];
    // The file of an enum is also read for the first class that uses it.
    throwProblems([...new Map(problems.map((problem) => [JSON.stringify(problem), problem])).values()]);
  }

  /** `undefined` for a class that no file speaks of. */
  annotationsOf(type: AnyClass): AnnotatedClass | undefined {
    const { stated, problems } = this.#read(type);
    throwProblems(problems);
    return stated;
  }

  /**
   * Java finds a package's ObjectFactory by itself. Here each class brings along the global elements that it may
   * need: those of its own type, and those of simple types. So a context need not have every class of the package.
   */
  #withGlobalElements(type: AnyClass, stated: AnnotatedClass): AnnotatedClass {
    const { annotations, properties } = stated;
    if (annotations.some(({ kind }) => kind === 'XmlRegistry')) return stated;
    const isOwn = (item: unknown): boolean =>
      item === type || (item instanceof ClassName && simpleNameOf(item.className) === type.name);
    const refers = [...properties.values()].flat().some(({ kind }) => kind.startsWith('XmlElementRef'));
    const declared = this.#globalElements();
    if (!refers && !declared.some((element) => isOwn(element.type))) return stated;
    const elements = declared.flatMap((element) => {
      if (element.scope && !isOwn(element.scope)) return [];
      const scoped = element.scope ? { ...element, scope: type } : element;
      if (isOwn(element.type)) return { ...scoped, type };
      return element.type instanceof ClassName && !refers ? [] : scoped;
    });
    class ObjectFactory {}
    const schema = this.#settings.schema ? [this.#settings.schema] : [];
    const registry: Annotation[] = [{ kind: 'XmlRegistry', elements }, ...schema];
    this.#classes.set(ObjectFactory, {
      stated: { annotations: registry, properties: new Map() },
      problems: [],
    });
    const listed = annotations.find((each) => each.kind === 'XmlSeeAlso');
    const value = [...(Array.isArray(listed?.value) ? listed.value : []), ObjectFactory];
    return { annotations: overlay(annotations, [{ ...listed, kind: 'XmlSeeAlso', value }]), properties };
  }

  /**
   * XJC gives the elements `item` a nested class `Item` of an anonymous type, and Java reads that from `List<Item>`. An
   * empty array does not tell what it is for, so here it goes by that naming.
   */
  #withNestedLists(type: AnyClass, stated: AnnotatedClass): AnnotatedClass {
    const { propOrder = [], factory } = stated.annotations.find((each) => each.kind === 'XmlType') ?? {};
    const properties = new Map(stated.properties);
    for (const name of new Set([...propOrder, ...properties.keys()])) {
      const className = name.charAt(0).toUpperCase() + name.slice(1);
      const own = properties.get(name) ?? [];
      if (own.some((each) => each.kind !== 'XmlElement' || each.type)) continue;
      const item = this.#names.classNamed(className);
      const inFile = this.#rootOf(item instanceof ClassName ? className : item)?.children() ?? [];
      if (!inFile.some((each) => each.name === 'XmlType' && each.text('name') === '')) continue;
      const initial = initialValue(sampleOf(type, factory), name);
      if (!Array.isArray(initial) || initial.length > 0) continue;
      properties.set(name, [...own, { kind: 'DesignType', type: [item] }]);
    }
    return { ...stated, properties };
  }

  #globalElements(): GlobalElementOptions[] {
    return [...new Set(['ObjectFactory', ...this.#packageClasses.keys()])].flatMap((name) => {
      const { stated, problems } = this.#read(name);
      const registry = stated?.annotations.find((each) => each.kind === 'XmlRegistry');
      if (registry) throwProblems(problems);
      return registry?.elements ?? [];
    });
  }

  #read(key: AnyClass | string): ReadResult {
    const known = this.#classes.get(key);
    if (known) return known;
    const owner = typeof key === 'string' ? undefined : key;
    const isOfEnum = typeof key === 'string' && this.#xmlTextsOf(key) !== undefined;
    const root = isOfEnum ? undefined : this.#rootOf(key);
    const stated = root && readClass(root, { names: this.#names, owner }, this.#settings);
    const problems = this.#problems.splice(0);
    const complete = stated && owner && this.#withGlobalElements(owner, this.#withNestedLists(owner, stated));
    const result = { stated: complete ?? stated, problems };
    this.#classes.set(key, result);
    return result;
  }

  #xmlTextsOf(name: string): Map<string, string> | undefined {
    const root = this.#rootOf(name);
    return root && isEnum(root) ? readXmlTexts(root, constantsOf(this.#names.entry(name))) : undefined;
  }

  /** As in Annox, a class's own file wins over its entry in the package's. */
  #rootOf(key: AnyClass | string): AnnoxElement | undefined {
    return this.#open(key, 'class') ?? this.#packageClasses.get(typeof key === 'string' ? key : key.name);
  }

  #open(key: AnyClass | string, expected: 'class' | 'package'): AnnoxElement | undefined {
    const source = this.find(key);
    if (source === undefined) return undefined;
    const { file, root: node } = parseSource(source);
    const root = new AnnoxElement(node, file, this.#problems);
    if (root.is(expected)) return root;
    const found = `but found <${node.name}>`;
    return root.report(`Expected <${expected}> in the namespace ${listOf(ANNOX_NAMESPACES)}, ${found}`);
  }
}
