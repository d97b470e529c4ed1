import { once } from 'node:events';
import { createServer } from 'node:http';
import { serveSoap } from 'oxbind/express';
import { callAt, service } from './from-wsdl.mjs';

const server = createServer(serveSoap(service)).listen(0, '127.0.0.1');
await once(server, 'listening');
console.log(await callAt(`http://127.0.0.1:${server.address().port}/lab`));
server.close();
