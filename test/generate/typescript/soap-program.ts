import { readFileSync } from 'node:fs';
import { join } from 'node:path';

const fixture = (name: string) => {
  const location = join(__dirname, '../../wsdl/fixtures', name);
  return { location, content: readFileSync(location) };
};

/** The options that generate lab.wsdl. */
export const LAB = { xsd: fixture('lab.wsdl'), resolver: () => fixture('lab.xsd') };

/** Calls a service in the same process, with the `bindings` that an expression gives, and asserts the types. */
export const soapProgram = (bindings: string) => `
  import { createClient, createService, type SoapHandlers } from 'oxbind/soap';
  const { LabBinding, Lab12Binding, CalculatorBinding } = ${bindings};
  const handlers: SoapHandlers<g.LabBindingOperations> = {
    echo({ text, times = 1 }, call) {
      if (!text) throw call.fault('Refused', { faultName: 'refusedFault', detail: { code: 42 } });
      call.responseHeaders.served = call.headers.trace?.id;
      return { said: text.repeat(times) };
    },
    async notify() {},
    reverse: async ({ data }) => ({ reversed: data.slice().reverse() }),
    assess: ({ serial, reading }) => \`\${serial + 1n} \${reading[0]}\`,
  };
  const through = (service: (request: Request) => Promise<Response>) => ({
    endpoint: 'http://127.0.0.1/lab',
    fetch: (url: string, init: RequestInit) => service(new Request(url, init)),
    validate: true,
  });
  const service = createService([LabBinding, Lab12Binding], handlers);
  const client = createClient(LabBinding, { ...through(service), headers: { trace: { id: 't1' } }, mtom: true });
  const { body, headers } = await client.echo.withHeaders({ text: 'é', times: 2 });
  assert.deepEqual([body.said satisfies string, headers.served satisfies string | undefined], ['éé', 't1']);
  assert.equal(await createClient(Lab12Binding, through(service)).notify({ event: 'rang' }), undefined);
  assert.deepEqual([...(await client.reverse({ data: Uint8Array.of(1, 2) })).reversed], [2, 1]);
  const sample = { serial: 2n ** 60n, taken: ox.XmlDateTime.parse('2026-01-02T03:04:05+05:30'), reading: [ox.Decimal.parse('1.10')] };
  assert.equal((await client.assess(sample)) satisfies string, '1152921504606846977 1.10');
  const error = await client.echo({ text: '' }).catch((thrown: unknown) => thrown);
  assert.ok(client.echo.isFault(error) && !client.echo.isFault(error as unknown, 'busyFault'));
  assert.equal(error.faultName === 'refusedFault' ? error.detail.code : error.detail.retryAfter, 42);
  const calculator = createService(CalculatorBinding, { divide: (input) => ({ quotient: input.dividend / input.divisor }) });
  assert.equal((await createClient(CalculatorBinding, through(calculator)).divide({ dividend: 8, divisor: 2 })).quotient, 4);
  assert.match(await (await service(new Request('http://127.0.0.1/lab?xsd=1'))).text(), /name="echoResponse"/);

  export function mistakes(thrown: unknown) {
    // @ts-expect-error no such operation
    client.ecco({ text: '' });
    // @ts-expect-error a misspelt key
    client.echo({ text: '', tymes: 1 });
    // @ts-expect-error a missing value
    client.echo({});
    // @ts-expect-error no input
    client.echo();
    // @ts-expect-error a value of another type
    client.echo({ text: 1 });
    // @ts-expect-error a header of another type
    client.echo({ text: '' }, { headers: { trace: 't1' } });
    // @ts-expect-error a header of another operation
    client.notify({ event: '' }, { headers: { trace: { id: '' } } });
    // @ts-expect-error a header of no operation
    createClient(LabBinding, { headers: { trase: { id: '' } } });
    // @ts-expect-error the detail of another fault
    if (client.echo.isFault(thrown, 'busyFault')) void thrown.detail.code;
    // @ts-expect-error a missing handler
    createService(LabBinding, { echo: handlers.echo });
    // @ts-expect-error a wrong result
    createService(LabBinding, { ...handlers, echo: () => ({ said: 1 }) });
    // @ts-expect-error no result
    createService(LabBinding, { ...handlers, echo() {} });
    // @ts-expect-error a wrong input
    createService(LabBinding, { ...handlers, assess: (input: string) => input });
    createService(CalculatorBinding, {
      divide(_input, call) {
        // @ts-expect-error a fault of another operation
        throw call.fault('', { faultName: 'busyFault', detail: { retryAfter: 1 } });
      },
    });
  }`;
