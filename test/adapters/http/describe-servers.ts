import { installed, names, start } from './servers.cjs';

/** Declares the same tests for the server of each framework in a folder. One that is not installed is skipped. */
export function describeServers(folder, declare: (name: string, origin: () => string) => void) {
  for (const name of names) {
    (installed.includes(name) ? describe : describe.skip)(name, () => {
      let server;
      beforeAll(async () => void (server = await start(name, folder)));
      afterAll(() => server?.stop());
      declare(name, () => server.origin);
    });
  }
}
