import { duration } from './markdown.mjs';

const WIDTH = 760;
const LABEL_WIDTH = 200;
const LONGEST_BAR = 480;
const ROW = 22;

/** An SVG bar chart of speed. Each panel is `{ title, times }`, with times as `[name, milliseconds]`. */
export function chart(panels) {
  const shapes = [];
  let y = 0;
  for (const { title, times } of panels) {
    shapes.push(`<text x="12" y="${(y += ROW + 8)}" font-weight="bold">${title}</text>`);
    const sorted = times.toSorted(([, a], [, b]) => a - b);
    for (const [name, time] of sorted) shapes.push(bar(name, time, sorted[0][1] / time, (y += ROW)));
  }
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${y + ROW}" width="${WIDTH}" role="img" font-family="sans-serif" font-size="13" fill="#1f2328">
<title>${panels.map(({ title }) => title).join('; ')}</title>
<rect width="100%" height="100%" fill="#fff"/>
${shapes.join('\n')}
</svg>
`;
}

function bar(name, time, share, y) {
  const length = Math.round(share * LONGEST_BAR);
  const colour = name.startsWith('oxbind') ? '#0b6bcb' : '#9aa4af';
  return (
    `<text x="${LABEL_WIDTH - 8}" y="${y}" text-anchor="end">${name}</text>` +
    `<rect x="${LABEL_WIDTH}" y="${y - 12}" width="${length}" height="16" fill="${colour}"/>` +
    `<text x="${LABEL_WIDTH + length + 6}" y="${y}">${duration(time)}</text>`
  );
}
