import { post } from './http.ts';

type Visit = (shopUrl: string) => Promise<unknown>;

let orders = 1000;

const get =
  (path: string): Visit =>
  async (shopUrl) =>
    (await fetch(shopUrl + path)).json();
const order =
  (skus: string[], cardToken: string): Visit =>
  (shopUrl) =>
    post(`${shopUrl}/orders`, { id: `A${++orders}`, skus, cardToken });

/** One pass of customers. Most get what they came for; one waits, one is retried and one fails. */
export const VISITS: readonly Visit[] = [
  get('/health'),
  get('/products?q=coffee'),
  order(['beans', 'filters'], 'tok_ok'),
  order(['beans'], 'tok_busy'),
  order(['machine'], 'tok_ok'),
  order(['kettle', 'filters'], 'tok_offline'),
];
