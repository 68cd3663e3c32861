// Zooming and panning on a time axis: drag to select, Shift and drag to pan, Ctrl and wheel (or a pinch on a touch
// pad) to zoom, and the keys ← → + −. The chart moves at once, and asks the server for the new range when it rests.
const SHORTEST_MS = 30_000;
const LONGEST_MS = 20 * 366 * 86_400_000;
const REST_MS = 250;
const SMALLEST_DRAG_PX = 8;

export function enableZoom(frame, selection, chart) {
  let resting;
  const show = (from, to) => {
    const span = Math.min(Math.max(to - from, SHORTEST_MS), LONGEST_MS);
    const start = Math.round((from + to - span) / 2);
    const range = { from: start, to: start + Math.round(span) };
    chart.preview(range);
    clearTimeout(resting);
    resting = setTimeout(() => chart.request(range), REST_MS);
  };
  const zoom = (factor, around) => {
    const { from, to } = chart.range();
    const centre = around ?? (from + to) / 2;
    show(centre - (centre - from) * factor, centre + (to - centre) * factor);
  };
  const pan = (ms) => show(chart.range().from + ms, chart.range().to + ms);
  const xOf = (event) => Math.min(Math.max(event.clientX - frame.getBoundingClientRect().left, 0), frame.clientWidth);

  const onWheel = (event) => {
    if (!event.ctrlKey || !chart.range()) return;
    event.preventDefault();
    zoom(Math.exp(Math.min(Math.max(event.deltaY, -40), 40) / 120), chart.timeAt(xOf(event)));
  };
  frame.addEventListener('wheel', onWheel, { passive: false, capture: true });

  frame.addEventListener('keydown', (event) => {
    if (!chart.range() || event.ctrlKey || event.metaKey || event.altKey) return;
    const quarter = (chart.range().to - chart.range().from) / 4;
    const move = {
      ArrowLeft: () => pan(-quarter),
      ArrowRight: () => pan(quarter),
      '+': () => zoom(0.5),
      '-': () => zoom(2),
    }[event.key];
    if (move) {
      event.preventDefault();
      move();
    }
  });

  // A finger scrolls the page and moves the tooltip; on a phone, the period's buttons zoom.
  frame.addEventListener('pointerdown', (down) => {
    if (!chart.range() || down.button !== 0 || down.pointerType === 'touch') return;
    const start = xOf(down);
    let last = start;
    const dragging = new AbortController();
    const during = (type, listener) => window.addEventListener(type, listener, { signal: dragging.signal });
    const stop = () => {
      dragging.abort();
      selection.hidden = true;
    };
    during('pointermove', (event) => {
      const x = xOf(event);
      if (down.shiftKey) {
        pan(chart.timeAt(last) - chart.timeAt(x));
      } else {
        selection.hidden = false;
        Object.assign(selection.style, { left: `${Math.min(start, x)}px`, width: `${Math.abs(x - start)}px` });
      }
      last = x;
    });
    during('pointercancel', stop);
    during('pointerup', () => {
      stop();
      if (!down.shiftKey && Math.abs(last - start) >= SMALLEST_DRAG_PX) {
        show(chart.timeAt(Math.min(start, last)), chart.timeAt(Math.max(start, last)));
      }
    });
  });
}
