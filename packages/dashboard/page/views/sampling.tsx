import type { VNode } from 'preact';
import { useRef, useState } from 'preact/hooks';
import type { OperationDetail, RuleView } from '../../src/protocol.ts';
import { type Failure, request } from '../api.ts';
import { count, plural, ratio } from '../format.ts';
import { Copy, FieldList } from '../parts/controls.tsx';

interface RuleProps {
  readonly rule: RuleView;
  /** Whether a call has begun a trace. Until one has, a default's ratio says nothing about the operation. */
  readonly begins: boolean;
}

interface SamplingProps {
  readonly detail: OperationDetail;
  onChange(): void;
}

/** A rule in one line of a table. */
export function RuleSummary({ rule, begins }: RuleProps): VNode {
  const { conditional = [], target, overridden, followsTrace, source } = rule;
  const whens = conditional.map(({ when, sets }) => `When ${when}: ${sets}`).join('\n');
  return (
    <>
      {whens && (
        <span class="badge accent" title={whens}>
          when
        </span>
      )}
      {followsTrace && !begins ? (
        <span class="muted">follows its trace</span>
      ) : (
        <span title={`Set by ${source}`}>
          <span class={`badge ${overridden ? 'warn' : followsTrace ? '' : 'accent'}`}>
            {target === undefined ? ratio(rule.ratio) : `${target}/s`}
          </span>
          <span class="muted">{source}</span>
        </span>
      )}
    </>
  );
}

function Meaning({ rule, begins }: RuleProps): VNode {
  const otherwise = rule.conditional && 'Otherwise: ';
  if (rule.followsTrace && !begins)
    return <p>{otherwise}It follows its trace, which has always begun further up or in another service.</p>;
  return (
    <p>
      {otherwise}
      {rule.followsTrace
        ? `It follows its trace. When it begins one, ${ratio(rule.ratio)} are sampled.`
        : `It is sampled in ${ratio(rule.ratio)} of traces.`}{' '}
      {rule.target !== undefined && 'That is at the present load, to which it adjusts itself. '}
      <span class="muted">Set by {rule.source}.</span>
    </p>
  );
}

function RatioForm({ detail, onChange }: SamplingProps): VNode {
  const [text, setText] = useState('');
  const [problem, setProblem] = useState<string>();
  const input = useRef<HTMLInputElement>(null);
  const send = async (method: string, query = ''): Promise<void> => {
    try {
      await request(`functions/${detail.id}/ratio${query}`, method);
      setProblem(undefined);
      setText('');
      onChange();
    } catch (failure) {
      setProblem((failure as Failure).message);
    }
  };
  const apply = (event: Event): void => {
    event.preventDefault();
    void send('PUT', `?${new URLSearchParams({ value: text })}`);
  };
  const reset = (): void => {
    // The button is about to go, and would take the focus with it.
    input.current?.focus();
    void send('DELETE');
  };
  return (
    <>
      <form class="line" onSubmit={apply}>
        <input
          ref={input}
          type="text"
          aria-label="New ratio"
          aria-invalid={problem !== undefined}
          placeholder="New ratio: 0.1 or 10%"
          autocomplete="off"
          required
          value={text}
          onInput={(event) => setText(event.currentTarget.value)}
        />
        <button type="submit" class="primary">
          Apply
        </button>
        {detail.snippet && (
          <button type="button" onClick={reset}>
            Reset
          </button>
        )}
      </form>
      {problem && (
        <p class="bad" role="alert">
          {problem}
        </p>
      )}
      {detail.alsoFor.length > 0 && (
        <p class="problem">Rules go by the path, so this ratio also applies to {detail.alsoFor.join(', ')}.</p>
      )}
      {detail.namesakes > 1 && (
        <p class="muted">A ratio goes by the name, which functions in {detail.namesakes} files have.</p>
      )}
      {detail.snippet && (
        <>
          <p>
            <span class="muted">This lasts until the process ends, unless you add the rule below.</span>{' '}
            <span class="where">{detail.snippet.where}</span>
            {detail.name.includes('*') && ' There, the * in this name is a wildcard, and may match other names too.'}
          </p>
          <div class="snippet">
            <pre>{detail.snippet.text}</pre>
            <Copy text={detail.snippet.text} label="Copy YAML" />
          </div>
        </>
      )}
    </>
  );
}

export function Sampling({ detail, onChange }: SamplingProps): VNode {
  const { rule, recorded, recordedInAll, calls } = detail;
  return (
    <section aria-label="Sampling">
      <h3>Sampling</h3>
      {recorded && (
        <p>
          Recorded since the start, sampled or rescued: {count(recordedInAll)} of {plural(calls, 'call')}.
          {detail.mayFold && <span class="muted"> In a crowded trace, a short call is folded and has no span.</span>}
        </p>
      )}
      {rule?.conditional?.map(({ when, sets, source }) => (
        <p key={`${source} ${when}`}>
          When {when}: {sets ? <code>{sets}</code> : 'the defaults apply.'} <span class="muted">Set by {source}.</span>
        </p>
      ))}
      {rule && <Meaning rule={rule} begins={detail.hasBegunTrace} />}
      {detail.rulesMet.length > 0 && (
        <div class={rule?.overridden ? 'problem counts' : 'counts'}>
          <p>
            Rules go by the path of a request, and not by its route. Since they last changed, its requests have met:
          </p>
          <FieldList fields={detail.rulesMet} />
        </div>
      )}
      {rule?.limits.map(({ field, value, source }) => (
        <p key={field}>
          <code>{`${field}: ${value}`}</code> <span class="muted">Set by {source}.</span>
        </p>
      ))}
      {rule ? (
        <RatioForm detail={detail} onChange={onChange} />
      ) : (
        <p class="muted">This row stands for many names, so it has no one rule.</p>
      )}
    </section>
  );
}
