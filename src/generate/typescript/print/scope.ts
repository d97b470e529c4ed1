import { definitionOf } from '../../../annotations/definitions.js';
import { getOrAdd } from '../../../get-or-add.js';
import { capitalize, NameSpace } from '../../../xsd/names.js';
import type { ImportedName } from '../config.js';
import { GLOBALS, kebabCase, RESERVED_WORDS } from '../identifiers.js';
import { ownModules, type Declaration, type FilePlan, type ModulePlan, type Plan } from '../plan/plan.js';
import type { Doc } from './doc.js';
import { namesFrom, stringLiteral } from './syntax.js';

/** Whether a name is needed when the code runs, or only by the compiler. */
export type Usage = 'value' | 'type';

/** What a file declares for its own use, if it needs it. */
export type Helper = 'Later' | 'widened';

interface Import {
  readonly local: string;
  isValue: boolean;
}

/** The names that generated methods give their parameters. */
const PARAMETERS =
  'change graph items left right observer options other source target value values visitor T'.split(' ');
const WHOLE_MODULE = '*';

/** The names in one file. Whatever is asked for is imported, under another name if its own is taken. */
export class FileScope {
  readonly #names: NameSpace;
  readonly #locals = new Map<Declaration, string>();
  readonly #declaredNames: ReadonlySet<string>;
  readonly #constants = new Map<string, string>();
  readonly #printed = new Set<Declaration>();
  readonly #imports = new Map<string, Map<string, Import>>();
  /** The declaration that is being printed. */
  current: Declaration | undefined;
  /** The local name of each helper that the file uses. */
  readonly helpers = new Map<Helper, string>();
  /** The decorators that the file uses without their types: the local name of each, by the name of its import. */
  readonly untypedDecorators = new Map<string, string>();

  constructor(
    readonly plan: Plan,
    readonly file: FilePlan,
    private readonly dropsDecoratorTypes = false,
  ) {
    this.#names = new NameSpace([...GLOBALS, ...RESERVED_WORDS]);
    const declarations = file.modules.flatMap((module) => module.declarations);
    const names = this.#names.claimAll(declarations, ({ name }) => [name]);
    declarations.forEach((declaration, index) => this.#locals.set(declaration, names[index]));
    this.#declaredNames = new Set(names);
    for (const name of PARAMETERS) this.#names.claim(name);
  }

  helper(name: Helper): string {
    return getOrAdd(this.helpers, name, () => this.#names.claim(name));
  }

  /** The name of one of the two constants that each namespace has. Where several share a file, it has a prefix. */
  constant(module: ModulePlan, name: 'schema' | 'classes'): string {
    if (this.file.modules.length === 1) return name;
    const wanted = module.name + capitalize(name);
    return getOrAdd(this.#constants, wanted, () => this.#names.claim(wanted));
  }

  declares(name: string): boolean {
    return this.#declaredNames.has(name);
  }

  library(name: string, usage: Usage = 'value'): string {
    return this.imported({ name, from: 'oxbind' }, usage);
  }

  imported({ name, from }: ImportedName, usage: Usage = 'value'): string {
    if (this.dropsDecoratorTypes && from === 'oxbind' && usage === 'value' && definitionOf(name)) {
      const typed = this.#import(from, name, `Typed${name}`, usage);
      return getOrAdd(this.untypedDecorators, typed, () => this.#names.claim(name, '_'));
    }
    return this.#import(from, name, name === 'default' ? 'Default' : name, usage);
  }

  nameOf(declaration: Declaration, usage: Usage = 'value'): string {
    return (
      this.#locals.get(declaration) ?? `${this.moduleName(declaration.module, usage)}.${declaration.name}`
    );
  }

  /** The constant for a namespace of this run, or else the URI itself. */
  namespace(uri: string): string {
    const module = ownModules(this.plan).find(({ namespace }) => namespace === uri);
    if (!module || uri === '') return stringLiteral(uri);
    return `${this.#import(siblingPath(this.plan, 'namespaces'), WHOLE_MODULE, '', 'value')}.${module.name}`;
  }

  markPrinted(declaration: Declaration): void {
    this.current = declaration;
    this.#printed.add(declaration);
  }

  /** Whether a declaration is sure to have been evaluated when the code that is being printed is. */
  isLoaded(declaration: Declaration): boolean {
    if (this.#locals.has(declaration)) return this.#printed.has(declaration);
    return !this.file.modules[0].cycle.has(declaration.module);
  }

  /** Packages first, then paths. */
  printImports(): Doc[] {
    const rank = (specifier: string): string => `${Number(specifier.startsWith('.'))}${specifier}`;
    const sorted = [...this.#imports].sort(([a], [b]) => (rank(a) < rank(b) ? -1 : 1));
    return sorted.flatMap(([specifier, names]) => importsFrom(specifier, names));
  }

  moduleName({ name, from }: ModulePlan, usage: Usage = 'value'): string {
    if (from !== undefined) return this.#import(from, name, name, usage);
    return this.#import(siblingPath(this.plan, kebabCase(name)), WHOLE_MODULE, name, usage);
  }

  /** An empty `wanted` gives the reserved name `ns`. */
  #import(specifier: string, name: string, wanted: string, usage: Usage): string {
    const names = getOrAdd(this.#imports, specifier, () => new Map<string, Import>());
    const entry = getOrAdd(names, name, (): Import => ({
      local: wanted ? this.#names.claim(wanted, '_') : 'ns',
      isValue: false,
    }));
    entry.isValue ||= usage === 'value';
    return entry.local;
  }
}

/** How one generated file imports another. */
export function siblingPath({ config }: Plan, fileName: string): string {
  return `./${fileName}${config.importExtension ?? '.js'}`;
}

function importsFrom(specifier: string, names: ReadonlyMap<string, Import>): Doc[] {
  const whole = names.get(WHOLE_MODULE);
  const single = [...names]
    .filter(([name]) => name !== WHOLE_MODULE)
    .sort(([a], [b]) => (a.toLowerCase() < b.toLowerCase() ? -1 : 1))
    .map(
      ([name, { local, isValue }]) =>
        `${isValue ? '' : 'type '}${name}${local === name ? '' : ` as ${local}`}`,
    );
  return [
    ...(whole
      ? [`import ${whole.isValue ? '' : 'type '}* as ${whole.local} from ${stringLiteral(specifier)};`]
      : []),
    ...(single.length > 0 ? [namesFrom('import', single, specifier)] : []),
  ];
}
