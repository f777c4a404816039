import { fileURLToPath } from 'node:url';
import { loadPackageDefinition } from '@grpc/grpc-js';
import { loadSync } from '@grpc/proto-loader';

export const { Orders } = loadPackageDefinition(loadSync(fileURLToPath(new URL('orders.proto', import.meta.url)))).shop;
export const ORDERS_ADDRESS = process.env.ORDERS_ADDRESS ?? '127.0.0.1:50051';
export const connection = { host: '127.0.0.1', port: Number(process.env.REDIS_PORT ?? 6379) };
