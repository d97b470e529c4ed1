// JAXB's binding files (.xjb) say from outside a schema what `xs:appinfo` says from within. The files and the schemas'
// documents go in. Each customization is attached to the schema nodes that it is about, where the passes find it as
// they find appinfo. The few that are about more than one node come out as the result. One that means nothing here is a
// warning.

import { parseSource, throwProblems, type MappingSource } from '../../annotations/mapping-source.js';
import { OxbindError, type Place, type Problem } from '../../errors/oxbind-error.js';
import { withinStack } from '../../errors/stack-guard.js';
import { quote } from '../../errors/wording.js';
import { builtInType } from '../../datatypes/built-in.js';
import { XSD_NAMESPACE } from '../../xml/namespaces.js';
import type { XmlNode } from '../../xml/node.js';
import { QName } from '../../xml/qname.js';
import { isJaxb, pluginOf } from '../customizations.js';
import { placeOf, type SchemaNode } from '../documents/schema-node.js';
import { getOrAdd } from '../../get-or-add.js';
import { isIdentifier } from '../names.js';
import type { Bindings, JavaClass } from './bindings.js';
import { applyNameRules, type Affixes, type NameRules } from './name-rules.js';
import { Targets } from './targets.js';

const JAX_WS = /^(http:\/\/java\.sun\.com|https:\/\/jakarta\.ee)\/xml\/ns\/jaxws$/;
const XJC = /^(http:\/\/java\.sun\.com|https:\/\/jakarta\.ee)\/xml\/ns\/jaxb\/xjc$/;

/** The settings of `globalBindings` that ask for what oxbind does anyway, each with those values. */
const ALREADY_SO = new Map([
  ['choiceContentProperty', /^(true|1)$/],
  ['collectionType', /^java\.util\.(Array)?List$/],
  ['enableFailFastCheck', /^(false|0)$/],
  ['enableJavaNamingConventions', /^(true|1)$/],
  ['fixedAttributeAsConstantProperty', /^(false|0)$/],
  ['generateElementClass', /^(false|0)$/],
  ['generateElementProperty', /^(false|0)$/],
  ['generateIsSetMethod', /^(false|0)$/],
  ['generateValueClass', /^(true|1)$/],
  ['localScoping', /^toplevel$/],
  ['mapSimpleTypeDef', /^(false|0)$/],
  ['optionalProperty', /^wrapper$/],
  ['typesafeEnumMaxMembers', /^\d+$/],
  ['typesafeEnumMemberName', /^generateName$/],
  ['underscoreBinding', /^(asWordSeparator|asCharInWord)$/],
]);

/** The elements of XJC's plugins that the passes and the generator read. */
const PLUGIN_ELEMENTS =
  /^((basic|copyable|mergeable|equals|hashCode|toString):ignored|inheritance:(extends|implements)|wildcard:(lax|strict|skip)|simplify:(property|as-(element|reference)-property)|namespace-prefix:prefix)$/;

const PROPERTY_NODES =
  /^(element|attribute|choice|sequence|all|group|any|anyAttribute|complexType|extension|restriction)$/;

/** @throws OxbindError INVALID_MAPPING, with the file and line of each element that misses its target. */
export function readBindings(
  sources: readonly MappingSource[],
  roots: readonly SchemaNode[],
  onWarning: ((warning: Problem) => void) | undefined,
): Bindings {
  const reader = new BindingsReader(roots, onWarning);
  for (const source of sources) withinStack(() => reader.read(source));
  throwProblems(reader.problems);
  applyNameRules(roots, reader.nameRules);
  return reader.bindings;
}

class BindingsReader {
  readonly problems: Problem[] = [];
  readonly nameRules: NameRules = { keepsUnderscores: false, affixes: new Map() };
  readonly bindings: Bindings;
  readonly #targets: Targets;
  #file: string | undefined;

  constructor(roots: readonly SchemaNode[], onWarning: ((warning: Problem) => void) | undefined) {
    this.#targets = new Targets(roots);
    const warned = new Set<string>();
    const warn = (place: Place, message: string): void => {
      const warning: Problem = { code: 'INVALID_MAPPING', message, ...place };
      // An element with many targets is read once for each.
      if (!warned.has(JSON.stringify(warning))) onWarning?.(warning);
      warned.add(JSON.stringify(warning));
    };
    this.bindings = { globalJavaTypes: [], javaTypes: new Map(), packages: new Map(), supertypes: [], warn };
  }

  read(source: MappingSource): void {
    const { file, root } = parseSource(source);
    this.#file = file;
    if (isBindings(root)) return this.#bindings(root, undefined);
    this.#refuse(root, `Expected <bindings xmlns="https://jakarta.ee/xml/ns/jaxb">, but found ${root.name}`);
  }

