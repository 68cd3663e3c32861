// Flows between nodes. A link names its ends by their index; a node that is only derived is drawn in grey stripes.
import { hatch, tooltip } from './look.js';

const NARROWEST_COLUMN = 105;

function columnsOf({ nodes, links }) {
  const depths = nodes.map(() => 1);
  for (let pass = 0, settled = false; !settled && pass < nodes.length; pass++) {
    settled = true;
    for (const { from, to } of links) {
      if (depths[to] <= depths[from]) {
        depths[to] = depths[from] + 1;
        settled = false;
      }
    }
  }
  return Math.max(1, ...depths);
}

/** In pixels, so that each column has room for its labels. */
export const leastWidth = (spec) => columnsOf(spec) * NARROWEST_COLUMN;

export function sankey(spec, look) {
  const labelWidth = Math.min(190, look.width / columnsOf(spec) - 20);
  const describe = ({ dataType, dataIndex }) => {
    if (dataType === 'node') {
      const { name, value, note } = spec.nodes[dataIndex];
      return { title: name, rows: [{ name: note, value: look.amount(value) }] };
    }
    const { from, to, value } = spec.links[dataIndex];
    return { title: `${spec.nodes[from].name} → ${spec.nodes[to].name}`, rows: [{ value: look.amount(value) }] };
  };
  const caption = ({ dataIndex }) => {
    const { name, value, approximate } = spec.nodes[dataIndex];
    return `${name}\n${approximate ? '≈ ' : ''}${look.amount(value)}`;
  };
  return {
    legend: [],
    option: {
      tooltip: tooltip(look, 'item', describe),
      series: [
        {
          type: 'sankey',
          left: 4,
          right: labelWidth + 6,
          top: 16,
          bottom: 20,
          nodeWidth: 12,
          nodeGap: 26,
          nodeAlign: 'left',
          layoutIterations: 0,
          draggable: false,
          emphasis: { focus: 'trajectory' },
          label: { color: look.text, formatter: caption, width: labelWidth, overflow: 'truncate', lineHeight: 15 },
          data: spec.nodes.map(({ derived }, index) => ({
            name: String(index),
            itemStyle: derived
              ? { color: hatch(look.muted, 2), borderColor: look.muted, borderWidth: 1 }
              : { color: look.color(index) },
          })),
          links: spec.links.map(({ from, to, value }) => ({
            source: String(from),
            target: String(to),
            value,
            lineStyle: { color: spec.nodes[to].derived ? look.muted : look.color(to), opacity: 0.25 },
          })),
        },
      ],
    },
  };
}
