import { build } from 'esbuild';
import { gzipSync } from 'zlib';
const r = await build({
  stdin: {
    contents: "export {marshal,unmarshal,XmlElement,XmlAttribute,XmlRootElement} from './src/index.ts'",
    resolveDir: '.',
  },
  bundle: true,
  minify: true,
  format: 'esm',
  write: false,
  metafile: true,
  target: 'es2022',
});
console.log(r.outputFiles[0].contents.length, gzipSync(r.outputFiles[0].contents).length);
const g = {};
for (const [k, v] of Object.entries(Object.values(r.metafile.outputs)[0].inputs)) {
  const d = k.replace(/\/[^/]*$/, '');
  g[d] = (g[d] || 0) + v.bytesInOutput;
}
console.log(g);
