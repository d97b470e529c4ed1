/** A Markdown table from rows of cells. The first row is the head, and all columns but the first align right. */
export function table([head, ...rows]) {
  const rule = head.map((_, column) => (column === 0 ? '---' : '---:'));
  return [head, rule, ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

/** A number to two significant digits, or whole if it has more before the point. */
export function figure(value) {
  return value >= 99.5 ? value.toFixed(0) : value.toPrecision(2);
}

export function duration(milliseconds) {
  return milliseconds < 1 ? `${figure(milliseconds * 1000)} µs` : `${figure(milliseconds)} ms`;
}

export function size(bytes) {
  return bytes < 1e6 ? `${figure(bytes / 1e3)} kB` : `${figure(bytes / 1e6)} MB`;
}
