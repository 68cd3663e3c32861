// One filled curve over a plain number, such as a load-duration curve over hours. A point is `[x, y]`.
import { GRID, bottomAxis, levelLines, tooltip, valueAxis } from './look.js';

export function curve(spec, look) {
  const format = new Intl.NumberFormat(spec.locale, { maximumFractionDigits: 2, useGrouping: 'always' });
  const along = (x) => `${format.format(x)} ${spec.alongUnit}`;
  const color = look.color(0);
  const describe = ({ value: [x, y] }) => ({
    title: along(x),
    rows: [{ color, name: spec.name, value: look.amount(y) }],
  });
  return {
    legend: [],
    option: {
      grid: GRID,
      tooltip: tooltip(look, 'axis', describe),
      xAxis: bottomAxis(look, {
        type: 'value',
        max: 'dataMax',
        splitNumber: Math.max(2, Math.floor(look.width / 140)),
        axisLabel: { formatter: along, showMaxLabel: false },
      }),
      yAxis: valueAxis(look),
      series: [
        {
          type: 'line',
          color,
          data: spec.points,
          symbol: 'none',
          areaStyle: { opacity: 0.18 },
          emphasis: { disabled: true },
        },
        levelLines(look, spec.levels, 0, 'insideStartTop'),
      ],
    },
  };
}
