// Node loads the CommonJS build for both `import` and `require`, so a program has one copy of every class.
// The ES module build is for bundlers, which can then drop what a program does not use.
import { execFileSync } from 'node:child_process';
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';

const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
const { bin, sideEffects } = JSON.parse(readFileSync('package.json', 'utf8'));

rmSync('dist', { recursive: true, force: true });
try {
  execFileSync(process.execPath, [tsc], { stdio: 'inherit' });
} catch {
  process.exit(1);
}
chmodSync(bin.oxbind, 0o755);
await build({
  entryPoints: sourceFiles(),
  outdir: 'dist/esm',
  outbase: '.',
  format: 'esm',
  target: 'es2022',
});
writeFileSync('dist/esm/package.json', JSON.stringify({ type: 'module', sideEffects }));

function sourceFiles() {
  return readdirSync('dist/cjs', { recursive: true })
    .filter((file) => file.endsWith('.js'))
    .map((file) => file.replace(/\.js$/, '.ts'));
}
