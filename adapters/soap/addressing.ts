// WS-Addressing 1.0. Every reply goes back over the connection of its request, so a service never opens one.
import { QName, XmlNode } from 'oxbind';
import { fail } from '../../src/errors/oxbind-error.js';
import { quote } from '../../src/errors/wording.js';
import { SoapFault } from './errors.js';
import type { HeaderBlocks } from './header-blocks.js';
import { childOf, element } from './nodes.js';

export const ADDRESSING = 'http://www.w3.org/2005/08/addressing';
const ANONYMOUS = `${ADDRESSING}/anonymous`;
const NONE = `${ADDRESSING}/none`;

function wsa(localName: string): QName {
  return new QName(ADDRESSING, localName, 'wsa');
}

export function newMessageId(): string {
  return `urn:uuid:${crypto.randomUUID()}`;
}

export function requestBlocks(action: string, to: string, messageId: string, isOneWay: boolean): XmlNode[] {
  return [
    element(wsa('Action'), action),
    element(wsa('MessageID'), messageId),
    element(wsa('To'), to),
    element(wsa('ReplyTo'), [element(wsa('Address'), isOneWay ? NONE : ANONYMOUS)]),
  ];
}

/** Refuses a response that says that it answers another request. */
export function checkRelation(blocks: HeaderBlocks, messageId: string): void {
  const isReply = (block: XmlNode): boolean =>
    [undefined, `${ADDRESSING}/reply`].includes(block.attribute('RelationshipType')?.trim());
  const related = blocks.named(wsa('RelatesTo')).find(isReply)?.text.trim();
  if (related === undefined || related === messageId) return;
  fail(
    'UNEXPECTED_CONTENT',
    `The response relates to the message ${quote(related)}, not to ${quote(messageId)}`,
  );
}

/** The addressing headers of a request that has some. */
export class RequestAddressing {
  readonly action: string | undefined;
  readonly messageId: string | undefined;

  private constructor(private readonly blocks: HeaderBlocks) {
    this.action = this.#first('Action')?.text.trim();
    this.messageId = this.#first('MessageID')?.text.trim();
  }

  static of(blocks: HeaderBlocks): RequestAddressing | undefined {
    return blocks.own.some(({ name }) => name.namespace === ADDRESSING)
      ? new RequestAddressing(blocks)
      : undefined;
  }

  /** Whether the sender has asked for the result to be thrown away. */
  get wantsNoReply(): boolean {
    return this.#addressOf('ReplyTo') === NONE;
  }

  check(isOneWay: boolean): void {
    const repeated = ['Action', 'MessageID', 'To', 'ReplyTo', 'FaultTo'].find(
      (name) => this.blocks.named(wsa(name)).length > 1,
    );
    if (repeated) {
      refuse(`The header wsa:${repeated} occurs twice`, 'InvalidAddressingHeader', 'InvalidCardinality');
    }
    // zeep sends an empty action where the WSDL's soapAction is empty.
    if (this.action === undefined) {
      refuse('The header wsa:Action is missing', 'MessageAddressingHeaderRequired');
    }
    for (const name of isOneWay ? [] : ['ReplyTo', 'FaultTo']) {
      if ([ANONYMOUS, NONE].includes(this.#addressOf(name))) continue;
      const reason = `This service answers only over the same connection, so wsa:${name} must be anonymous`;
      refuse(reason, 'InvalidAddressingHeader', 'OnlyAnonymousAddressSupported');
    }
  }

  refuseAction(): never {
    return refuse(`The action ${quote(this.action ?? '')} is not that of this message`, 'ActionNotSupported');
  }

  replyBlocks(action: string): XmlNode[] {
    return this.#blocksFor(action, this.#first('ReplyTo'));
  }

  /** `action` is that of a declared fault. */
  faultBlocks({ subcodes }: SoapFault, action: string | undefined): XmlNode[] {
    const usual = `${ADDRESSING}${subcodes[0]?.namespace === ADDRESSING ? '' : '/soap'}/fault`;
    return this.#blocksFor(action ?? usual, this.#first('FaultTo') ?? this.#first('ReplyTo'));
  }

  #blocksFor(action: string, destination: XmlNode | undefined): XmlNode[] {
    const parameters = childOf(destination, wsa('ReferenceParameters'))?.elements() ?? [];
    return [
      element(wsa('Action'), action),
      element(wsa('MessageID'), newMessageId()),
      ...(this.messageId ? [element(wsa('RelatesTo'), this.messageId)] : []),
      element(wsa('To'), ANONYMOUS),
      ...parameters.map(asReferenceParameter),
    ];
  }

  #addressOf(localName: string): string {
    return childOf(this.#first(localName), wsa('Address'))?.text.trim() ?? ANONYMOUS;
  }

  #first(localName: string): XmlNode | undefined {
    return this.blocks.named(wsa(localName)).at(0);
  }
}

function asReferenceParameter({ name, attributes, children, namespaces }: XmlNode): XmlNode {
  const flag = { name: wsa('IsReferenceParameter'), value: 'true' };
  const others = attributes.filter((attribute) => !attribute.name.equals(flag.name));
  return new XmlNode(name, { attributes: [...others, flag], children, namespaces });
}

function refuse(reason: string, ...subcodes: string[]): never {
  throw new SoapFault(reason, { faultCode: 'Sender', subcodes: subcodes.map(wsa) });
}
