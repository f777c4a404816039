import { now } from '@callsight/core/internal';
import type { Context, Span } from '@opentelemetry/api';
import { callIn } from '../context/call-context.ts';
import { RequestContext } from '../context/request-context.ts';
import { choose } from '../sampling/compiled-rule.ts';
import { DeferredNode, type DeferredShape, type Facts } from '../spans/deferred-node.ts';
import { SERVER, type SpanNode } from '../spans/span-node.ts';
import { SPAN_KEY, SUPPRESS_KEY } from '../support/globals.ts';
import { enter, matchAgain } from './rule-rescue.ts';
import { isReportedAt } from './sdk-hooks.ts';
import type { EngineParts } from './site-observer.ts';

/** What sampling reads from the facts of a server span. */
interface RequestFacts extends Facts {
  readonly method?: string;
  /** The path and the query. */
  readonly target?: string;
  readonly route?: string | undefined;
}

/** Starts and ends the spans of callsight's own instrumentations, with no SDK in between. */
export class DeferredSpans {
  readonly #engine: EngineParts;

  constructor(engine: EngineParts) {
    this.#engine = engine;
  }

  /** Gives nothing where tracing is off. Rules know the span, which for now is called `name`, as `matchedAs`. */
  start<Known extends Facts>(
    shape: DeferredShape<Known>,
    facts: Known,
    context: Context,
    name: string,
    matchedAs: string,
  ): DeferredNode<Known> | undefined {
    const { rules, placer, tailSampler } = this.#engine;
    if (tailSampler.sink === undefined || context.getValue(SUPPRESS_KEY) === true) return undefined;
    const time = now();
    let rule = rules.forSpan(name, matchedAs);
    if (rule.choices !== undefined) rule = choose(rule, shape.attributes(facts));
    const above = context.getValue(SPAN_KEY) as Span | undefined;
    const { trace, parent, links } =
      shape.kind === SERVER ? placer.placeRequest(above, rule, time) : placer.place(above, shape.kind, rule, time);
    const node = new DeferredNode(trace, parent, rule, time, shape, facts);
    node.links = links;
    node.call = callIn(context);
    enter(tailSampler, node);
    return node;
  }

  /** The context for the handler of a request, whose server span is `node`. */
  contextOf(node: SpanNode, base: Context): RequestContext {
    return new RequestContext(base, node);
  }

  end<Known extends Facts>(node: DeferredNode<Known>): void {
    const { rules, tailSampler } = this.#engine;
    if (rules.ruleSet.needsRoutes && node.kind === SERVER) {
      const { method, target, route }: RequestFacts = node.facts;
      if (method !== undefined) rules.learn(method, route ? undefined : target?.split('?', 1)[0], route);
    }
    if (node.rule.choices !== undefined)
      matchAgain(tailSampler, node, { ...node.shape.attributes(node.facts), ...node.edits?.attributes });
    const code = node.edits?.status.code;
    const errorType = code === 1 ? undefined : (node.facts.errorType ?? (code === 2 ? '_OTHER' : undefined));
    const cause = errorType !== undefined && isReportedAt(node) ? errorType : undefined;
    node.endTime = now();
    node.call = undefined;
    tailSampler.leave(node, cause);
  }
}
