// Compiled by http-bodies.test.ts.
import { oxbind } from 'oxbind/express';
import { oneOf, readBody } from 'oxbind/fetch';

class Invoice {
  total = 0;
}
class CreditNote {
  reason = '';
}

export async function read(request: Request): Promise<string | number> {
  const body = await readBody(request, oneOf(Invoice, CreditNote));
  // @ts-expect-error It may be a credit note.
  void body.total;
  return body instanceof Invoice ? body.total : body.reason;
}

oxbind()({ body: [oneOf(Invoice, CreditNote)], response: oneOf(Invoice, CreditNote) }, ([first]) => first);
// @ts-expect-error A credit note is no invoice.
oxbind()({ body: oneOf(Invoice, CreditNote), response: Invoice }, (body) => body);
