// The UsernameToken profile of WS-Security, and its Timestamp. Nothing here signs or encrypts.
import { QName, XmlDateTime, type XmlNode } from 'oxbind';
import { concatenate } from '../../src/xml/concatenate.js';
import { SoapFault } from './errors.js';
import { SECURITY_UTILITY, type HeaderBlocks } from './header-blocks.js';
import { childOf, element } from './nodes.js';
import type { Version } from './versions.js';

const WSS = 'http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss';
const PASSWORD_TEXT = `${WSS}-username-token-profile-1.0#PasswordText`;
const PASSWORD_DIGEST = `${WSS}-username-token-profile-1.0#PasswordDigest`;
const BASE64_BINARY = `${WSS}-soap-message-security-1.0#Base64Binary`;
/** How long a message is good for, in milliseconds. It is also how far clocks may differ. */
const LIFETIME = 300_000;

const wsse = (localName: string): QName => new QName(`${WSS}-wssecurity-secext-1.0.xsd`, localName, 'wsse');
const wsu = (localName: string): QName => new QName(SECURITY_UTILITY, localName, 'wsu');

/** What a client puts into its UsernameToken. */
export interface Credentials {
  readonly username: string;
  readonly password: string;
  /** Default: `text`. */
  readonly passwordType?: 'text' | 'digest';
  /** `false` leaves out the Timestamp. */
  readonly timestamp?: boolean;
}

/** How a service checks a UsernameToken. It needs at least one of the functions. */
export interface TokenCheck {
  /** The password of a user, or `undefined` for an unknown one. It serves both text and digest. */
  readonly passwordOf?: (username: string) => string | undefined | Promise<string | undefined>;
  /** Whether a password that came as text is right, for a store that keeps only hashes. */
  readonly verify?: (username: string, password: string) => boolean | Promise<boolean>;
  /** How far a message's time may be from the service's, in milliseconds. Default: five minutes. */
  readonly maxAge?: number;
}

export const SECURITY = /* @__PURE__ */ wsse('Security');

export async function securityBlock(credentials: Credentials, { names }: Version): Promise<XmlNode> {
  const { username, password, passwordType = 'text', timestamp = true } = credentials;
  const now = Date.now();
  const created = new Date(now).toISOString();
  const nonce = crypto.getRandomValues(new Uint8Array(16));
  const isDigest = passwordType === 'digest';
  const secret = isDigest ? await digestOf(nonce, created, password) : password;
  const token = element(wsse('UsernameToken'), [
    element(wsse('Username'), username),
    element(wsse('Password'), secret, [['Type', isDigest ? PASSWORD_DIGEST : PASSWORD_TEXT]]),
    element(wsse('Nonce'), toBase64(nonce), [['EncodingType', BASE64_BINARY]]),
    element(wsu('Created'), created),
  ]);
  return element(SECURITY, timestamp ? [timestampAt(now), token] : [token], [[names.mustUnderstand, '1']]);
}

/** A client that sends a timestamp may insist on one in return, as those of WCF do. */
export function securityReplyBlocks(request: HeaderBlocks): XmlNode[] {
  const isStamped = childOf(request.named(SECURITY).at(0), wsu('Timestamp')) !== undefined;
  return isStamped ? [element(SECURITY, [timestampAt(Date.now())])] : [];
}

function timestampAt(now: number): XmlNode {
  const time = (name: string, at: number): XmlNode => element(wsu(name), new Date(at).toISOString());
  return element(wsu('Timestamp'), [time('Created', now), time('Expires', now + LIFETIME)]);
}

/** Checks the tokens that one service receives. */
export class Authenticator {
  /** When each nonce may be forgotten, oldest first. Only the tokens of known users get here. */
  readonly #nonces = new Map<string, number>();
  readonly #maxAge: number;

  constructor(private readonly check: TokenCheck) {
    this.#maxAge = check.maxAge ?? LIFETIME;
  }

