// <wattledger-chart>: draws the `spec` that the server sets. Each kind of chart is a function from the spec and the
// present look to `{ option, legend }`: what ECharts draws, and the entries of the legend above it.
import { BarChart, CustomChart, LineChart, SankeyChart } from 'echarts/charts';
import { GridComponent, MarkLineComponent, TooltipComponent } from 'echarts/components';
import { init, use } from 'echarts/core';
import { CanvasRenderer } from 'echarts/renderers';
import { LitElement, html, nothing } from 'lit';
import { styleMap } from 'lit/directives/style-map.js';
import { bars } from './bars.js';
import { curve } from './curve.js';
import { heatMap } from './heat-map.js';
import { lookOf } from './look.js';
import { leastWidth, sankey } from './sankey.js';
import { timeSeries } from './time-series.js';
import { enableZoom } from './zoom.js';

use([BarChart, CustomChart, LineChart, SankeyChart, GridComponent, MarkLineComponent, TooltipComponent, CanvasRenderer]);

const KINDS = { Bars: bars, Curve: curve, HeatMap: heatMap, Sankey: sankey, TimeSeries: timeSeries };

class WattledgerChart extends LitElement {
  static properties = {
    spec: { attribute: false },
    legend: { state: true },
  };

  #chart;
  #spec;
  #hiddenSeries = new Set();
  #undrawn = true;
  // An observer also reports the size that it finds at first, at which the chart has usually just been drawn.
  #resizes = new ResizeObserver(() => {
    if (this.#undrawn || !this.#fits()) this.#draw();
  });
  #appearance = new MutationObserver(() => this.#draw());

  constructor() {
    super();
    this.legend = [];
  }

  // In the light DOM, the theme's style sheet reaches the legend and the tooltip.
  createRenderRoot() {
    return this;
  }

  connectedCallback() {
    super.connectedCallback();
    this.#resizes.observe(this);
    this.#appearance.observe(document.documentElement, { attributeFilter: ['theme'] });
  }

  disconnectedCallback() {
    super.disconnectedCallback();
    this.#resizes.disconnect();
    this.#appearance.disconnect();
    this.#chart?.dispose();
    this.#chart = undefined;
    this.#undrawn = true;
  }

  render() {
    const minWidth = this.#spec?.kind === 'Sankey' ? `${leastWidth(this.#spec)}px` : undefined;
    return html`
      <div class="chart-legend">${this.legend.map((entry) => this.#legendEntry(entry))}</div>
      <div class="chart-frame" role="img" aria-label=${this.#spec?.label ?? nothing}
           tabindex=${this.#spec?.zoomable ? 0 : nothing} style=${styleMap({ minWidth })}>
        <div class="chart-plot"></div>
        <div class="chart-selection" hidden></div>
      </div>`;
  }

  #legendEntry({ name, swatch, series, until }) {
    const content = html`${until ? name : nothing}<i class=${until ? 'ramp' : nothing} style=${styleMap(swatch)}></i>${until ?? name}`;
    return series === undefined
      ? html`<span>${content}</span>`
      : html`<button aria-pressed=${!this.#hiddenSeries.has(series)} @click=${() => this.#toggle(series)}>${content}</button>`;
  }

  #toggle(series) {
    if (!this.#hiddenSeries.delete(series)) this.#hiddenSeries.add(series);
    this.#draw();
  }

  willUpdate(changed) {
    if (!changed.has('spec') || !this.spec) return;
    const names = (spec) => JSON.stringify(spec?.series?.map((series) => series.name));
    const next = JSON.parse(this.spec);
    if (names(next) !== names(this.#spec)) this.#hiddenSeries.clear();
    this.#spec = next;
  }

  firstUpdated() {
    enableZoom(this.querySelector('.chart-frame'), this.querySelector('.chart-selection'), {
      range: () => (this.#spec?.zoomable ? this.#spec : undefined),
      timeAt: (x) => this.#chart.convertFromPixel({ xAxisIndex: 0 }, x),
      preview: (range) => {
        this.#spec = { ...this.#spec, ...range };
        this.#draw();
      },
      request: (range) => this.dispatchEvent(new CustomEvent('range-requested', { detail: range })),
    });
  }

  updated(changed) {
    if (changed.has('spec')) this.#draw();
  }

  #fits() {
    const plot = this.querySelector('.chart-plot');
    return this.#chart.getWidth() === plot.clientWidth && this.#chart.getHeight() === plot.clientHeight;
  }

  #draw() {
    const plot = this.querySelector('.chart-plot');
    this.#undrawn = !this.isConnected || !this.#spec || !plot?.clientWidth;
    if (this.#undrawn) return;
    const sameKind = this.getAttribute('kind') === this.#spec.kind;
    this.setAttribute('kind', this.#spec.kind);
    if (!this.#chart) {
      this.#chart = init(plot);
      this.#chart.on('click', (event) => {
        if (this.#spec.pickable) this.dispatchEvent(new CustomEvent('picked', { detail: event.dataIndex }));
      });
    } else if (!this.#fits()) {
      this.#chart.resize();
    }
    const look = lookOf(plot, this.#spec);
    const { option, legend } = KINDS[this.#spec.kind](this.#spec, look, this.#hiddenSeries);
    this.#chart.setOption(
      { animation: false, textStyle: { fontFamily: look.font }, ...option },
      sameKind ? { replaceMerge: ['series', 'xAxis', 'yAxis'] } : { notMerge: true },
    );
    this.legend = legend;
  }
}

customElements.define('wattledger-chart', WattledgerChart);
