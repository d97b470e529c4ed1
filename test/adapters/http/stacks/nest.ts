import { createHash } from 'node:crypto';
import { createReadStream } from 'node:fs';
import { Readable } from 'node:stream';
import compress from '@fastify/compress';
import { Exclude, Expose, Type } from 'class-transformer';
import { IsOptional, MaxLength } from 'class-validator';
import compression from 'compression';
import { Decimal, XmlAttribute, XmlDate, XmlElement, XmlRootElement } from 'oxbind';
import { OxbindRoute, useOxbind } from 'oxbind/nest';
import { map } from 'rxjs';
import { common, core, createApplication, platform } from '../nest-modules.js';
import { announce, HOST } from '../service.js';
import { BODY_LIMIT, defaults, FILE, isKnown, manyNotes, Note, note, raise } from './shared.js';

const {
  Body,
  Controller,
  Get,
  HttpCode,
  HttpException,
  Module,
  Post,
  Redirect,
  Res,
  SerializeOptions,
  UseGuards,
  UseInterceptors,
} = common;

IsOptional()(Note.prototype, 'text');
MaxLength(20)(Note.prototype, 'text');

@XmlRootElement()
class User {
  @XmlAttribute({ type: 'int' }) id = 1;
  @Exclude() @XmlElement({ type: 'string' }) password = 'hidden';
  @Expose({ groups: ['admin'] }) @XmlElement({ type: 'string' }) email = 'sample@example.org';
  @Type(() => User) @XmlElement({ type: () => User }) boss?: User;
}

/** It has none of oxbind's decorators. */
class Profile {
  @Expose({ name: 'nick' }) name = 'Zoë';
  @Exclude() password = 'hidden';
  visits = 3;

  @Expose() get initial() {
    return this.name[0];
  }
}

@XmlRootElement()
class Payment {
  @XmlElement({ type: 'decimal' }) amount?: Decimal;
  @XmlElement({ type: 'date' }) due?: XmlDate;
}

@XmlRootElement()
class Team {
  @XmlElement({ type: { key: 'string', value: User } }) roles = new Map<string, User>();
  @XmlElement({ name: 'tag', type: ['string'] }) tags = new Set<string>();
}

const user = () => Object.assign(new User(), { boss: new User() });
const responseOf = (context) => context.switchToHttp().getResponse();
const requestOf = (context) => context.switchToHttp().getRequest();
const envelope = { intercept: (_context, next) => next.handle().pipe(map((data) => ({ ok: true, data }))) };

const authentication = {
  canActivate(context) {
    if (isKnown(requestOf(context).headers.authorization)) return true;
    responseOf(context).header('www-authenticate', 'Basic');
    throw new common.UnauthorizedException();
  },
};

const signature = {
  canActivate(context) {
    const { rawBody, headers } = requestOf(context);
    return createHash('sha256').update(rawBody).digest('hex') === headers.digest;
  },
};

/** The compiler would emit this. */
const Takes = (type) => Reflect.metadata('design:paramtypes', [type]);

function controllerAt(path, Route) {
  @Controller(path)
  class Routes {
    @Post('echo') @HttpCode(200) @Route() @Takes(Note) echo(@Body() body) {
      return body;
    }
    @Post('signed') @UseGuards(signature) @Route() @Takes(Note) signed(@Body() body) {
      return body;
    }
    @Post('payment') @Route() @Takes(Payment) payment(@Body() body) {
      return body.amount instanceof Decimal && body.due instanceof XmlDate
        ? body
        : raise(new Error('Harmed'));
    }
    @Post('team') @Route() @Takes(Team) team(@Body() body) {
      return body.tags instanceof Set ? body : raise(new Error('Harmed'));
    }
    @Get('count') @Route() count() {
      return 5;
    }
    @Get('many') @Route() many() {
      return manyNotes();
    }
    @Get('accepted') @HttpCode(202) @Route() accepted(@Res({ passthrough: true }) response) {
      response.header('set-cookie', ['a=1', 'b=2']);
      return note();
    }
    @Get('busy') @Route() busy(@Res({ passthrough: true }) response) {
      response.header('retry-after', '7');
      throw new HttpException('Slow down', 429);
    }
    @Get('missing') @Route() missing() {
      throw new common.NotFoundException('No such note');
    }
    @Get('crash') @Route() crash() {
      throw new Error('Broken');
    }
    @Get('moved') @Redirect('/elsewhere') @Route() moved() {}
    @Get('file') @Route() file() {
      return new common.StreamableFile(createReadStream(FILE));
    }
    @Get('piped') @Route() piped(@Res() response) {
      if (platform === 'fastify') response.send(createReadStream(FILE));
      else createReadStream(FILE).pipe(response);
    }
    @Get('user') @Route({ response: User }) user() {
      return user();
    }
    @Get('users') @Route({ response: [User] }) async users() {
      return [user(), user()];
    }
    @Get('admin') @SerializeOptions({ groups: ['admin'] }) @Route({ response: User }) admin() {
      return user();
    }
    @Get('row') @SerializeOptions({ type: User }) @Route({ response: User }) row() {
      return { id: 2, password: 'hidden' };
    }
    @Get('profile') @Route() profile() {
      return new Profile();
    }
    @Get('enveloped') @UseInterceptors(envelope) @Route({ response: User }) enveloped() {
      return user();
    }
    @Get('iterator') @Route({ response: [User] }) iterator() {
      return [user(), user()].values();
    }
    @Get('generator') @Route({ response: [User] }) async *generator() {
      yield* [user(), user()];
    }
    @Get('readable') @Route() readable() {
      return Readable.from([user(), user()]);
    }
    @Get('set') @Route({ response: [User] }) set() {
      return new Set([user(), user()]);
    }
  }
  return Routes;
}

@Module({
  controllers: [controllerAt('own', () => () => undefined), controllerAt('bound', OxbindRoute)],
  providers: [
    { provide: core.APP_INTERCEPTOR, useClass: common.ClassSerializerInterceptor },
    { provide: core.APP_GUARD, useValue: authentication },
  ],
})
class Service {}

async function main() {
  const app = await createApplication(Service, { rawBody: true }, { bodyLimit: BODY_LIMIT });
  useOxbind(app, defaults);
  app.enableCors({ origin: true });
  if (platform === 'fastify') await app.register(compress);
  else app.use(compression());
  app.useGlobalPipes(new common.ValidationPipe({ transform: true }));
  announce(await app.listen(0, HOST));
}

main();