  #bindings(xml: XmlNode, outer: readonly SchemaNode[] | undefined): void {
    this.#warnOfOthers(
      xml,
      /^(version|extensionBindingPrefixes|schemaLocation|wsdlLocation|node|scd|multiple|required|if-exists)$/,
    );
    let targets: readonly SchemaNode[] | undefined;
    try {
      targets = this.#targets.of(xml, this.#file, outer);
    } catch (error) {
      if (!(error instanceof OxbindError)) throw error;
      return this.#refuse(xml, error.message);
    }
    if (targets?.length === 0) return;
    for (const child of xml.elements()) {
      if (isBindings(child)) this.#bindings(child, targets);
      else if (isJaxb(child, 'globalBindings')) this.#globalBindings(child);
      else if (JAX_WS.test(child.name.namespace)) this.#passOver(child);
      else if (targets) for (const target of targets) this.#customize(target, child);
      else {
        this.#warn(
          child,
          `<${child.name.localName}> is passed over: no schemaLocation says which schema it is for`,
        );
      }
    }
  }

  #customize(node: SchemaNode, xml: XmlNode): void {
    const kind = kindOf(xml);
    const isAt = (fits: boolean, places: string): boolean => {
      if (!fits) this.#warn(xml, `<${kind}> is passed over on this <${node.kind}>: it is for ${places}`);
      return fits;
    };
    switch (kind) {
      case 'class': {
        const hasClass =
          node.kind === 'complexType' || (node.kind === 'element' && !!node.child('complexType'));
        if (isAt(hasClass, 'a complex type, or an element that declares one')) this.#attachName(node, xml);
        return;
      }
      case 'property': {
        if (!isAt(PROPERTY_NODES.test(node.kind), 'what becomes a property')) return;
        const baseType = xml
          .elements()
          .find((each) => kindOf(each) === 'baseType' && !each.attribute('name'));
        for (const child of baseType?.elements() ?? []) this.#customize(node, child);
        return this.#attachName(node, xml, baseType ? [baseType] : []);
      }
      case 'typesafeEnumClass': {
        const type = simpleTypeAt(node);
        const members = xml.elements().filter((each) => kindOf(each) === 'typesafeEnumMember');
        if (!isAt(!!type?.child('restriction')?.child('enumeration'), 'an enumeration') || !type) return;
        for (const member of members) this.#checkMember(type, member);
        return this.#attachName(type, xml, members);
      }
      case 'typesafeEnumMember':
        if (isAt(node.kind === 'enumeration', 'an <enumeration>')) this.#attachName(node, xml);
        return;
      case 'javaType':
        if (
          isAt(
            /^(simpleType|element|attribute)$/.test(node.kind),
            'a simple type, an element or an attribute',
          )
        ) {
          this.bindings.javaTypes.set(node, this.#javaType(xml));
        }
        return;
      case 'schemaBindings':
        if (isAt(node.kind === 'schema', 'a <schema>')) this.#schemaBindings(node, xml);
        return;
      default:
        if (!PLUGIN_ELEMENTS.test(`${pluginOf(xml)}:${xml.name.localName}`)) return this.#passOver(xml);
        if (pluginOf(xml) === 'inheritance') this.bindings.supertypes.push(this.#javaClass(xml, xml.text));
        node.customizations.unshift(xml);
    }
  }

  /** Attaches a customization that gives a name. A later one wins, and any wins over the schema's own appinfo. */
  #attachName(node: SchemaNode, xml: XmlNode, read: readonly XmlNode[] = []): void {
    const name = xml.attribute('name')?.trim();
    this.#warnOfOthers(xml, /^(name|value)$/);
    for (const child of xml.elements()) if (!read.includes(child)) this.#passOver(child);
    if (name !== undefined && !isIdentifier(name)) {
      this.#refuse(xml, `The name ${quote(name)} is no identifier`);
    } else if (name !== undefined || kindOf(xml) === 'typesafeEnumClass') node.customizations.unshift(xml);
  }

  #checkMember(type: SchemaNode, member: XmlNode): void {
    const [value, name = ''] = [member.attribute('value'), member.attribute('name')?.trim()];
    if (!isIdentifier(name)) this.#refuse(member, `The name ${quote(name)} is no identifier`);
    const values = type.child('restriction')?.children.map(({ xml }) => xml.attribute('value')) ?? [];
    if (value === undefined || !values.includes(value)) {
      this.#warn(member, `The enumeration has no value ${quote(value ?? '')}`);
    }
  }

  #schemaBindings(schema: SchemaNode, xml: XmlNode): void {
    const { targetNamespace } = schema.document;
    this.#warnOfOthers(xml, /^$/);
    for (const child of xml.elements()) {
      if (kindOf(child) === 'nameXmlTransform') this.#nameTransform(targetNamespace, child);
      else if (kindOf(child) !== 'package') this.#passOver(child);
      else {
        const name = child.attribute('name')?.trim();
        for (const each of child.elements()) this.#passOver(each);
        if (name?.split('.').every(isIdentifier)) this.bindings.packages.set(targetNamespace, name);
        else if (name !== undefined) this.#refuse(child, `${quote(name)} is no name for a package`);
      }
    }
  }

  #nameTransform(namespace: string, xml: XmlNode): void {
    const affixes = getOrAdd(this.nameRules.affixes, namespace, (): Affixes => new Map());
    for (const child of xml.elements()) {
      const [kind, prefix = '', suffix = ''] = [
        kindOf(child),
        child.attribute('prefix'),
        child.attribute('suffix'),
      ];
      if (kind !== 'typeName' && kind !== 'elementName' && kind !== 'anonymousTypeName') {
        this.#passOver(child);
      } else if (isIdentifier(`${prefix}Name${suffix}`)) affixes.set(kind, { prefix, suffix });
      else this.#refuse(child, `${quote(`${prefix}Name${suffix}`)} would be no identifier`);
    }
  }

  #globalBindings(xml: XmlNode): void {
    for (const { name, value } of xml.attributes) {
      if (name.namespace !== '' || ALREADY_SO.get(name.localName)?.test(value.trim())) continue;
      this.#warn(
        xml,
        `The setting ${name.localName}=${quote(value)} has no meaning here, and is passed over`,
      );
    }
    if (xml.attribute('underscoreBinding')?.trim() === 'asCharInWord') this.nameRules.keepsUnderscores = true;
    for (const child of xml.elements()) {
      const kind = kindOf(child);
      if (kind === 'javaType') this.#globalJavaType(child);
      else if (kind !== 'superClass' && kind !== 'superInterface') this.#passOver(child);
      else {
        const forAll = kind === 'superClass' ? 'extends' : 'implements';
        this.bindings.supertypes.push({ ...this.#javaClass(child, child.attribute('name')), forAll });
      }
    }
  }

  #globalJavaType(xml: XmlNode): void {
    const text = xml.attribute('xmlType')?.trim() ?? '';
    const [, prefix = '', local] = /^(?:([^:]+):)?([^:]+)$/.exec(text) ?? [];
    const namespace = xml.resolvePrefix(prefix) ?? (prefix ? undefined : '');
    if (
      local === undefined ||
      namespace === undefined ||
      (namespace === XSD_NAMESPACE && !builtInType(local))
    ) {
      return this.#refuse(
        xml,
        `The xmlType of a global <javaType> must name a simple type, not ${quote(text)}`,
      );
    }
    this.bindings.globalJavaTypes.push({ ...this.#javaType(xml), xmlType: new QName(namespace, local) });
  }

  /** An adapter takes the place of the methods that parse and print, so those are not read. */
  #javaType(xml: XmlNode): JavaClass {
    this.#warnOfOthers(xml, /^(name|xmlType|adapter|parseMethod|printMethod|hasNsContext)$/);
    const { names, place } = this.#javaClass(xml, xml.attribute('name'));
    const adapter = xml.attribute('adapter')?.trim();
    return { names: adapter ? [adapter, ...names] : names, place };
  }

  #javaClass(xml: XmlNode, name = ''): JavaClass {
    if (name.trim() === '') this.#refuse(xml, `<${xml.name.localName}> needs the name of a class`);
    return { names: [name.trim()], place: placeOf(xml, this.#file) };
  }

  #warnOfOthers(xml: XmlNode, known: RegExp): void {
    for (const { name } of xml.attributes) {
      if (name.namespace !== '' || known.test(name.localName)) continue;
      this.#warn(
        xml,
        `The attribute ${name} of <${xml.name.localName}> has no meaning here, and is passed over`,
      );
    }
  }

  #passOver(xml: XmlNode): void {
    this.#warn(xml, `<${xml.name.localName}> has no meaning here, and is passed over`);
  }

  #warn(xml: XmlNode, message: string): void {
    this.bindings.warn(placeOf(xml, this.#file), message);
  }

  #refuse(xml: XmlNode, message: string): void {
    const place = placeOf(xml, this.#file);
    const isKnown = ({ file, line, column }: Problem): boolean =>
      file === place.file && line === place.line && column === place.column;
    if (!this.problems.some(isKnown)) this.problems.push({ code: 'INVALID_MAPPING', message, ...place });
  }
}

/** JAX-WS has binding files of its own, which may hold those of JAXB for the schemas in a WSDL. */
function isBindings(xml: XmlNode): boolean {
  return isJaxb(xml, 'bindings') || (xml.name.localName === 'bindings' && JAX_WS.test(xml.name.namespace));
}

/** The local name of an element of JAXB or of its compiler XJC; `undefined` for one of a plugin. */
function kindOf(xml: XmlNode): string | undefined {
  const { localName, namespace } = xml.name;
  return isJaxb(xml, localName) || XJC.test(namespace) ? localName : undefined;
}

/** The simple type that a node is or declares. */
function simpleTypeAt(node: SchemaNode): SchemaNode | undefined {
  return node.kind === 'simpleType' ? node : node.child('simpleType');
}
