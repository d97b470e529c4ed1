// Nest in the version that the command line names. Nest 11 is a project of its own, since the two cannot share node_modules.
import { createRequire } from 'node:module';
import { join } from 'node:path';

export const [platform, version] = process.argv.slice(2);

const load = createRequire(version === '11' ? join(__dirname, '../nest-11/package.json') : __filename);

export const common = load('@nestjs/common');
export const core = load('@nestjs/core');
export const swagger = () => load('@nestjs/swagger');

export function createApplication(module, options = {}, fastifyOptions = undefined) {
  const { ExpressAdapter, FastifyAdapter } = load(`@nestjs/platform-${platform}`);
  const adapter = platform === 'fastify' ? new FastifyAdapter(fastifyOptions) : new ExpressAdapter();
  return core.NestFactory.create(module, adapter, { logger: false, ...options });
}
