import type { SimpleType } from '../../datatypes/simple-type.js';
import type { Advice } from '../../errors/advice.js';
import { failLimit, type Limits } from '../../errors/limits.js';
import { quote, suggest } from '../../errors/wording.js';
import { XSD_NAMESPACE } from '../../xml/namespaces.js';
import { QName } from '../../xml/qname.js';
import type { ConstraintComponent, DeclaredComplexType, ElementComponent } from '../components.js';
import { spaceOf, type Declarations, type Space } from '../documents/declarations.js';
import type { SchemaNode } from '../documents/schema-node.js';
import type { Problems } from '../problems.js';

interface Built {
  readonly value: unknown;
  /** The length of the longest chain of definitions that it rests on. */
  readonly height: number;
}

/** The attributes that a declaration may have, and a reference may not. */
const DECLARING = {
  element: /^(name|type|form|nillable|block|default|fixed)$/,
  attribute: /^(name|type|form|nillable|block)$/,
};
const TYPES_OF_1_1 = /^(anyAtomicType|dateTimeStamp|dayTimeDuration|yearMonthDuration|error)$/;

/** What the resolving of one set of schemas shares: the names, and the components that are made so far. */
export class SchemaScope {
  readonly complexTypes = new Map<SchemaNode, DeclaredComplexType>();
  /** Local and global. */
  readonly elements: ElementComponent[] = [];
  /** The `xs:restriction` that each restricted simple type was made from. */
  readonly restrictions = new Map<SimpleType, SchemaNode>();
  readonly constraints = new Map<string, ConstraintComponent>();
  /** `undefined` while it is being built. */
  readonly #built = new Map<SchemaNode, Built | undefined>();
  /**
   * How many components are being built within one another, and the longest chain of definitions found so far under the
   * innermost.
   */
  #depth = 0;
  #height = 0;

  constructor(
    readonly declarations: Declarations,
    readonly problems: Problems,
    readonly limits: Limits,
    /** Is called before an undeclared name is reported, and throws if it knows a better cause. */
    private readonly onUndeclared: () => void,
  ) {}

  /**
   * Builds the component of a node the first time that it is asked for. Gives `undefined` if that needs the
   * component itself. Chains are held to the depth limit here, so later walks over components may recurse.
   */
  once<Value>(node: SchemaNode, build: () => Value): Value | undefined {
    if (!this.#built.has(node)) {
      const outerHeight = this.#height;
      this.#checkDepth(node, ++this.#depth);
      this.#built.set(node, undefined);
      this.#height = 0;
      this.#built.set(node, { value: build(), height: this.#height + 1 });
      this.#height = outerHeight;
      this.#depth--;
    }
    const built = this.#built.get(node);
    if (!built) return this.problems.add(node, `${describe(node)} is defined in terms of itself`);
    this.#checkDepth(node, built.height);
    this.#height = Math.max(this.#height, built.height);
    return built.value as Value;
  }

  /** The name that `text` spells at `node`. */
  qname(node: SchemaNode, text: string): QName | undefined {
    const colon = text.indexOf(':');
    const prefix = colon < 0 ? '' : text.slice(0, colon);
    const namespace = node.xml.resolvePrefix(prefix);
    if (namespace === undefined) {
      return this.problems.add(node, `The prefix of ${quote(text)} is not declared`);
    }
    const { chameleon, targetNamespace } = node.document;
    return new QName(namespace === '' && chameleon ? targetNamespace : namespace, text.slice(colon + 1));
  }

  /** The global declaration that `node` refers to. Within a redefinition, its own name means the original. */
  find(node: SchemaNode, space: Space, name: QName | undefined): SchemaNode | undefined {
    if (!name) return undefined;
    const found = this.declarations.find(space, name);
    if (!found) return this.#reportUndeclared(node, space, name);
    const { declaration } = node;
    const original = this.declarations.originalOf(declaration);
    if (!original || spaceOf(declaration) !== space || !name.equals(nameOf(declaration))) return found;
    const derives = node.parent === declaration || node.parent?.parent === declaration;
    return space !== 'type' || (derives && node.kind !== 'element' && node.kind !== 'attribute')
      ? original
      : found;
  }

  /** The declaration that the `ref` attribute of `node` names. */
  findRef(node: SchemaNode, space: Space): SchemaNode | undefined {
    return this.find(node, space, this.qname(node, node.required('ref')));
  }

  /** The declaration of a local element or attribute: the global one that it refers to, or else the node itself. */
  declarationOf(node: SchemaNode, space: 'element' | 'attribute'): SchemaNode | undefined {
    if (node.get('ref') === undefined) {
      return node.get('name') === undefined
        ? this.problems.add(node, `<${space}> needs the attribute name or ref`)
        : node;
    }
    const extra = node.xml.attributes.find(
      ({ name }) => !name.namespace && DECLARING[space].test(name.localName),
    );
    const misplaced = extra
      ? `the attribute ${extra.name}`
      : node.children.length > 0 && `<${node.children[0].kind}>`;
    if (misplaced) this.problems.add(node, `<${space}> cannot have both ref and ${misplaced}`);
    return this.findRef(node, space);
  }

  #reportUndeclared(node: SchemaNode, space: Space, name: QName): undefined {
    this.onUndeclared();
    const { namespace, localName } = name;
    const report = (hint: string, advice?: Advice): undefined =>
      this.problems.add(node, `The ${space} ${name} is not declared. ${hint}`, advice);
    const all = this.declarations.all().flatMap((each) => (spaceOf(each) === space ? nameOf(each) : []));
    const namesake = all.find((each) => each.localName === localName);
    if (namesake) return report(`There is ${namesake}: check the prefix`);
    if (namespace === XSD_NAMESPACE) {
      if (TYPES_OF_1_1.test(localName)) return report('It belongs to XSD 1.1, and only XSD 1.0 is supported');
      return report('XSD has no such name: check its spelling and its prefix');
    }
    if (namespace !== '' && !this.declarations.namespaces.has(namespace)) {
      return report('No schema for that namespace is loaded', 'SUPPLY_IMPORT');
    }
    return report(
      suggest(
        localName,
        all.flatMap((each) => (each.namespace === namespace ? each.localName : [])),
      ),
    );
  }

  #checkDepth(node: SchemaNode, depth: number): void {
    if (depth <= this.limits.maxDepth) return;
    failLimit(this.limits, 'maxDepth', 'Definitions build on each other too deeply', node.place);
  }
}

/** The name of a declaration in its document's target namespace. */
export function nameOf(node: SchemaNode): QName {
  return new QName(node.document.targetNamespace, node.get('name') ?? '');
}

/** The name of a local or global element or attribute. */
export function declaredName(node: SchemaNode): QName {
  const formDefault = node.kind === 'element' ? 'elementFormDefault' : 'attributeFormDefault';
  const qualified =
    node.isGlobal || (node.get('form') ?? node.document.xml.attribute(formDefault)?.trim()) === 'qualified';
  return qualified ? nameOf(node) : new QName('', node.get('name') ?? '');
}

/** Which of `all` the node's `block` or `final` names, or else the schema's default. */
export function derivationSet<Word extends string>(
  node: SchemaNode,
  name: 'block' | 'final',
  all: readonly Word[],
): Word[] {
  const text = node.get(name) ?? node.document.xml.attribute(`${name}Default`);
  return text ? all.filter((word) => text.includes(word) || text.includes('#all')) : [];
}

function describe(node: SchemaNode): string {
  const name = node.get('name');
  return name === undefined ? `This <${node.kind}>` : `The ${node.kind} ${quote(name)}`;
}
