import type { AnyClass } from '../../datatypes/type-reference.js';
import { checkOptions } from '../../errors/option-rules.js';
import { fail, type Problem } from '../../errors/oxbind-error.js';
import { quote, suggest } from '../../errors/wording.js';
import { ANNOTATION_HELPER, AnnotationHelper } from '../annotation-helper.js';
import type { AnnotatedElement, Annotation } from '../annotation.js';
import { isClass, lookUp, REGISTRY, simpleNameOf, type Registry } from '../registry.js';
import { BindingsHelper } from './bindings-helper.js';
import type { OxmBindings } from './bindings.js';
import { readBindings } from './read-bindings.js';
import { throwProblems, type MappingSource } from '../mapping-source.js';

/** The options of {@link OxmAnnotationHelper}. */
export interface OxmOptions {
  /** The class of each `<java-type>`, and whatever else the files name. */
  readonly registry: Registry;
  /** What the files are laid over. Default: the decorators. */
  readonly base?: AnnotationHelper;
}

/**
 * Maps existing classes by EclipseLink oxm.xml files, each laid over those before it.
 *
 * @example
 * createContext([Customer], { annotationHelper: new OxmAnnotationHelper(text, { registry: { Customer } }) });
 */
export class OxmAnnotationHelper extends AnnotationHelper {
  readonly #helper: BindingsHelper;

  /** @throws OxbindError INVALID_MAPPING, with the file and line of each problem. */
  constructor(sources: MappingSource | readonly MappingSource[], options: OxmOptions) {
    super();
    checkOptions(options ?? {}, { registry: REGISTRY, base: ANNOTATION_HELPER });
    if (!options?.registry) {
      fail('INVALID_OPTION', `The option registry must be ${REGISTRY[0]}, not undefined`);
    }
    const { registry, base = new AnnotationHelper() } = options;
    const bindings = readBindings([sources].flat(), registry);
    this.#helper = new BindingsHelper(bindings, classesOf(bindings, registry), base);
  }

  override getAnnotations(element: AnnotatedElement): readonly Annotation[] {
    return this.#helper.getAnnotations(element);
  }

  override getPropertyNames(type: AnyClass): readonly string[] {
    return this.#helper.getPropertyNames(type);
  }
}

/** The class of each binding, and those that the registry puts in a package by its keys. */
function classesOf(bindings: OxmBindings, registry: Registry): Map<string, AnyClass> {
  const problems: Problem[] = [];
  const classes = new Map<string, AnyClass>();
  const names = new Map<unknown, string>();
  for (const [name, entry] of Object.entries(registry)) {
    if (name.includes('.') && isClass(entry)) classes.set(name, entry);
  }
  for (const { name, origin } of bindings.classes.values()) {
    const entry = lookUp(registry, name);
    const report = (message: string): unknown =>
      problems.push({ code: 'INVALID_MAPPING', message, ...origin });
    if (!isClass(entry)) {
      report(
        `The registry has no class ${quote(name)}. ${suggest(simpleNameOf(name), Object.keys(registry))}`,
      );
    } else if (names.has(entry)) {
      report(`One class stands for ${names.get(entry)} and ${name}; register each with its package`);
    } else classes.set(name, entry);
    names.set(entry, name);
  }
  throwProblems(problems);
  return classes;
}
