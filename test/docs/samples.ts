import ts from 'typescript';

const FENCE = /^```(\w*)([^\n]*)\n([\s\S]*?)^```$/gm;

/** Compares by structure alone, so that a page can show an instance as an object literal. */
const PRELUDE = `import { deepStrictEqual as deepStrictEqual_ } from 'node:assert';
function structure_(value: unknown): unknown {
  if (typeof value !== 'object' || value === null || value instanceof Date) return value;
  if (Array.isArray(value) || value instanceof Set || value instanceof Map) return [...value].map(structure_);
  const entries = Object.entries(value).filter(([, part]) => part !== undefined);
  return Object.fromEntries(entries.map(([key, part]) => [key, structure_(part)]));
}
export function same_(actual: unknown, expected: unknown): void {
  deepStrictEqual_(structure_(actual), structure_(expected));
}
`;

/**
 * The code of a page. Its `ts` blocks form one module, in which `expression; // => expected` is an assertion. A
 * `ts fails` block must not compile after the blocks before it, and a block with `file=NAME` is that file. The
 * `npx oxbind` commands of a `sh run` block are run before anything is compiled.
 */
export function samplesOf(markdown: string) {
  const files: Record<string, string> = {};
  const failing: { source: string; from: number }[] = [];
  const commands: string[][] = [];
  let module = '';
  for (const [, language, info, code] of markdown.matchAll(FENCE)) {
    const name = /file=(\S+)/.exec(info)?.[1];
    if (name) files[name] = code;
    else if (language === 'sh' && info.trim() === 'run') {
      for (const [, words] of code.matchAll(/^npx oxbind (.*)$/gm)) commands.push(words.split(' '));
    } else if (language === 'ts' && info.trim() === 'fails') {
      failing.push({ source: `${module}${code}export {};\n`, from: module.split('\n').length });
    } else if (language === 'ts') module += code;
  }
  return { files, commands, failing, module: module && PRELUDE + withAssertions(module) };
}

function withAssertions(source: string) {
  const edits: [number, number, string][] = [];
  const file = ts.createSourceFile('page.ts', source, ts.ScriptTarget.Latest, true);
  const visit = (node: ts.Node) => {
    // The expected value may follow on the next line, and run on over further comment lines.
    const comment = /^[ \t]*(?:\n[ \t]*)?\/\/ => (.*(?:\n[ \t]*\/\/ {2,}.*)*)/.exec(source.slice(node.end));
    if (ts.isExpressionStatement(node) && comment) {
      const expected = comment[1].replace(/\n[ \t]*\/\//g, '\n');
      edits.push([
        node.getStart(),
        node.end + comment[0].length,
        `same_(${node.expression.getText()}, ${expected}\n);`,
      ]);
    } else node.forEachChild(visit);
  };
  visit(file);
  const unasserted = source.split('// => ').length - 1 - edits.length;
  if (unasserted > 0) throw new Error(`${unasserted} "// =>" comments follow no expression statement`);
  return edits.reduceRight(
    (text, [start, end, edit]) => text.slice(0, start) + edit + text.slice(end),
    source,
  );
}
