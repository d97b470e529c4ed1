import type { SoapBinding } from '../../src/context/soap-binding.js';
import { fail } from '../../src/errors/oxbind-error.js';
import { closest, describeValue, quote } from '../../src/errors/wording.js';
import { isPlainObject } from '../../src/model/instances/containers.js';
import type { SoapOperation, SoapPart } from '../../src/wsdl/description.js';
import { SoapFault } from './errors.js';
import { operationsOf } from './options.js';
import type { SoapCall } from './types.js';
import { actionForHttp, VERSIONS, type Version } from './versions.js';

export interface ServedOperation extends SoapOperation {
  readonly name: string;
  /** `undefined` if the service has no handler for it. */
  readonly handle: ((input: unknown, call: SoapCall) => unknown) | undefined;
}

/** Finds the operation of one binding that a request calls. */
export class Dispatcher {
  readonly version: Version;
  readonly operations: readonly ServedOperation[];
  /** The request headers of all operations. */
  readonly headers: readonly SoapPart[];
  /** By the first element of the Body; `undefined` stands for an empty one. */
  readonly #byElement = new Map<string | undefined, ServedOperation[]>();

  constructor(binding: SoapBinding<unknown>, handlers: object) {
    this.operations = operationsOf(binding).map(([name, operation]) => ({
      ...operation,
      name,
      handle: handlerOf(handlers, name),
    }));
    this.version = VERSIONS[binding.soapVersion];
    this.headers = this.operations.flatMap(({ input }) => input.headers ?? []);
    for (const operation of this.operations) {
      const element = operation.input.body.at(0)?.element;
      this.#byElement.set(element, [...(this.#byElement.get(element) ?? []), operation]);
    }
    checkSpelling(handlers, this.operations);
  }

  /** The body element decides, and the action only among operations that share one. */
  find(element: string | undefined, action: string | undefined): ServedOperation | undefined {
    const candidates = this.#byElement.get(element) ?? [];
    return candidates.length === 1 ? candidates[0] : candidates.find((each) => hasAction(each, action ?? ''));
  }

  /** For when `find` has found none. */
  refuse(element: string | undefined, action: string | undefined): never {
    const body = element === undefined ? 'an empty Body' : `the element ${element}`;
    const detail = this.#byElement.has(element) ? ` with the action ${quote(action ?? '')}` : '';
    throw new SoapFault(`No operation takes ${body}${detail}`, { faultCode: 'Sender' });
  }

  /** A gateway may let a request through by its action, so that must not name one operation while another runs. */
  checkAction(operation: ServedOperation, action: string | undefined): void {
    if (!action || hasAction(operation, action) || !this.operations.some((each) => hasAction(each, action))) {
      return;
    }
    const reason = `The action ${quote(action)} is not that of the operation ${quote(operation.name)} in the Body`;
    throw new SoapFault(reason, { faultCode: 'Sender' });
  }
}

export function hasAction({ soapAction, input }: SoapOperation, action: string): boolean {
  return action === soapAction || action === input.action || action === actionForHttp(soapAction);
}

/** The handlers may be the methods of an instance, such as a provider of Nest. */
function handlerOf(handlers: object, name: string): ServedOperation['handle'] {
  const handler: unknown = Reflect.get(handlers, name);
  const isOfEveryObject = name in Object.prototype && !Object.hasOwn(handlers, name);
  if (handler === undefined || isOfEveryObject) return undefined;
  if (typeof handler === 'function') return handler.bind(handlers) as ServedOperation['handle'];
  return fail(
    'INVALID_OPTION',
    `The handler ${quote(name)} must be a function, not ${describeValue(handler)}`,
  );
}

/** Without generated types, a misspelt handler would show only when its operation is called. */
function checkSpelling(handlers: object, operations: readonly ServedOperation[]): void {
  const unhandled = operations.flatMap(({ name, handle }) => (handle ? [] : name));
  for (const key of isPlainObject(handlers) ? Object.keys(handlers) : []) {
    const likely = operations.some(({ name }) => name === key) ? undefined : closest(key, unhandled);
    if (likely) {
      fail('INVALID_OPTION', `The binding has no operation ${quote(key)}. Did you mean ${quote(likely)}?`);
    }
  }
}
