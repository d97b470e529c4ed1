import type { Place } from '../errors/oxbind-error.js';
import { lastAtOrBefore } from '../xml/sorted.js';
import { formatJsonPath, type JsonStep } from './json-path.js';
import { JsonArray, JsonObject } from './json-value.js';
import type { JsonDocument } from './parse-json.js';

/** The line, column and path of the value at an offset. */
export function locateJson(document: JsonDocument, offset: number): Place {
  return { ...document.locate(offset), path: formatJsonPath(stepsTo(document, offset)) };
}

/** The line, column and path of the value that some keys and indexes lead to. */
export function locateSteps(document: JsonDocument, steps: readonly JsonStep[]): Place {
  let json = document.root;
  let offset = json instanceof JsonObject || json instanceof JsonArray ? json.offset : 0;
  for (const step of steps) {
    if (!(json instanceof JsonObject || json instanceof JsonArray)) break;
    const index = json instanceof JsonObject ? json.indexOf(String(step)) : Number(step);
    offset = json.offsets[index] ?? offset;
    json = json instanceof JsonObject ? json.values[index] : json.items[index];
  }
  return { ...document.locate(offset), path: formatJsonPath(steps) };
}

/** The keys and indexes that lead to the value at an offset. */
export function stepsTo(document: JsonDocument, offset: number): JsonStep[] {
  const steps: JsonStep[] = [];
  let json = document.root;
  while (
    (json instanceof JsonObject || json instanceof JsonArray) &&
    json.offset < offset &&
    json.offsets.length > 0
  ) {
    const index = lastAtOrBefore(json.offsets, offset);
    steps.push(json instanceof JsonObject ? json.keys[index] : index);
    json = json instanceof JsonObject ? json.values[index] : json.items[index];
  }
  return steps;
}
