import { Body, Controller, Get, Module, Param, Post } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { describeRoutes, OxbindRoute, useOxbind } from 'oxbind/nest';
import { addOrder, allOrders, announce, findOrder, host, Order, port } from './orders.js';

@Controller('orders')
class OrdersController {
  @Post()
  @OxbindRoute({ body: { type: Order, objectGraph: 'input' }, response: Order })
  add(@Body() order: Order): Order {
    return addOrder(order);
  }

  @Get()
  @OxbindRoute({ response: { type: [Order], objectGraph: 'summary' } })
  list(): Iterable<Order> {
    return allOrders();
  }

  @Get(':id')
  @OxbindRoute({ response: Order })
  find(@Param('id') id: string): Order {
    return findOrder(id);
  }
}

@Module({ controllers: [OrdersController] })
class OrdersModule {}

const app = await NestFactory.create(OrdersModule, { logger: ['error'] });
useOxbind(app, { validate: true });

const document = SwaggerModule.createDocument(app, new DocumentBuilder().setTitle('Orders').build());
SwaggerModule.setup('docs', app, describeRoutes(app, document), { jsonDocumentUrl: 'openapi.json' });

announce((await app.listen(port, host)).address());
