import type { Context } from '@opentelemetry/api';
import type { SpanNode } from '../spans/span-node.ts';
import { SPAN_KEY } from '../support/globals.ts';

const RPC_METADATA_KEY = Symbol.for('OpenTelemetry SDK Context Key RPC_METADATA');

/** The context inside a request, without the maps that the API's own would copy for each. */
export class RequestContext implements Context {
  declare readonly base: Context;
  declare readonly node: SpanNode;
  /** Where a framework leaves the route, by OpenTelemetry's convention. */
  declare readonly metadata: object;

  constructor(base: Context, node: SpanNode, metadata: object) {
    this.base = base;
    this.node = node;
    this.metadata = metadata;
  }

  getValue(key: symbol): unknown {
    if (key === SPAN_KEY) return this.node.apiSpan();
    return key === RPC_METADATA_KEY ? this.metadata : this.base.getValue(key);
  }

  setValue(key: symbol, value: unknown): Context {
    return this.spelledOut().setValue(key, value);
  }

  deleteValue(key: symbol): Context {
    return this.spelledOut().deleteValue(key);
  }

  private spelledOut(): Context {
    return this.base
      .setValue(SPAN_KEY, this.getValue(SPAN_KEY))
      .setValue(RPC_METADATA_KEY, this.getValue(RPC_METADATA_KEY));
  }
}
