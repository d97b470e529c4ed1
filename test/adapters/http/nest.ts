import { describeRoutes, OxbindRoute, useOxbind } from 'oxbind/nest';
import { common, createApplication, swagger } from './nest-modules.js';
import { announce, defaults, HOST, OPENAPI, OrderEntity, report, routes } from './service.js';

const { Body, Controller, Get, Header, HttpCode, Module, Post } = common;

let document;

@Controller()
class Orders {
  @Post('orders/plain')
  @HttpCode(200)
  plain(@Body() body) {
    return body;
  }

  @Get('report')
  report() {
    return report();
  }

  @Get('openapi')
  openapi() {
    return document;
  }
}

for (const [method, path, options, handler] of routes) {
  const { prototype } = Orders;
  const descriptor = { value: (body) => handler(body) };
  Object.defineProperty(descriptor.value, 'name', { value: path });
  Object.defineProperty(prototype, path, descriptor);
  if (method === 'post') {
    Body()(prototype, path, 0);
    Reflect.defineMetadata('design:paramtypes', [OrderEntity], prototype, path);
  }
  const decorators = [
    (method === 'post' ? Post : Get)(path),
    HttpCode(200),
    Header('vary', 'Origin'),
    OxbindRoute(options),
  ];
  for (const decorate of decorators) decorate(prototype, path, descriptor);
}

@Module({ controllers: [Orders] })
class Service {}

async function main() {
  const app = await createApplication(Service);
  useOxbind(app, defaults);
  document = describeRoutes(
    app,
    swagger().SwaggerModule.createDocument(app, { ...OPENAPI, openapi: '3.0.0' }),
  );
  announce(await app.listen(0, HOST));
}

main();
