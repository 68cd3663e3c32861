// Lines over time. A point is `[time, mean, min, max]`, and one without a mean breaks the line.
import { GRID, backdrop, bottomAxis, hatch, hatchedSwatch, levelLines, tooltip, valueAxis } from './look.js';
import { timeTicks } from './ticks.js';

const PIXELS_PER_TICK = 90;

/** Lines differ by their dashes too, so that phases can be told apart without their colours. */
const STROKES = [
  { dashes: 'solid', border: 'solid' },
  { dashes: [9, 3], border: 'dashed' },
  { dashes: [2, 2], border: 'dotted' },
];

const strokeOf = (index) => STROKES[index % STROKES.length];
const lineSwatch = (color, index) => ({
  width: '1.25rem',
  height: 0,
  borderRadius: 0,
  borderTop: `3px ${strokeOf(index).border} ${color}`,
});

const known = (point) => point?.[1] != null;

/** The stretches of a series between its gaps. */
function runsOf(points) {
  const runs = [[]];
  for (const point of points) {
    if (known(point)) runs.at(-1).push(point);
    else runs.push([]);
  }
  return runs.filter((run) => run.length > 0);
}

function band(points, color) {
  const outline = (run, api) => [
    ...run.map(([time, , , max]) => api.coord([time, max])),
    ...run.map(([time, , min]) => api.coord([time, min])).reverse(),
  ];
  const runs = runsOf(points);
  const all = runs.flat();
  return {
    type: 'custom',
    silent: true,
    clip: true,
    tooltip: { show: false },
    encode: { x: 0, y: [1, 2] },
    // One item carries the extremes, so that the axis has room for the band.
    data: all.length ? [[all[0][0], Math.min(...all.map((p) => p[2])), Math.max(...all.map((p) => p[3]))]] : [],
    renderItem: (_, api) => ({
      type: 'group',
      children: runs.map((run) => ({
        type: 'polygon',
        shape: { points: outline(run, api) },
        style: { fill: color, opacity: 0.18 },
      })),
    }),
  };
}

function line({ points, color, index }) {
  const alone = (at) => !known(points[at - 1]) && !known(points[at + 1]);
  return {
    type: 'line',
    color,
    data: points.map(([time, mean]) => [time, mean]),
    lineStyle: { width: 1.75, type: strokeOf(index).dashes },
    symbol: 'circle',
    symbolSize: (_, { dataIndex }) => (alone(dataIndex) ? 5 : 0),
    showAllSymbol: true,
    emphasis: { disabled: true },
  };
}

export function timeSeries(spec, look, hidden) {
  const series = spec.series.map((one, index) => ({ ...one, index, color: look.color(index) }));
  const shown = series.filter(({ index }) => !hidden.has(index));
  const ticks = timeTicks(spec, look.width / PIXELS_PER_TICK);
  const moment = new Intl.DateTimeFormat(spec.locale, {
    timeZone: spec.zone,
    hourCycle: 'h23',
    dateStyle: 'medium',
    timeStyle: 'long',
  });
  const describe = ({ axisValue }) => ({
    title: moment.format(axisValue),
    rows: shown.map(({ name, color, points }) => {
      const [, mean, min, max] = points.find(([time]) => time === axisValue) ?? [];
      const note = min === max ? undefined : `${look.number(min)} … ${look.number(max)}`;
      return { color, name, value: look.amount(mean), note };
    }),
  });
  const edges = (api) => [0, 1].map((end) => api.coord([api.value(end), 0])[0]);
  return {
    legend: [
      ...(series.length > 1 ? series : []).map(({ name, color, index }) => ({ name, swatch: lineSwatch(color, index), series: index })),
      ...(spec.gaps.length ? [{ name: spec.words.missing, swatch: hatchedSwatch(look.gap) }] : []),
    ],
    option: {
      grid: GRID,
      tooltip: tooltip(look, 'axis', describe),
      xAxis: bottomAxis(look, {
        type: 'time',
        min: spec.from,
        max: spec.to,
        axisTick: { show: true, customValues: [...ticks.keys()] },
        axisLabel: { customValues: [...ticks.keys()], formatter: (time) => ticks.get(time) ?? '' },
      }),
      yAxis: valueAxis(look, { scale: !spec.fromZero }),
      series: [
        backdrop(spec.gaps, edges, { fill: hatch(look.gap, 1) }),
        backdrop(spec.highlights, edges, { fill: look.color(3), opacity: 0.15 }),
        ...shown.map(({ points, color }) => band(points, color)),
        ...shown.map(line),
        levelLines(look, spec.levels, spec.from),
      ],
    },
  };
}
