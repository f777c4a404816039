import { setTimeout as sleep } from 'node:timers/promises';
import { observe } from 'callsight';
import { cache } from 'callsight/policies';
import { HttpError } from '../http.ts';

export interface Product {
  sku: string;
  title: string;
  cents: number;
  stock: number;
}

class UnknownProductError extends HttpError {
  constructor(sku: string) {
    super(404, `there is no product ${sku}`);
  }
}

export class Catalog {
  readonly products: readonly Product[] = [
    { sku: 'beans', title: 'Coffee beans, 1 kg', cents: 2400, stock: 40 },
    { sku: 'filters', title: 'Coffee filters', cents: 450, stock: 120 },
    { sku: 'kettle', title: 'Gooseneck kettle', cents: 6900, stock: 12 },
    { sku: 'machine', title: 'Espresso machine', cents: 89_000, stock: 3 },
  ];

  @observe({ args: ['query'] })
  async search(query: string): Promise<Product[]> {
    await sleep(4);
    return this.products.filter(({ title }) => title.toLowerCase().includes(query));
  }

  @observe({ args: ['sku'] })
  @cache({ ttl: '30s' })
  async price(sku: string): Promise<number> {
    await sleep(8);
    return this.#find(sku).cents;
  }

  @observe({ args: ['sku', 'change'] })
  adjustStock(sku: string, change: number): void {
    this.#find(sku).stock += change;
  }

  #find(sku: string): Product {
    const product = this.products.find((candidate) => candidate.sku === sku);
    if (!product) throw new UnknownProductError(sku);
    return product;
  }
}
