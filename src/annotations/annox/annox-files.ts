import type { AnyClass } from '../../datatypes/type-reference.js';
import type { Problem } from '../../errors/oxbind-error.js';
import { constantsOf } from '../java/enums.js';
import { parseSource, throwProblems, type MappingSource } from '../mapping-source.js';
import type { Registry } from '../registry.js';
import { ANNOX_NAMESPACE, AnnoxElement } from './annox-element.js';
import { AnnoxNames } from './names.js';
import { readClass, type AnnotatedClass } from './read-class.js';
import { isEnum, readSpellings } from './read-enum.js';
import { classesIn, readSettings, type PackageSettings } from './read-package.js';

const PACKAGE_INFO = 'package-info';

/** The file of a class, or the file of a name. */
export type FileFinder = (key: AnyClass | string) => MappingSource | undefined;

/** The files of one package, each read when it is first needed. */
export class AnnoxFiles {
  readonly #problems: Problem[] = [];
  readonly #names: AnnoxNames;
  readonly #packageClasses: ReadonlyMap<string, AnnoxElement>;
  readonly #settings: PackageSettings;
  readonly #classes = new Map<AnyClass | string, { said: AnnotatedClass | undefined; problems: Problem[] }>();

  constructor(
    private readonly find: FileFinder,
    registry: Registry,
  ) {
    this.#names = new AnnoxNames(registry, (name) => this.#spellingsOf(name));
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
    const { said, problems } = this.#read(type);
    throwProblems(problems);
    return said;
  }

  #read(key: AnyClass | string): { said: AnnotatedClass | undefined; problems: Problem[] } {
    if (!this.#classes.has(key)) {
      const owner = typeof key === 'string' ? undefined : key;
      const isOfEnum = typeof key === 'string' && this.#spellingsOf(key) !== undefined;
      const root = isOfEnum ? undefined : this.#rootOf(key);
      const said = root && readClass(root, { names: this.#names, owner }, this.#settings);
      this.#classes.set(key, { said, problems: this.#problems.splice(0) });
    }
    return this.#classes.get(key)!;
  }

  #spellingsOf(name: string): Map<string, string> | undefined {
    const root = this.#rootOf(name);
    return root && isEnum(root) ? readSpellings(root, constantsOf(this.#names.entry(name))) : undefined;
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
    return root.report(
      `Expected <${expected}> in the namespace ${ANNOX_NAMESPACE}, but found <${node.name}>`,
    );
  }
}
