import { fail, OxbindError, type Problem } from '../errors/oxbind-error.js';
import { quote, suggest } from '../errors/wording.js';
import { NameSpace } from '../xsd/names.js';
import { byName } from './definitions.js';
import type { BindingDescription, SoapOperation, SoapVersion } from './description.js';
import { ADDRESSING_MARK_NAMESPACES, BINDING_NAMESPACES } from './namespaces.js';
import { describeOperation, unsupportedStyleOf, type BoundOperation, type WsdlScope } from './operations.js';
import type { WsdlNode } from './wsdl-node.js';

/** A binding, with what the WSDL's author wrote about it. */
export interface DocumentedBinding {
  /** Its key among the others: its name, with a number after it if an earlier binding has that name. */
  readonly key: string;
  readonly node: WsdlNode;
  readonly description: BindingDescription;
  readonly documentation: string | undefined;
  readonly operationDocumentation: ReadonlyMap<string, string | undefined>;
}

/** A binding or an operation that cannot be supported. */
interface Omission {
  readonly node: WsdlNode;
  readonly fault: string;
}

interface SoapBindingNodes {
  readonly node: WsdlNode;
  readonly portType: WsdlNode;
  readonly soapVersion: SoapVersion;
  readonly operations: readonly BoundOperation[];
}

const HTTP_BINDING_NAMESPACE = 'http://schemas.xmlsoap.org/wsdl/http/';
const HTTP_TRANSPORT =
  /^https?:\/\/(schemas\.xmlsoap\.org\/soap(12)?|www\.w3\.org\/2003\/05\/soap\/bindings)\/http\/?$/i;
const SUPPORTED = 'only document/literal and rpc/literal SOAP over HTTP is supported';

/**
 * The bindings that can be supported, with only the `wanted` operations if those are given. The others are left out
 * with a warning. If none is left, that is an error.
 */
export function describeBindings(
  root: WsdlNode,
  scope: WsdlScope,
  wanted: readonly string[] | undefined,
): DocumentedBinding[] {
  const { definitions, problems } = scope;
  const omissions: Omission[] = [];
  const supported = definitions.bindings.flatMap((node) => findOperations(node, scope, omissions) ?? []);
  problems.throwIfAny();
  if (supported.length === 0) failNoBinding(root, omissions);
  for (const { node, fault } of omissions) problems.warn(node, `${fault}, and is left out`);
  const ports = portsByBinding(scope);
  const keys = new NameSpace();
  const bindings = (wanted ? narrowed(supported, wanted) : supported).map((binding) =>
    describeBinding(binding, keys.claim(binding.node.name), ports.get(binding.node) ?? [], scope),
  );
  problems.throwIfAny();
  return bindings;
}

function findOperations(
  node: WsdlNode,
  scope: WsdlScope,
  omissions: Omission[],
): SoapBindingNodes | undefined {
  const omit = (style: string): undefined =>
    void omissions.push({ node, fault: `The binding ${quote(node.name)} uses ${style}` });
  const soapVersion = node.first('binding', BINDING_NAMESPACES['1.2']) ? '1.2' : '1.1';
  const soapBinding = node.first('binding', BINDING_NAMESPACES[soapVersion]);
  if (!soapBinding) {
    const verb = node.first('binding', HTTP_BINDING_NAMESPACE)?.get('verb');
    return omit(verb ? `HTTP ${verb} without SOAP` : 'a protocol other than SOAP');
  }
  const transport = soapBinding.get('transport');
  if (transport && !HTTP_TRANSPORT.test(transport)) return omit(`the transport ${quote(transport)}`);
  const portType = scope.definitions.require('portType', node, 'type');
  if (!portType) return undefined;
  const all = pairOperations(node, portType, scope).map((pair) => ({ ...pair, portType, soapBinding }));
  const styles = all.map(unsupportedStyleOf);
  if (styles.every(Boolean)) return omit(styles[0] ?? 'none of the operations of its port type');
  all.forEach(({ concrete }, index) => {
    const fault = `The operation ${quote(concrete.name)} of ${quote(node.name)} uses ${styles[index]}`;
    if (styles[index]) omissions.push({ node: concrete, fault });
  });
  return { node, portType, soapVersion, operations: all.filter((_, index) => !styles[index]) };
}

