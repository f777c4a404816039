import type { SpanContext, TraceState } from '@opentelemetry/api';

/** What is needed of a `SpanNode`, which imports this file. */
interface Owner {
  readonly trace: { readonly traceId: string };
  traceState(): TraceState | undefined;
}

/** Ids that know their node, so that a context made from them alone still leads back to it. */
export class NodeContext implements SpanContext {
  declare readonly traceId: string;
  declare readonly spanId: string;
  declare readonly traceFlags: number;
  declare readonly traceState: TraceState | undefined;
  readonly #node: Owner;

  constructor(node: Owner, spanId: string, traceFlags: number) {
    this.#node = node;
    this.traceId = node.trace.traceId;
    this.spanId = spanId;
    this.traceFlags = traceFlags;
    this.traceState = node.traceState();
  }

  static nodeOf<Node extends Owner>(context: object): Node | undefined {
    return #node in context ? (context.#node as Node) : undefined;
  }
}
