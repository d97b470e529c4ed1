import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { parseXml, type XmlNode } from 'oxbind';
import { createClient, createService, SoapFault } from 'oxbind/soap';

export const LAB_WSDL = join(__dirname, '../../wsdl/fixtures/lab.wsdl');
/** No request goes here: each client that has it has its own `fetch` too. */
export const ENDPOINT = 'http://127.0.0.1/lab';
export const SOAP_11 = 'http://schemas.xmlsoap.org/soap/envelope/';
export const SOAP_12 = 'http://www.w3.org/2003/05/soap-envelope';
export const ECHO = '<echo xmlns="urn:example:lab"><text>hi</text></echo>';
export const ECHOED = '<echoResponse xmlns="urn:example:lab"><said>hi</said></echoResponse>';

/** What every server of lab.wsdl does, ours and those of the peers. `events` gets the one-way calls. */
export function labHandlers(events: string[] = []) {
  return {
    echo({ text, times = 1 }, call) {
      if (text === '') throw new SoapFault('Refused', { faultName: 'refusedFault', detail: { code: 42 } });
      call.responseHeaders.served = `for ${call.headers.trace?.id ?? 'nobody'}`;
      return { said: text === 'events' ? events.splice(0).join() : text.repeat(times) };
    },
    notify: ({ event }) => void events.push(event),
    reverse: ({ data }) => ({ reversed: data.toReversed() }),
    assess: ({ serial, reading }) => `${serial}: ${reading.join(' ')}`,
    divide({ dividend, divisor }) {
      if (divisor === 0) throw new SoapFault('Refused', { faultName: 'refusedFault', detail: { code: 7 } });
      return { quotient: Math.trunc(dividend / divisor) };
    },
  };
}

/** A client that calls a service in this process. `sent` and `received` hold what passed between them. */
export function connect(binding, { handlers = {}, client = {}, service = {} } = {}) {
  const [sent, received, errors] = [[], [], []];
  const options = { onError: (error) => errors.push(error), ...service };
  const handle = createService(binding, { ...labHandlers(), ...handlers }, options);
  const fetch = async (url, init) => {
    sent.push({ headers: init.headers, bytes: init.body, text: Buffer.from(init.body).toString() });
    const response = await handle(new Request(url, init));
    received.push({
      status: response.status,
      headers: response.headers,
      text: await response.clone().text(),
    });
    return response;
  };
  return {
    client: createClient(binding, { endpoint: ENDPOINT, fetch, ...client }),
    handle,
    sent,
    received,
    errors,
  };
}

export function envelope(body: string, header = '', namespace = SOAP_11) {
  const head = header && `<s:Header>${header}</s:Header>`;
  return `<s:Envelope xmlns:s="${namespace}">${head}<s:Body>${body}</s:Body></s:Envelope>`;
}

/** Posts a body, and gives the response's status and text, and the parts of its fault. */
export async function post(handle, body, headers = {}) {
  const init = { method: 'POST', body, headers: { 'content-type': 'text/xml', ...headers } };
  const response: Response = await handle(new Request(ENDPOINT, init));
  const text = await response.text();
  const root = text.startsWith('<') ? parseXml(text) : undefined;
  const codes = [...find(root, 'faultcode'), ...find(root, 'Value')].map((node) =>
    node.text.replace(/.*:/, ''),
  );
  const [reason] = [...find(root, 'faultstring'), ...find(root, 'Text')].map((node) => node.text);
  return { status: response.status, headers: response.headers, text, root, codes, reason };
}

/** The elements of a local name, at any depth. */
export function find(node: XmlNode | undefined, localName: string): XmlNode[] {
  const own = node?.name.localName === localName ? [node] : [];
  return [...own, ...(node?.elements().flatMap((child) => find(child, localName)) ?? [])];
}

export async function listen(listener: RequestListener) {
  const server = createServer(listener);
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve));
  return {
    origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close: () => new Promise((resolve) => server.close(resolve).closeAllConnections()),
  };
}

export const rejection = (promise: Promise<unknown>) =>
  promise.then(
    (value) => Promise.reject(new Error(`Expected a rejection, but got ${JSON.stringify(value)}`)),
    (error) => error,
  );
