import assert from 'node:assert';
import { copy, equals, XmlNode, type Context } from 'oxbind';
import { editTrial } from '../../edit/random-edits.js';
import { pickMapping } from './documents.js';
import { mutateXml, placesIn } from './mutate.js';
import type { Random } from './random.js';
import { isRefusal, outcomeOf, type Target } from './trial.js';

export const EDITS: Record<string, Target> = {
  edit(random) {
    if (random.oneIn(3)) return editTrial(random);
    const { context, documents } = pickMapping(random);
    const input = random.oneIn(2) ? random.pick(documents) : mutateXml(documents, random);
    return { input, check: () => checkEdit(context, Buffer.from(input), random) };
  },
};

/** An edited document must read as the same objects as one that the marshaller writes anew for the changed ones. */
export function checkEdit(context: Context, input: Uint8Array, random: Random) {
  const read = (bytes: Uint8Array) => outcomeOf(() => context.createUnmarshaller().unmarshal(bytes));
  const document = outcomeOf(() => context.edit(input));
  assert.equal(isRefusal(document), isRefusal(read(input)), `edit and unmarshal disagree: ${document}`);
  if (isRefusal(document)) return false;
  assert.equal(Buffer.compare(document.toBytes(), input), 0, 'It changed with no edit');

  do changeSomething(document.value, random);
  while (random.oneIn(2));
  const edited = outcomeOf(() => document.toBytes());
  const rewritten = outcomeOf(() => context.createMarshaller().marshalToBytes(document.value));
  const expected = isRefusal(rewritten) ? rewritten : read(rewritten);
  if (isRefusal(expected)) return false;
  if (isRefusal(edited) && edited.message.startsWith('Cannot make this change faithfully')) return false;
  if (isRefusal(edited)) throw edited;
  const found = read(edited);
  const both = () => [edited, rewritten as Uint8Array].map((bytes) => Buffer.from(bytes)).join('\nand not\n');
  if (isRefusal(found) || !equals(found, expected)) {
    assert.fail(`It reads as other objects${isRefusal(found) ? `: ${found.message}` : ''}\n${both()}`);
  }
  return true;
}

/** Unsets a property, changes a text or a list, or takes a value from another object of the same class. */
function changeSomething(root: unknown, random: Random) {
  const places = placesIn(root).filter(([owner]) => !Array.isArray(owner));
  const [owner, key] = random.pick(places) ?? [];
  if (!owner) return;
  const value = owner[key];
  const kin = places.filter(([other]) => other.constructor === owner.constructor);
  const [donor, donorKey] = random.pick(kin);
  const lent = donor[donorKey];
  if (random.oneIn(3)) return void Reflect.set(owner, donorKey, random.oneIn(2) ? lent : copy(lent));
  // A node cannot do without any of its fields.
  if (owner instanceof XmlNode && !Array.isArray(value)) return;
  if (!Array.isArray(value) || (value.length === 0 && !(owner instanceof XmlNode))) {
    const changed = typeof value === 'string' ? `${value}${random.pick(['x', '<&', '€'])}` : null;
    return void Reflect.set(owner, key, random.oneIn(2) ? changed : undefined);
  }
  const place = () => random.below(value.length + 1);
  random.pick([
    () => value.splice(place(), 1),
    () => value.splice(place(), 0, random.pick(value)),
    () => value.splice(place(), 0, ...value.splice(place(), 1)),
    () => value.reverse(),
    () => value.splice(0),
  ])();
}
