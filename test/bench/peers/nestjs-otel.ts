import 'reflect-metadata';
import { Span } from 'nestjs-otel';
import type { Create } from '../contender.ts';
import { startStockSdk } from '../contenders/stock-sdk.ts';

export const create: Create = async (setUp) => ({
  flush: startStockSdk(setUp),
  wrap(name, fn) {
    const descriptor = { value: fn };
    Span(name)({}, name, descriptor);
    return descriptor.value;
  },
});
