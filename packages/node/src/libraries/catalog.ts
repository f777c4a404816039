import { traceHttp2Clients } from '../http/client/http2.ts';
import { traceNodeClients } from '../http/client/node-http.ts';
import { traceUndici } from '../http/client/undici.ts';
import { traceServers } from '../http/server/servers.ts';
import { loadIORedisInstrumentation, loadMongoDBInstrumentation, loadRedisInstrumentation } from '../support/lazy.ts';
import { mysqlInstrumentation, pgInstrumentation } from './databases.ts';
import { expressRoutes } from './express.ts';
import { fastifyRoutes } from './fastify.ts';
import { honoRoutes } from './hono.ts';
import { koaRoutes } from './koa.ts';
import { type Library, switchable } from './library.ts';
import { nestErrors } from './nest.ts';

/** A key is as likely to be private as a value is. */
function maskCommand(command: string, args: readonly unknown[]): string {
  return command + ' ?'.repeat(Math.min(args.length, 16));
}

/** The libraries that are instrumented with no set-up. */
export const CATALOG: readonly Library[] = [
  { name: 'http', create: () => switchable(traceServers, traceNodeClients, traceHttp2Clients) },
  { name: 'undici', create: () => switchable(traceUndici) },
  { name: 'express', packages: ['express'], takesAliases: true, create: expressRoutes },
  { name: 'fastify', versions: { fastify: '>=4.10' }, create: fastifyRoutes },
  { name: 'koa', packages: ['koa'], takesAliases: true, create: koaRoutes },
  { name: 'hono', packages: ['hono'], takesAliases: true, create: honoRoutes },
  { name: 'nestjs', packages: ['@nestjs/core'], create: nestErrors },
  { name: 'pg', packages: ['pg'], create: pgInstrumentation },
  { name: 'mysql2', packages: ['mysql2'], create: mysqlInstrumentation },
  { name: 'mongodb', packages: ['mongodb'], create: () => new (loadMongoDBInstrumentation().MongoDBInstrumentation)() },
  {
    name: 'redis',
    packages: ['redis', '@redis/client'],
    create: () => new (loadRedisInstrumentation().RedisInstrumentation)({ dbStatementSerializer: maskCommand }),
  },
  {
    name: 'ioredis',
    packages: ['ioredis'],
    create: () => new (loadIORedisInstrumentation().IORedisInstrumentation)({ dbStatementSerializer: maskCommand }),
  },
];
