import fs from 'node:fs';
import { join } from 'node:path';
import { repository } from '../support/project.js';

const only = new RegExp(process.env.PAGE ?? '');
const markdownIn = (folder) =>
  fs.readdirSync(join(repository, folder)).filter((name) => name.endsWith('.md'));

/** Every page of the manual, or those that the variable PAGE matches. */
export const pages = [...markdownIn('.'), ...markdownIn('docs').map((name) => `docs/${name}`)]
  .filter((page) => only.test(page))
  .map((page) => ({ page, text: fs.readFileSync(join(repository, page), 'utf8') }));
