// Builds the playground into a folder of static files: the one given, or dist/ beside this file.
import { resolve } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build } from 'esbuild';

const here = fileURLToPath(new URL('.', import.meta.url));
const outdir = resolve(process.argv[2] ?? resolve(here, 'dist'));

await build({
  absWorkingDir: here,
  entryPoints: ['index.html', 'icon.svg', 'style.css', 'main.ts'],
  loader: { '.html': 'copy', '.svg': 'copy', '.xsd': 'text', '.xml': 'text' },
  outdir,
  bundle: true,
  minify: true,
  // Unlike a module, a classic script also loads from a file: URL.
  format: 'iife',
  target: 'es2022',
});
console.log(`Open ${pathToFileURL(resolve(outdir, 'index.html'))}`);
