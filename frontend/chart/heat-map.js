// Cells by column and row, coloured by value. An estimated cell is striped, and a missing one is only hatched.
import { color as colors } from 'echarts/core';
import { GRID, categoryAxis, hatch, hatchedSwatch, tooltip } from './look.js';

export function heatMap(spec, look) {
  const values = spec.cells.map(({ value }) => value).filter((value) => value != null);
  const low = values.reduce((a, b) => Math.min(a, b), 0);
  const high = values.reduce((a, b) => Math.max(a, b), 0);
  const fill = (value) => colors.lerp(high > low ? (value - low) / (high - low) : 0, look.ramp);

  const renderItem = ({ dataIndex }, api) => {
    const { column, row, value, estimated } = spec.cells[dataIndex];
    const [x, y] = api.coord([column, row]);
    const [width, height] = api.size([1, 1]);
    const seam = width > 8 ? 1 : 0;
    const [left, top] = [Math.round(x - width / 2), Math.round(y - height / 2)];
    const shape = {
      x: left,
      y: top,
      width: Math.round(x + width / 2) - left - seam,
      height: Math.round(y + height / 2) - top - seam,
    };
    const rect = (paint) => ({ type: 'rect', shape, style: { fill: paint }, emphasisDisabled: true });
    if (value == null) return rect(hatch(look.gap, 1));
    return estimated ? { type: 'group', children: [rect(fill(value)), rect(hatch(look.surface, 2))] } : rect(fill(value));
  };
  const describe = ({ dataIndex }) => {
    const { column, row, value, note } = spec.cells[dataIndex];
    return { title: spec.columns[column].title, rows: [{ name: spec.rows[row].title, value: look.amount(value), note }] };
  };
  const axisOf = (categories) => ({ ...categoryAxis(look, categories), axisLine: { show: false } });
  const ramp = { background: `linear-gradient(to right, ${look.ramp.join(', ')})` };
  return {
    legend: [
      { name: look.number(low), swatch: ramp, until: look.amount(high) },
      ...(spec.cells.some(({ estimated }) => estimated)
        ? [{ name: spec.words.estimated, swatch: hatchedSwatch(look.ramp.at(-2)) }]
        : []),
      ...(values.length < spec.cells.length ? [{ name: spec.words.missing, swatch: hatchedSwatch(look.gap) }] : []),
    ],
    option: {
      grid: { ...GRID, top: 12 },
      tooltip: tooltip(look, 'item', describe),
      xAxis: axisOf(spec.columns),
      yAxis: { ...axisOf(spec.rows), inverse: true },
      series: [{ type: 'custom', renderItem, progressive: 0, data: spec.cells.map(({ column, row }) => [column, row]) }],
    },
  };
}
