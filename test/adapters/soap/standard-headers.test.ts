import { createHash } from 'node:crypto';
import { parseXml } from 'oxbind';
import { loadWsdl } from 'oxbind/node';
import { connect, ECHO, envelope, find, LAB_WSDL, post, rejection } from './support.js';

let bindings;
beforeAll(async () => ({ bindings } = await loadWsdl(LAB_WSDL)));

const textsIn = (xml: string, ...names: string[]) => names.map((name) => find(parseXml(xml), name)[0]?.text);

describe('WS-Security', () => {
  const ADA = { username: 'ada', password: 'pä<ss' };
  const passwordOf = async (username) => (username === 'ada' ? ADA.password : undefined);
  const verify = async (username, password) => username === 'ada' && password === ADA.password;
  const handlers = { echo: (_input, { username }) => ({ said: username }) };
  const secured = (security, check = { passwordOf }) =>
    connect(bindings.Lab12Binding, { handlers, client: { security }, service: { security: check } });
  const codeFor = async (...settings: Parameters<typeof secured>) =>
    (await rejection(secured(...settings).client.echo({ text: 'a' }))).subcodes[0].localName;

  test.each([
    ['text', { passwordOf }],
    ['digest', { passwordOf }],
    ['text', { verify }],
  ])('a token of %s is checked by %p', async (passwordType, check) => {
    const { client, received } = secured({ ...ADA, passwordType }, check);
    expect(await client.echo({ text: 'a' })).toEqual({ said: 'ada' });
    expect(received[0].text).toContain('Timestamp');
    expect(await codeFor({ ...ADA, passwordType, password: 'wrong' }, check)).toBe('FailedAuthentication');
    expect(await codeFor({ username: 'eve', password: 'undefined', passwordType }, check)).toBe(
      'FailedAuthentication',
    );
  });

  test('a digest is that of the profile, and the password is not sent', async () => {
    const { client, sent } = secured({ ...ADA, passwordType: 'digest', timestamp: false });
    await client.echo({ text: 'a' });
    const [digest, nonce, created] = textsIn(sent[0].text, 'Password', 'Nonce', 'Created');
    expect(digest).toBe(
      createHash('sha1')
        .update(nonce, 'base64')
        .update(created + ADA.password)
        .digest('base64'),
    );
    expect(sent[0].text).not.toMatch(/pä|Timestamp/);
  });

  test('a token is demanded, and must be of a type that can be checked', async () => {
    expect(await codeFor(undefined)).toBe('InvalidSecurity');
    expect(await codeFor({ ...ADA, passwordType: 'digest' }, { verify })).toBe('UnsupportedSecurityToken');
    expect(await codeFor(ADA, { verify: () => 'truthy' })).toBe('FailedAuthentication');
    expect(() => secured(ADA, {})).toThrow(/passwordOf or verify/);
    expect(
      (
        await rejection(
          connect(bindings.LabBinding, { client: { security: ADA } }).client.echo({ text: 'a' }),
        )
      ).faultCode,
    ).toBe('MustUnderstand');
  });

  test.each([
    ['as it was', (text) => text, 'FailedAuthentication'],
    [
      'with its nonce spelt another way',
      (text) => text.replace('==</wsse:Nonce', '\n</wsse:Nonce'),
      'FailedAuthentication',
    ],
    ['with no nonce', (text) => text.replace(/<wsse:Nonce.*Nonce>/, ''), 'InvalidSecurityToken'],
    [
      'with a broken nonce',
      (text) => text.replace('==</wsse:Nonce', '!</wsse:Nonce'),
      'InvalidSecurityToken',
    ],
    ['expired', (text) => text.replace(/Expires>\d{4}/, 'Expires>2001'), 'MessageExpired'],
    ['old', (text) => text.replace(/(Nonce><wsu:Created[^>]*>)\d{4}/, '$12001'), 'MessageExpired'],
    ['from the future', (text) => text.replace(/Created>\d{4}/, 'Created>2999'), 'MessageExpired'],
    ['with no real time', (text) => text.replace(/Created>\d{4}/, 'Created>x'), 'InvalidSecurity'],
  ])('a message is refused if it comes again %s', async (_, change, code) => {
    const { client, handle, sent } = secured({ ...ADA, passwordType: 'digest' });
    await client.echo({ text: 'a' });
    expect(await post(handle, change(sent[0].text), sent[0].headers)).toMatchObject({
      status: 400,
      codes: ['Sender', code],
    });
  });
});

