import { element } from './dom.js';

export type Language = 'xml' | 'json' | 'typescript';

/** The name of the group that matches is the token's class in the style sheet. */
const TOKENS: Record<Language, RegExp> = {
  xml: /(?<name><[/?]?[^\s<>/]+|[/?]?>)|(?<string>(?<==)"[^"<]*")/g,
  json: /(?<name>"(?:[^"\\]|\\.)*"(?=:))|(?<string>"(?:[^"\\]|\\.)*")|(?<literal>[\w.+-]+)/g,
  typescript:
    /(?<comment>\/\/.*|\/\*[^]*?\*\/)|(?<string>'(?:[^'\\\n]|\\.)*'|"(?:[^"\\\n]|\\.)*")|(?<name>@\w+)|(?<literal>\b(?:import|export|from|class|extends|abstract|const|type(?= )|interface)\b)/g,
};

/** Past this length, an element for each token would make the page sluggish. */
const MAX_LENGTH = 100_000;

export function highlight(text: string, language: Language): DocumentFragment {
  const fragment = new DocumentFragment();
  let done = 0;
  for (const match of text.length > MAX_LENGTH ? [] : text.matchAll(TOKENS[language])) {
    const [kind, token] = Object.entries(match.groups!).find(([, value]) => value !== undefined)!;
    fragment.append(text.slice(done, match.index), element('span', kind, token));
    done = match.index + token.length;
  }
  fragment.append(text.slice(done));
  return fragment;
}
