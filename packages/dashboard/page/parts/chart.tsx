import type { VNode } from 'preact';
import { useLayoutEffect, useRef, useState } from 'preact/hooks';
import uPlot from 'uplot';
import type { Series } from '../../src/protocol.ts';
import { clock, duration, short } from '../format.ts';

const HEIGHT = 128;
const MINUTE = 60;
// A canvas cannot follow the theme by itself, so these are tones that read on both backgrounds.
const COLOURS = { calls: '#3f7ff5', errors: '#e5484d', mean: '#3f7ff5', max: '#c98210' };
const AXIS: uPlot.Axis = { stroke: '#7d8796', font: '11px -apple-system, Arial, sans-serif', ticks: { show: false } };
const KINDS = {
  traffic: { lines: ['calls', 'errors'], format: short },
  time: { lines: ['mean', 'max'], format: duration },
} as const;

type Kind = keyof typeof KINDS;

function optionsFor(kind: Kind, width: number, onPoint: (index: number | undefined) => void): uPlot.Options {
  const { lines, format } = KINDS[kind];
  return {
    width,
    height: HEIGHT,
    padding: [8, 24, 0, 0],
    legend: { show: false },
    cursor: { y: false, drag: { x: false, y: false } },
    hooks: { setCursor: [({ cursor }) => onPoint(cursor.idx ?? undefined)] },
    scales: {
      x: { range: ({ data: [times] }) => [Math.min(times[0] ?? 0, (times.at(-1) ?? 0) - MINUTE), times.at(-1) ?? 0] },
      y: { range: (_plot, _min, max) => [0, max ? max * 1.1 : 1] },
    },
    axes: [
      {
        ...AXIS,
        size: 24,
        space: 90,
        grid: { show: false },
        values: (_plot, ticks) => ticks.map((tick) => clock(tick * 1000)),
      },
      {
        ...AXIS,
        size: kind === 'time' ? 60 : 44,
        space: 26,
        grid: { stroke: '#7d879629', width: 1 },
        values: (_plot, ticks) => ticks.map((tick) => format(tick)),
      },
    ],
    series: [
      {},
      ...lines.map((line) => ({
        stroke: COLOURS[line],
        width: 1.5,
        spanGaps: true,
        ...(kind === 'traffic'
          ? { fill: `${COLOURS[line]}22`, points: { show: false } }
          : { points: { show: true, size: 3, fill: COLOURS[line] } }),
      })),
    ],
  };
}

export function Chart({ kind, title, series }: { kind: Kind; title: string; series: Series }): VNode {
  const { lines, format } = KINDS[kind];
  const box = useRef<HTMLDivElement>(null);
  const plot = useRef<uPlot | undefined>(undefined);
  const [pointed, setPointed] = useState<number>();

  useLayoutEffect(() => {
    const element = box.current as HTMLDivElement;
    const chart = new uPlot(optionsFor(kind, element.clientWidth, setPointed), [[], [], []], element);
    const observer = new ResizeObserver(() => chart.setSize({ width: element.clientWidth, height: HEIGHT }));
    observer.observe(element);
    plot.current = chart;
    return () => {
      observer.disconnect();
      chart.destroy();
    };
  }, [kind]);

  useLayoutEffect(() => {
    const times = series.calls.map((_, index) => series.start / 1000 + index);
    plot.current?.setData([times, ...lines.map((line) => [...series[line]])]);
  }, [series, lines]);

  return (
    <figure class="chart">
      <figcaption>
        <span class="label">{pointed === undefined ? title : clock(series.start + pointed * 1000)}</span>
        {lines.map((line) => {
          const value = series[line].at(pointed ?? -1) ?? null;
          return (
            <span key={line} class="legend">
              <i style={{ background: COLOURS[line] }} />
              {line} <b>{value === null ? '–' : format(value)}</b>
            </span>
          );
        })}
      </figcaption>
      <div ref={box} class="plot" />
    </figure>
  );
}