  /** Gives the user's name, or throws the fault that WS-Security prescribes. */
  async authenticate(blocks: HeaderBlocks): Promise<string> {
    const [security, second] = blocks.named(SECURITY);
    const token = childOf(security, wsse('UsernameToken'));
    if (!token || second) refuse('InvalidSecurity', 'Expected one Security header with a UsernameToken');
    const username = childOf(token, wsse('Username'))?.text;
    const password = childOf(token, wsse('Password'));
    if (username === undefined || !password) {
      refuse('InvalidSecurityToken', 'The token needs a Username and a Password');
    }
    const created = childOf(token, wsu('Created'));
    const nonce = nonceIn(token);
    this.#checkTimes(created, childOf(security, wsu('Timestamp')));
    if (!(await this.#isRight(username, password, nonce, created))) {
      refuse('FailedAuthentication', 'The user name or the password is wrong');
    }
    if (nonce) this.#useNonce(`${toBase64(nonce)} ${username}`);
    return username;
  }

  async #isRight(
    username: string,
    password: XmlNode,
    nonce?: Uint8Array,
    created?: XmlNode,
  ): Promise<boolean> {
    const { check } = this;
    const type = password.attribute('Type')?.trim() ?? PASSWORD_TEXT;
    if (type === PASSWORD_TEXT && check.verify) return (await check.verify(username, password.text)) === true;
    if (!check.passwordOf || (type !== PASSWORD_TEXT && type !== PASSWORD_DIGEST)) {
      refuse('UnsupportedSecurityToken', 'This service does not take a password of that type');
    }
    const known = await check.passwordOf(username);
    // An unknown user costs the same work, so that the time taken does not tell who is known.
    const secret = typeof known === 'string' ? known : crypto.randomUUID();
    if (type === PASSWORD_TEXT) return isSameSecret(password.text, secret);
    if (!nonce || !created) {
      refuse('InvalidSecurityToken', 'A password digest needs a Nonce and a Created time');
    }
    return isSameSecret(password.text.trim(), await digestOf(nonce, created.text.trim(), secret));
  }

  #checkTimes(created: XmlNode | undefined, timestamp: XmlNode | undefined): void {
    const now = Date.now();
    const expires = childOf(timestamp, wsu('Expires'));
    if (expires && timeIn(expires) < now) refuse('MessageExpired', 'The message has expired');
    for (const node of [created, childOf(timestamp, wsu('Created'))]) {
      if (!node || Math.abs(now - timeIn(node)) <= this.#maxAge) continue;
      refuse('MessageExpired', "The message's time is too far from that of the service");
    }
  }

  #useNonce(key: string): void {
    const now = Date.now();
    for (const [old, until] of this.#nonces) {
      if (until >= now) break;
      this.#nonces.delete(old);
    }
    if (this.#nonces.has(key)) refuse('FailedAuthentication', 'The token has been used before');
    // A token that was made as far ahead as is allowed stays good for twice the age.
    this.#nonces.set(key, now + 2 * this.#maxAge);
  }
}

function nonceIn(token: XmlNode): Uint8Array | undefined {
  const text = childOf(token, wsse('Nonce'))?.text;
  try {
    return text ? Uint8Array.from(atob(text), (character) => character.charCodeAt(0)) : undefined;
  } catch {
    return refuse('InvalidSecurityToken', 'The Nonce is not base64');
  }
}

function timeIn(node: XmlNode): number {
  try {
    const text = node.text.trim();
    // WS-Security has all times in UTC, and some senders leave the zone out.
    return XmlDateTime.parse(/(Z|[+-]\d\d:\d\d)$/.test(text) ? text : `${text}Z`)
      .toDate()
      .getTime();
  } catch {
    return refuse('InvalidSecurity', `The ${node.name.localName} time is not a dateTime`);
  }
}

async function digestOf(nonce: Uint8Array, created: string, password: string): Promise<string> {
  return toBase64(await hash('SHA-1', concatenate([nonce, new TextEncoder().encode(created + password)])));
}

/** Hashes are compared, and to their ends, so that the time taken tells nothing of the secret. */
async function isSameSecret(given: string, known: string): Promise<boolean> {
  const [a, b] = await Promise.all(
    [given, known].map((text) => hash('SHA-256', new TextEncoder().encode(text))),
  );
  return a.reduce((difference, byte, index) => difference | (byte ^ b[index]), 0) === 0;
}

async function hash(algorithm: string, bytes: Uint8Array): Promise<Uint8Array> {
  return new Uint8Array(await crypto.subtle.digest(algorithm, bytes as Uint8Array<ArrayBuffer>));
}

function toBase64(bytes: Uint8Array): string {
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
}

function refuse(code: string, reason: string): never {
  throw new SoapFault(reason, { faultCode: 'Sender', subcodes: [wsse(code)] });
}