describe('WS-Addressing', () => {
  const WSA = 'http://www.w3.org/2005/08/addressing';
  const block = (name, content) => `<a:${name} xmlns:a="${WSA}" s:mustUnderstand="1">${content}</a:${name}>`;
  const ACTION = block('Action', 'urn:example:lab:echo');
  const send = (header) => post(connect(bindings.LabBinding).handle, envelope(ECHO, header));

  test('a reply and a fault relate to their request, each with its action', async () => {
    const { client, sent, received } = connect(bindings.Lab12Binding, { client: { addressing: true } });
    await client.echo({ text: 'a' });
    await rejection(client.echo({ text: '' }, { messageId: 'urn:mine' }));
    const [action, id, to, replyTo] = textsIn(sent[0].text, 'Action', 'MessageID', 'To', 'ReplyTo');
    expect([action, to, replyTo]).toEqual([
      'urn:example:lab:echo',
      'http://127.0.0.1/lab',
      `${WSA}/anonymous`,
    ]);
    expect(id).toMatch(/^urn:uuid:[\da-f-]{36}$/);
    expect(textsIn(received[0].text, 'Action', 'RelatesTo')).toEqual([
      'urn:example:services:Lab:echoResponse',
      id,
    ]);
    expect(textsIn(received[1].text, 'Action', 'RelatesTo')).toEqual([
      'urn:example:services:Lab:echo:Fault:refusedFault',
      'urn:mine',
    ]);
  });

  test('is used if the binding says so, and otherwise not', async () => {
    for (const addressing of [true, undefined]) {
      const { client, sent, received } = connect({ ...bindings.LabBinding, addressing });
      await client.echo({ text: 'a' });
      expect([sent[0].text.includes(WSA), received[0].text.includes(WSA)]).toEqual([
        !!addressing,
        !!addressing,
      ]);
    }
  });

  test('a reply to another message is refused', async () => {
    const onResponse = ({ body }) => Buffer.from(body).toString().replace('urn:mine', 'urn:other');
    const { client } = connect(bindings.LabBinding, { client: { addressing: true, onResponse } });
    expect((await rejection(client.echo({ text: 'a' }, { messageId: 'urn:mine' }))).message).toMatch(
      /relates to the message "urn:other"/,
    );
  });

  test.each([
    [block('MessageID', 'urn:1'), 'MessageAddressingHeaderRequired'],
    [ACTION + ACTION, 'InvalidAddressingHeader'],
    [block('Action', 'urn:example:lab:notify'), 'ActionNotSupported'],
    [ACTION + block('ReplyTo', '<a:Address>urn:elsewhere</a:Address>'), 'InvalidAddressingHeader'],
  ])('a service refuses %s', async (header, code) => {
    const { codes, root } = await send(header);
    expect([codes, find(root, 'Action')[0].text]).toEqual([[code], `${WSA}/fault`]);
  });

  test('reference parameters come back, and no reply goes to the address none', async () => {
    const parameters = '<a:ReferenceParameters><k xmlns="urn:k">7</k></a:ReferenceParameters>';
    const [key] = find(
      (await send(ACTION + block('ReplyTo', `<a:Address>${WSA}/anonymous</a:Address>${parameters}`))).root,
      'k',
    );
    expect([key.text, key.attribute('IsReferenceParameter', WSA)]).toEqual(['7', 'true']);
    expect((await send(ACTION + block('ReplyTo', `<a:Address>${WSA}/none</a:Address>`))).status).toBe(202);
  });
});
