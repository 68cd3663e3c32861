// <wattledger-code>: a text area for code, with line numbers. It reports its value when the focus leaves it.
import { LitElement, css, html } from 'lit';

const LINE_REM = 1.25;
const PADDING_REM = 0.5;

class Code extends LitElement {
  static properties = { value: {}, label: {}, readonly: { type: Boolean }, marked: { state: true } };

  static styles = css`
    :host {
      display: flex;
      align-items: start;
      position: relative;
      max-height: 62vh;
      overflow: auto;
      border: 1px solid var(--wl-gap);
      border-radius: var(--lumo-border-radius-m);
      font: 0.8125rem / ${LINE_REM}rem ui-monospace, monospace;
    }
    :host(:focus-within) {
      border-color: var(--wl-accent);
    }
    pre,
    textarea {
      min-height: 16rem;
      margin: 0;
      padding: ${PADDING_REM}rem;
      border: 0;
      color: inherit;
      font: inherit;
    }
    pre {
      position: sticky;
      left: 0;
      z-index: 1;
      min-width: 2ch;
      background: var(--wl-canvas);
      color: var(--wl-muted);
      text-align: right;
      user-select: none;
    }
    textarea {
      flex: 1 0 auto;
      overflow: hidden;
      outline: none;
      background: none;
      resize: none;
    }
    mark {
      position: absolute;
      z-index: 2;
      width: 100%;
      height: ${LINE_REM}rem;
      background: color-mix(in srgb, var(--wl-bad) 16%, transparent);
      pointer-events: none;
    }
  `;

  render() {
    const lines = (this.value ?? '').split('\n');
    const widest = lines.reduce((most, line) => Math.max(most, line.length), 0);
    return html`
      <pre aria-hidden="true">${lines.map((_, index) => index + 1).join('\n')}</pre>
      <textarea
        aria-label=${this.label}
        wrap="off"
        spellcheck="false"
        autocapitalize="off"
        rows=${lines.length}
        cols=${widest + 1}
        ?readonly=${this.readonly}
        .value=${this.value ?? ''}
        @input=${this.typed}
        @change=${() => this.dispatchEvent(new CustomEvent('value-changed'))}
      ></textarea>
      ${this.marked ? html`<mark style="top: ${PADDING_REM + (this.marked - 1) * LINE_REM}rem"></mark>` : ''}
    `;
  }

  typed(event) {
    this.value = event.target.value;
    this.marked = 0;
  }

  async mark(line) {
    this.marked = line;
    await this.updateComplete;
    const mark = this.renderRoot.querySelector('mark');
    this.scrollTo(0, mark ? mark.offsetTop - this.clientHeight / 2 : this.scrollTop);
  }
}

customElements.define('wattledger-code', Code);
