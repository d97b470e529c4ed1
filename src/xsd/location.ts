// A scheme has two letters or more, so that a Windows drive is not taken for one.
const SCHEME = /^[a-z][a-z\d+.-]+:/i;
const ROOT = /^(?:[a-z]:\/|\/\/?)/i;

export function isUrl(location: string): boolean {
  return SCHEME.test(location);
}

/** What a message adds about a location that was not found, if that is on the network. */
export function networkRemark(location: string): string {
  return isUrl(location) && !location.startsWith('file:') ? '. The network is never opened' : '';
}

/** The path or URL that a URI reference stands for in the document at `base`. */
export function resolveLocation(reference: string, base: string | undefined): string {
  if (isUrl(reference)) return reference;
  if (base !== undefined && isUrl(base) && URL.canParse(reference, base)) {
    return new URL(reference, base).href;
  }
  const path = forwardSlashes(percentDecode(reference));
  if (base === undefined || ROOT.test(path)) return normalizeLocation(path);
  const file = forwardSlashes(base);
  return normalizeLocation(path === '' ? file : file.slice(0, file.lastIndexOf('/') + 1) + path);
}

/** One spelling for each location, so that a document that is reached in two ways is read once. */
export function normalizeLocation(location: string): string {
  if (isUrl(location)) return URL.canParse(location) ? new URL(location).href : location;
  const path = forwardSlashes(location);
  const root = ROOT.exec(path)?.[0] ?? '';
  const steps: string[] = [];
  for (const step of path.slice(root.length).split('/')) {
    if (step === '..' && steps.length > 0 && steps.at(-1) !== '..') steps.pop();
    else if (step !== '.' && step !== '' && !(step === '..' && root)) steps.push(step);
  }
  return root + steps.join('/') + (steps.length > 0 && /(^|\/)\.{0,2}$/.test(path) ? '/' : '');
}

function forwardSlashes(path: string): string {
  return path.replaceAll('\\', '/');
}

export function percentDecode(reference: string): string {
  try {
    return decodeURIComponent(reference);
  } catch {
    return reference; // A file name with a bare percent sign.
  }
}
