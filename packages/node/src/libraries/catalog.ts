import { amqplib } from './entries/amqplib.ts';
import { bullmq } from './entries/bullmq.ts';
import { eventLoop } from './entries/event-loop.ts';
import { express } from './entries/express.ts';
import { fastify } from './entries/fastify.ts';
import { graphql } from './entries/graphql.ts';
import { grpc } from './entries/grpc.ts';
import { hono } from './entries/hono.ts';
import { http, undici } from './entries/http.ts';
import { kafkajs } from './entries/kafkajs.ts';
import { koa } from './entries/koa.ts';
import { mongodb } from './entries/mongodb.ts';
import { mysql2 } from './entries/mysql2.ts';
import { nestjs } from './entries/nestjs.ts';
import { pg } from './entries/pg.ts';
import { pino } from './entries/pino.ts';
import { postgres } from './entries/postgres.ts';
import { prisma } from './entries/prisma.ts';
import { ioredis, redis } from './entries/redis.ts';
import { runtimeNode } from './entries/runtime-node.ts';
import { sqs } from './entries/sqs.ts';
import { winston } from './entries/winston.ts';
import type { Library } from './hooks/library.ts';

/** The libraries that are instrumented with no set-up. */
export const CATALOG: readonly Library[] = [
  // Web
  http,
  undici,
  express,
  fastify,
  koa,
  hono,
  nestjs,
  // Databases
  pg,
  mysql2,
  mongodb,
  redis,
  ioredis,
  prisma,
  postgres,
  // Queues
  bullmq,
  kafkajs,
  amqplib,
  sqs,
  // RPC
  grpc,
  graphql,
  // The app's own loggers
  pino,
  winston,
  // The process
  eventLoop,
  runtimeNode,
];