/** The operations that both the binding and its port type have. */
function pairOperations(
  binding: WsdlNode,
  portType: WsdlNode,
  { problems }: WsdlScope,
): Pick<BoundOperation, 'abstract' | 'concrete'>[] {
  const [declared, bound] = [portType, binding].map((node) => byName(node.all('operation'), problems));
  const warnOfLack = (node: WsdlNode, lacking: WsdlNode): void => {
    const fault = `The ${lacking.kind} ${quote(lacking.name)} has no operation ${quote(node.name)}`;
    problems.warn(node, `${fault}, so that is left out`);
  };
  for (const [name, node] of declared) if (!bound.has(name)) warnOfLack(node, binding);
  return [...bound].flatMap(([name, concrete]) => {
    const abstract = declared.get(name);
    if (!abstract) warnOfLack(concrete, portType);
    return abstract ? { abstract, concrete } : [];
  });
}

function narrowed(bindings: readonly SoapBindingNodes[], wanted: readonly string[]): SoapBindingNodes[] {
  const known = new Set(
    bindings.flatMap(({ operations }) => operations.map(({ concrete }) => concrete.name)),
  );
  const unknown = wanted.find((name) => !known.has(name));
  if (unknown !== undefined) {
    fail('INVALID_OPTION', `The WSDL has no usable operation ${quote(unknown)}. ${suggest(unknown, known)}`);
  }
  return bindings.flatMap((binding) => {
    const operations = binding.operations.filter(({ concrete }) => wanted.includes(concrete.name));
    return operations.length > 0 ? { ...binding, operations } : [];
  });
}

function portsByBinding({ definitions, problems }: WsdlScope): Map<WsdlNode, WsdlNode[]> {
  const ports = new Map<WsdlNode, WsdlNode[]>();
  for (const port of definitions.ports) {
    const binding = definitions.find('binding', port, 'binding');
    if (binding) ports.set(binding, [...(ports.get(binding) ?? []), port]);
    else {
      problems.warn(port, `The port ${quote(port.name)} names no binding that is declared, and is left out`);
    }
  }
  return ports;
}

function describeBinding(
  { node, portType, soapVersion, operations }: SoapBindingNodes,
  key: string,
  ports: readonly WsdlNode[],
  scope: WsdlScope,
): DocumentedBinding {
  const address = ports
    .flatMap((port) => port.children())
    .find(({ kind }) => kind === 'address')
    ?.get('location');
  const addressing = [node, ...ports].some((each) =>
    ADDRESSING_MARK_NAMESPACES.some((namespace) => each.first('UsingAddressing', namespace)),
  );
  const described = operations.map((each): [string, SoapOperation] => [
    each.concrete.name,
    describeOperation(each, scope),
  ]);
  return {
    key,
    node,
    description: {
      name: node.name,
      namespace: node.targetNamespace,
      portType: portType.name,
      soapVersion,
      ...(address && { address }),
      ...(addressing && { addressing }),
      operations: Object.fromEntries(described),
    },
    documentation: portType.documentation ?? node.documentation,
    operationDocumentation: new Map(
      operations.map(({ abstract, concrete }) => [
        concrete.name,
        abstract.documentation ?? concrete.documentation,
      ]),
    ),
  };
}

function failNoBinding(root: WsdlNode, omissions: readonly Omission[]): never {
  if (omissions.length === 0) {
    fail(
      'INVALID_SCHEMA',
      'The WSDL has no binding; give the one that imports it and has the bindings',
      root.place,
    );
  }
  throw new OxbindError(
    omissions.map(({ node, fault }): Problem => ({
      code: 'INVALID_SCHEMA',
      message: `${fault}; ${SUPPORTED}`,
      ...node.place,
    })),
  );
}
