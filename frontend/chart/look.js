// What all kinds of chart share: the theme's colours, local numbers, hatching, axes and tooltips.
import { html, nothing, render } from 'lit';
import { styleMap } from 'lit/directives/style-map.js';

const SERIES_COLORS = 8;

export function lookOf(element, { locale, scale, words }) {
  const style = getComputedStyle(element);
  const token = (name) => style.getPropertyValue(`--wl-${name}`).trim();
  const rounded = new Intl.NumberFormat(locale, {
    minimumFractionDigits: scale.digits,
    maximumFractionDigits: scale.digits,
    signDisplay: 'negative',
    useGrouping: 'always',
  });
  const brief = new Intl.NumberFormat(locale, { maximumFractionDigits: 4, useGrouping: 'always' });
  const number = (value) => rounded.format(value / scale.divisor);
  return {
    width: element.clientWidth,
    font: style.fontFamily,
    text: token('text'),
    muted: token('muted'),
    rule: token('rule'),
    surface: token('surface'),
    gap: token('gap'),
    ramp: token('ramp').split(/\s+/),
    color: (index) => token(`series-${(index % SERIES_COLORS) + 1}`),
    unit: scale.unit,
    tick: (value) => brief.format(value / scale.divisor),
    number,
    amount: (value) => (value == null ? words.missing : `${number(value)} ${scale.unit}`.trim()),
  };
}

const patterns = new Map();

/** Diagonal stripes, which mark what is estimated or missing without relying on colour. */
export function hatch(color, lineWidth) {
  const key = `${color} ${lineWidth}`;
  if (!patterns.has(key)) {
    const size = 7;
    const image = Object.assign(document.createElement('canvas'), { width: size, height: size });
    const pen = Object.assign(image.getContext('2d'), { strokeStyle: color, lineWidth });
    for (const shift of [-size, 0, size]) {
      pen.moveTo(shift - 1, size + 1);
      pen.lineTo(shift + size + 1, -1);
    }
    pen.stroke();
    patterns.set(key, { image, repeat: 'repeat' });
  }
  return patterns.get(key);
}

export const solidSwatch = (color) => ({ background: color });

export const hatchedSwatch = (color) => ({
  background: `repeating-linear-gradient(135deg, ${color} 0 2px, transparent 2px 4px)`,
});

export const dashedSwatch = (color) => ({ height: 0, borderRadius: 0, borderTop: `2px dashed ${color}` });

export const GRID = { left: 4, right: 16, top: 32, bottom: 4, outerBoundsMode: 'same', outerBoundsContain: 'axisLabel' };

export function bottomAxis(look, axis) {
  return {
    axisLine: { onZero: false, lineStyle: { color: look.rule } },
    axisTick: { show: false },
    splitLine: { show: false },
    ...axis,
    axisLabel: { color: look.muted, hideOverlap: true, ...axis.axisLabel },
  };
}

/** An axis of categories, of which those with an empty label get none. */
export function categoryAxis(look, categories) {
  return bottomAxis(look, {
    type: 'category',
    data: categories.map((_, at) => at),
    axisLabel: { interval: (at) => categories[at].label !== '', formatter: (at) => categories[at].label, padding: [0, 6] },
  });
}

export function valueAxis(look, axis = {}) {
  return {
    type: 'value',
    name: look.unit,
    nameTextStyle: { color: look.muted },
    axisLine: { show: false },
    axisTick: { show: false },
    axisLabel: { color: look.muted, formatter: look.tick, hideOverlap: true },
    splitLine: { lineStyle: { color: look.rule } },
    ...axis,
  };
}

/**
 * A series of named horizontal lines, such as a base load. It has an unseen point on each at `x`, so that the axis
 * reaches them and still ends on a round number.
 */
export function levelLines(look, levels, x, position = 'insideEndTop') {
  return {
    type: 'custom',
    silent: true,
    tooltip: { show: false },
    encode: { x: 0, y: 1 },
    data: levels.map(({ value }) => [x, value]),
    renderItem: () => undefined,
    markLine: {
      silent: true,
      symbol: 'none',
      lineStyle: { color: look.text, type: 'dashed' },
      data: levels.map(({ name, value }) => ({
        yAxis: value,
        label: {
          position,
          color: look.text,
          textBorderColor: look.surface,
          textBorderWidth: 3,
          formatter: () => `${name} ${look.amount(value)}`,
        },
      })),
    },
  };
}

/** Columns behind the data. `edges` gives the left and right pixel of one span. */
export function backdrop(spans, edges, style) {
  return {
    type: 'custom',
    silent: true,
    clip: true,
    z: 1,
    tooltip: { show: false },
    encode: { x: 0, y: 2 },
    data: spans.map(([from, to]) => [from, to, NaN]),
    renderItem: ({ coordSys }, api) => {
      const [left, right] = edges(api);
      const shape = { x: left, y: coordSys.y, width: Math.max(right - left, 1), height: coordSys.height };
      return { type: 'rect', shape, style };
    },
  };
}

/**
 * `describe` answers `{ title, rows: [{ color, name, value, note }] }`. Lit writes each of them as a text node, so a
 * name that looks like markup stays a name.
 */
export function tooltip(look, trigger, describe) {
  return {
    trigger,
    confine: true,
    transitionDuration: 0,
    className: 'chart-tooltip',
    backgroundColor: look.surface,
    borderColor: look.rule,
    textStyle: { color: look.text, fontSize: 13 },
    axisPointer: { lineStyle: { color: look.muted } },
    formatter: (hit) => {
      const { title, rows } = describe(Array.isArray(hit) ? hit[0] : hit);
      const box = document.createElement('div');
      render(
        html`<strong>${title}</strong>${rows.map(
          ({ color, name, value, note }) => html`<p>
            ${color ? html`<i style=${styleMap(solidSwatch(color))}></i>` : nothing}
            <span>${name}</span><b>${value}</b>${note ? html`<small>${note}</small>` : nothing}</p>`,
        )}`,
        box,
      );
      return box;
    },
  };
}
