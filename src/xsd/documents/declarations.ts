import { XML_NAMESPACE } from '../../xml/namespaces.js';
import type { XmlNode } from '../../xml/node.js';
import { parseXml } from '../../xml/parse-xml.js';
import { expandedName, type QName } from '../../xml/qname.js';
import { builtInSchema } from './built-in-schemas.js';
import { checkSyntax, type SyntaxOptions } from './check-syntax.js';
import type { LoadedDocuments } from './load-documents.js';
import type { SchemaNode } from './schema-node.js';

/** A set of declarations within which names are unique. */
export type Space = 'type' | 'element' | 'attribute' | 'group' | 'attributeGroup' | 'notation';

/** The global declarations of some documents, by name, once redefinitions have taken their places. */
export class Declarations {
  readonly #all: SchemaNode[] = [];
  readonly #byKey = new Map<string, SchemaNode>();
  readonly #originals = new Map<SchemaNode, SchemaNode>();
  readonly #builtIn = new Set<string>();
  readonly namespaces = new Set<string>();

  constructor(
    { roots, redefines, alternates }: LoadedDocuments,
    private readonly options: SyntaxOptions,
  ) {
    for (const root of roots) this.#declareAll(root, alternates.has(root));
    for (const redefine of redefines) for (const node of redefine.children) this.#redefine(node);
    const importsXml = (node: SchemaNode): boolean =>
      node.kind === 'import' && node.get('namespace') === XML_NAMESPACE;
    if (roots.some((root) => root.children.some(importsXml))) this.#declareBuiltIn(XML_NAMESPACE);
  }

  /** In document order. Built-in declarations join the end when they are first asked for. */
  all(): readonly SchemaNode[] {
    return this.#all;
  }

  find(space: Space, name: QName): SchemaNode | undefined {
    const key = `${space} ${name.toString()}`;
    if (!this.#byKey.has(key)) this.#declareBuiltIn(name.namespace);
    return this.#byKey.get(key);
  }

  /** The declaration that a child of `xs:redefine` replaces. */
  originalOf(node: SchemaNode): SchemaNode | undefined {
    return this.#originals.get(node);
  }

  #declareAll(root: SchemaNode, mayRepeat: boolean): void {
    this.namespaces.add(root.document.targetNamespace);
    for (const node of root.children) {
      if (node.get('name') === undefined) continue;
      const key = keyOf(node);
      const first = this.#byKey.get(key);
      if (!first) {
        this.#byKey.set(key, node);
        this.#all.push(node);
      } else if (!mayRepeat && (first.parent === root || !isSameXml(first.xml, node.xml))) {
        const { file, line } = first.place;
        const where = [file, line && `line ${line}`].filter(Boolean).join(', ');
        this.options.problems.add(
          node,
          `The ${key} is declared twice${where && `; the first is at ${where}`}`,
        );
      }
    }
  }

  #redefine(node: SchemaNode): void {
    const key = keyOf(node);
    const original = this.#byKey.get(key);
    if (original?.kind !== node.kind) {
      return this.options.problems.add(
        node,
        `Cannot redefine the ${key}: the redefined schema has no such <${node.kind}>`,
      );
    }
    this.#originals.set(node, original);
    this.#all[this.#all.indexOf(original)] = node;
    this.#byKey.set(key, node);
  }

  #declareBuiltIn(targetNamespace: string): void {
    const text = this.#builtIn.has(targetNamespace) ? undefined : builtInSchema(targetNamespace);
    if (text === undefined) return;
    this.#builtIn.add(targetNamespace);
    const document = { location: undefined, xml: parseXml(text), targetNamespace, chameleon: false };
    this.#declareAll(checkSyntax(document, this.options), true);
  }
}

export function spaceOf({ kind }: SchemaNode): Space {
  return kind === 'simpleType' || kind === 'complexType' ? 'type' : (kind as Space);
}

function keyOf(node: SchemaNode): string {
  return `${spaceOf(node)} ${expandedName(node.document.targetNamespace, node.required('name'))}`;
}

/** One document may come twice, as text and again through a location. */
function isSameXml(a: XmlNode, b: XmlNode): boolean {
  const [childrenA, childrenB] = [a.elements(), b.elements()];
  return (
    a.name.equals(b.name) &&
    a.attributes.length === b.attributes.length &&
    a.attributes.every(({ name, value }) => b.attribute(name.localName, name.namespace) === value) &&
    childrenA.length === childrenB.length &&
    childrenA.every(
      (child, index) => child.name.localName === 'annotation' || isSameXml(child, childrenB[index]),
    )
  );
}
