import { setTimeout as sleep } from 'node:timers/promises';
import { annotate, observe } from 'callsight';
import { retry } from 'callsight/policies';
import { HttpError } from '../http.ts';

export interface Charge {
  orderId: string;
  cents: number;
  cardToken: string;
}

class BankBusyError extends Error {}

class BankOfflineError extends HttpError {
  constructor(cause: Error) {
    super(502, 'the issuing bank is offline', { cause });
  }
}

/** On a class, `observe` takes in every method. */
@observe
class FraudCheck {
  async score({ cents }: Charge): Promise<number> {
    // Large amounts go through a slower model.
    const model = cents > 50_000 ? 'deep' : 'quick';
    annotate({ 'fraud.model': model });
    await sleep(model === 'deep' ? 320 : 6);
    return Math.min(0.9, cents / 500_000);
  }
}

/** Plays the bank. The card token says how it will behave. */
class Bank {
  #busy = false;

  @observe({ spanKind: 'client' })
  @retry({ attempts: 3, delay: '20ms', when: (error) => error instanceof BankBusyError })
  async authorize({ cardToken, orderId }: Charge): Promise<string> {
    await sleep(12);
    if (cardToken === 'tok_offline') throw new BankOfflineError(new Error('connection timed out'));
    this.#busy = cardToken === 'tok_busy' && !this.#busy;
    if (this.#busy) throw new BankBusyError('try again');
    return `auth-${orderId}`;
  }
}

export class Payments {
  readonly #fraud = new FraudCheck();
  readonly #bank = new Bank();

  // The card token is among the captured arguments, and comes out redacted.
  @observe({ args: ['charge'] })
  async charge(charge: Charge): Promise<{ receipt: string }> {
    annotate({ 'fraud.score': await this.#fraud.score(charge) });
    return { receipt: await this.#bank.authorize(charge) };
  }
}
