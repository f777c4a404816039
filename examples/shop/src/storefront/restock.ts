import { setTimeout as sleep } from 'node:timers/promises';
import { observe } from 'callsight';
import type { Catalog } from './catalog.ts';

// A plain function cannot take a decorator, so it is wrapped.
const askSupplier = observe(
  async function askSupplier(_sku: string, delayMs: number): Promise<number> {
    await sleep(delayMs);
    return 5;
  },
  { args: ['sku'], spanKind: 'client' },
);

const restock = observe(async function restock(catalog: Catalog, delayMs: number): Promise<void> {
  for (const { sku } of catalog.products) catalog.adjustStock(sku, await askSupplier(sku, delayMs));
});

/** A background job that takes long enough to be watched on the dashboard. */
export async function restockForever(catalog: Catalog, delayMs: number): Promise<never> {
  for (;;) {
    await restock(catalog, delayMs);
    await sleep(4000);
  }
}
