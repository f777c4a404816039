import { setTimeout as sleep } from 'node:timers/promises';
import { observe } from 'callsight';
import { start } from 'callsight/node';
import { fallback, rateLimit, retry, timeout, timeoutSignal } from 'callsight/policies';
import { startSite } from './site.ts';

// The rounds are all alike, so only those in which something fails are worth a trace. Metrics count them all.
const { logger } = start({ serviceName: 'scraper-example', sampling: { default: { ratio: 0 } } });

class Scraper {
  constructor(readonly site: string) {}

  @observe({ spanKind: 'consumer' })
  async round(products: readonly string[]): Promise<Record<string, number | null>> {
    const prices: Record<string, number | null> = {};
    for (const product of products) prices[product] = await this.price(product);
    return prices;
  }

  /** One broken page is logged and traced, and the round goes on without it. */
  @observe({ args: ['product'] })
  @fallback(null)
  async price(product: string): Promise<number | null> {
    const match = /class="price">([\d.]+)</.exec(await this.download(product));
    if (!match) throw new Error(`No price on the page of ${product}`);
    return Number(match[1]);
  }

  @observe
  @retry({ attempts: 3, delay: '50ms' })
  @rateLimit({ limit: 5, per: '1s', wait: true })
  @timeout('10s')
  async download(page: string): Promise<string> {
    const response = await fetch(`${this.site}/${page}`, { signal: timeoutSignal() });
    const text = await response.text();
    if (!response.ok) throw new Error(`The site answered ${response.status}`);
    return text;
  }
}

const site = await startSite();
const scraper = new Scraper(site.url);
const rounds = Number(process.env.ROUNDS ?? 3);
for (let round = 1; round <= rounds; round++) {
  logger.info({ round, prices: await scraper.round(['kettle', 'toaster', 'teapot']) }, 'Round finished');
  if (round < rounds) await sleep(Number(process.env.INTERVAL_MS ?? 1000));
}
site.close();
