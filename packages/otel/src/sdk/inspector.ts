import type { Attributes } from '@callsight/core';
import { PATTERN_SAMPLE, reportFault } from '@callsight/core/internal';
import { REQUEST_NAME } from '../sampling/match/route-table.ts';
import type { EffectiveRule, RuleSources } from '../sampling/rule-set.ts';
import { CallNode } from '../spans/call-node.ts';
import { NO_SINK } from '../spans/finished-span.ts';
import { isHandler } from '../spans/lifetime.ts';
import { LiveSelfTime } from '../spans/live-self-time.ts';
import { isUnit } from '../spans/record-node.ts';
import { SERVER, type SpanNode } from '../spans/span-node.ts';
import { SpanShape } from '../spans/span-shape.ts';
import { ruleOfSite } from '../tuning/detail.ts';
import type { Inspection, LiveSpan, Role } from './inspection.ts';
import { repeatedQueryOf } from './repeats.ts';
import type { EngineParts } from './site-observer.ts';

interface Inspected extends EngineParts, Pick<Inspection, 'onSpan' | 'untraced'> {
  setRules(sources: Partial<RuleSources>): void;
}

class NodeView implements LiveSpan {
  readonly identity: SpanNode;

  constructor(node: SpanNode) {
    this.identity = node;
  }

  get role(): Role {
    const node = this.identity;
    if (node instanceof CallNode) return 'function';
    if (isHandler(node.kind)) return node.kind === SERVER ? 'request' : 'message';
    return isUnit(node) ? 'graphql' : 'other';
  }

  get name(): string {
    const node = this.identity;
    return node instanceof CallNode ? node.shape.name : node.name;
  }

  get file(): string | undefined {
    return this.identity.file;
  }

  get parent(): LiveSpan | undefined {
    const { parent } = this.identity;
    return parent && new NodeView(parent);
  }

  get beganTrace(): boolean {
    const { trace } = this.identity;
    return trace.root === this.identity && trace.upstream === undefined;
  }

  get startTime(): number {
    return this.identity.startTime;
  }

  get endTime(): number {
    return this.identity.endTime;
  }

  get ended(): boolean {
    return this.identity.ended;
  }

  get errorType(): string | undefined {
    return this.identity.errorType;
  }

  get rule(): EffectiveRule {
    return this.identity.rule.effective;
  }

  get rules(): object {
    return this.identity.rule.ruleSet;
  }

  get repeatedQuery(): string | undefined {
    return repeatedQueryOf(this.identity);
  }

  details(): ReturnType<LiveSpan['details']> {
    const node = this.identity;
    // Core has redacted those of a call, whose span would claim an exception and an exemplar if it were made now.
    const attributes =
      node instanceof CallNode ? (node.call?.attributes ?? {}) : node.toSpan(undefined, NO_SINK).attributes;
    return { attributes: attributes as Attributes, traceId: node.trace.traceId, sampled: node.sampled };
  }
}

/** The dashboard's view of `engine`. It costs nothing until someone asks or listens. */
export function inspect(engine: Inspected): Inspection {
  const { rules, retention, tuner } = engine;
  return {
    ruleOf(site): ReturnType<Inspection['ruleOf']> {
      const { rule, isAuto } = ruleOfSite(site, rules, engine.mode.kind);
      const { effective } = rule;
      if (site.options.sample !== PATTERN_SAMPLE || effective.origins.maxPerTrace !== 'option')
        return { rule: effective, isAuto };
      // Nobody has written that option.
      return {
        rule: { ...effective, sources: { ...effective.sources, maxPerTrace: 'the default for patterns' } },
        isAuto,
      };
    },
    ruleOfSpan: (name) =>
      rules.forSpan(REQUEST_NAME.test(name) ? name.slice(0, name.indexOf(' ')) : name, name).effective,
    placeOf(site): ReturnType<Inspection['placeOf']> {
      const { code } = new SpanShape(site);
      return {
        file: code['code.file.path'] as string | undefined,
        line: code['code.line.number'] as number | undefined,
      };
    },
    overrideRatio(name, ratio): void {
      const overrides = new Map(rules.ruleSet.sources.overrides);
      if (ratio === undefined) overrides.delete(name);
      else overrides.set(name, ratio);
      engine.setRules({ overrides });
    },
    isOverridden: (name) => rules.ruleSet.sources.overrides.has(name),
    rules: () => rules.ruleSet,
    demoted: () => tuner.demoted(),
    running: () =>
      retention.active
        .all()
        .flatMap((entry) => entry.runningNodes())
        .sort((a, b) => a.startTime - b.startTime)
        .map((node) => new NodeView(node)),
    runningCount: () => retention.active.nodes,
    onEnd(listener): () => void {
      const times = new LiveSelfTime();
      const watcher = {
        enter: (node: SpanNode): void => times.enter(node),
        leave(node: SpanNode): void {
          try {
            listener(new NodeView(node), times.leave(node));
          } catch (error) {
            reportFault('the dashboard', error);
          }
        },
      };
      retention.watcher = watcher;
      return () => {
        if (retention.watcher === watcher) retention.watcher = undefined;
      };
    },
    onSpan: (listener) => engine.onSpan(listener),
    untraced: (work) => engine.untraced(work),
  };
}
