// Bars by category. An estimated bar is striped, and a category that lacks data has a hatched backdrop.
import {
  GRID, backdrop, categoryAxis, dashedSwatch, hatch, hatchedSwatch, levelLines, solidSwatch, tooltip, valueAxis,
} from './look.js';

function columns({ bars: values, color }, stacked) {
  const striped = { color: hatch(color, 2), borderColor: color, borderWidth: 1 };
  return {
    type: 'bar',
    color,
    stack: stacked ? 'all' : undefined,
    barMaxWidth: 56,
    barGap: '8%',
    barCategoryGap: '22%',
    emphasis: { disabled: true },
    data: values.map(({ value, estimated }) => ({ value, itemStyle: estimated ? striped : undefined })),
  };
}

function outline({ bars: values, color }) {
  return {
    type: 'line',
    color,
    step: 'middle',
    symbol: 'none',
    silent: true,
    lineStyle: { type: 'dashed', width: 1.5 },
    emphasis: { disabled: true },
    data: values.map(({ value }) => value),
  };
}

export function bars(spec, look, hidden) {
  const own = spec.series.filter(({ reference }) => !reference);
  const references = spec.series.filter(({ reference }) => reference);
  const colorOf = (one) => {
    if (!one.reference) return look.color(own.indexOf(one));
    return references.length === 1 ? look.muted : look.color(references.indexOf(one));
  };
  const series = spec.series.map((one, index) => ({ ...one, index, color: colorOf(one) }));
  const shown = series.filter(({ index }) => !hidden.has(index));
  const solid = shown.filter(({ reference }) => !reference);
  const gaps = spec.categories.flatMap((_, at) => (solid.some((one) => one.bars[at]?.incomplete) ? [[at, at]] : []));
  const gapEdges = (api) => [-0.5, 0.5].map((side) => api.coord([api.value(0), 0])[0] + side * api.size([1, 0])[0]);
  const describe = ({ dataIndex }) => ({
    title: spec.categories[dataIndex].title,
    rows: shown.flatMap(({ name, color, bars: values }) => {
      const { value, note, incomplete } = values[dataIndex] ?? {};
      return value == null && !incomplete ? [] : [{ color, name, value: look.amount(value), note }];
    }),
  });
  const anyEstimated = solid.some((one) => one.bars.some(({ estimated }) => estimated));
  const cursor = spec.pickable ? 'pointer' : 'default';
  return {
    legend: [
      ...series.map(({ name, color, index, reference }) => ({
        name,
        swatch: reference ? dashedSwatch(color) : solidSwatch(color),
        series: index,
      })),
      ...(anyEstimated ? [{ name: spec.words.estimated, swatch: hatchedSwatch(solid[0].color) }] : []),
      ...(gaps.length ? [{ name: spec.words.incomplete, swatch: hatchedSwatch(look.gap) }] : []),
    ],
    option: {
      grid: GRID,
      tooltip: { ...tooltip(look, 'axis', describe), axisPointer: { type: 'shadow' } },
      xAxis: categoryAxis(look, spec.categories),
      yAxis: valueAxis(look),
      series: [
        backdrop(gaps, gapEdges, { fill: hatch(look.gap, 1) }),
        ...shown.map((one) => (one.reference ? outline(one) : { ...columns(one, spec.stacked), cursor })),
        levelLines(look, spec.levels, 0),
      ],
    },
  };
}
