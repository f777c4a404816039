import { annotate, observe } from 'callsight';
import type { Callsight } from 'callsight/node';
import { post } from '../http.ts';
import type { Catalog } from './catalog.ts';

export interface Order {
  id: string;
  skus: string[];
  cardToken: string;
}

export class Checkout {
  readonly #catalog: Catalog;
  readonly #paymentsUrl: string;
  readonly #logger: Callsight['logger'];

  constructor(catalog: Catalog, paymentsUrl: string, logger: Callsight['logger']) {
    this.#catalog = catalog;
    this.#paymentsUrl = paymentsUrl;
    this.#logger = logger;
  }

  @observe({ attributes: (order: Order) => ({ 'order.id': order.id }) })
  async placeOrder(order: Order): Promise<{ receipt: string }> {
    const prices = await Promise.all(order.skus.map((sku) => this.#catalog.price(sku)));
    const cents = prices.reduce((sum, price) => sum + price, 0);
    annotate({ 'order.cents': cents });
    const payment = await this.pay(order, cents);
    for (const sku of order.skus) this.#catalog.adjustStock(sku, -1);
    this.#logger.info({ order: order.id }, 'order placed');
    return payment;
  }

  @observe
  async pay({ id, cardToken }: Order, cents: number): Promise<{ receipt: string }> {
    return post(`${this.#paymentsUrl}/charges`, { orderId: id, cents, cardToken });
  }
}
