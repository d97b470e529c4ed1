import { QName } from 'oxbind';
import type { SoapVersion } from '../../src/wsdl/description.js';

/** What differs between SOAP 1.1 and SOAP 1.2, apart from the form of a fault. */
export interface Version {
  readonly number: SoapVersion;
  readonly namespace: string;
  readonly mediaType: string;
  /** The attribute that says whom a header is for. */
  readonly roleAttribute: string;
  /** The roles that mean the last receiver, as a block with no role does. */
  readonly ownRoles: readonly string[];
  readonly names: Readonly<Record<'Envelope' | 'Header' | 'Body' | 'Fault' | 'mustUnderstand', QName>>;
}

const SOAP_11 = 'http://schemas.xmlsoap.org/soap/envelope/';
const SOAP_12 = 'http://www.w3.org/2003/05/soap-envelope';

export const VERSIONS: Readonly<Record<SoapVersion, Version>> = {
  '1.1': {
    number: '1.1',
    namespace: SOAP_11,
    mediaType: 'text/xml',
    roleAttribute: 'actor',
    ownRoles: ['http://schemas.xmlsoap.org/soap/actor/next'],
    names: namesIn(SOAP_11),
  },
  '1.2': {
    number: '1.2',
    namespace: SOAP_12,
    mediaType: 'application/soap+xml',
    roleAttribute: 'role',
    ownRoles: [`${SOAP_12}/role/next`, `${SOAP_12}/role/ultimateReceiver`],
    names: namesIn(SOAP_12),
  },
};

function namesIn(namespace: string): Version['names'] {
  const name = (localName: string): QName => new QName(namespace, localName, 'soap');
  return {
    Envelope: name('Envelope'),
    Header: name('Header'),
    Body: name('Body'),
    Fault: name('Fault'),
    mustUnderstand: name('mustUnderstand'),
  };
}

/** An action as it stands between the quotes of an HTTP header, which can hold only ASCII. */
export function actionForHttp(action: string): string {
  return action.replace(/[^ -~]|["\\]/gu, encodeURIComponent);
}
