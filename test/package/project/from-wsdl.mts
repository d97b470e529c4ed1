import { createClient, createService } from 'oxbind/soap';
import { bindings } from './lab/index.js';

export const service = createService(bindings.LabBinding, {
  echo({ text, times = 1 }, call) {
    if (!text) throw call.fault('Refused', { faultName: 'refusedFault', detail: { code: 42 } });
    return { said: Array(times).fill(text).join(' ') };
  },
  notify() {},
  reverse: ({ data }) => ({ reversed: data }),
  assess: () => 'fine',
});

export async function callAt(endpoint: string): Promise<string> {
  const client = createClient(bindings.LabBinding, { endpoint });
  const { said } = await client.echo({ text: 'hello', times: 2 });
  const error = await client.echo({ text: '' }).catch((thrown: unknown) => thrown);
  return `${said.trim()}, and then ${client.echo.isFault(error, 'refusedFault') && error.detail.code}`;
}
