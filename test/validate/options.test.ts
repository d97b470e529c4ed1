import {
  marshal,
  unmarshal,
  XmlAdapter,
  XmlElement,
  XmlFacets,
  XmlRootElement,
  XmlTypeAdapter,
} from 'oxbind';
import { errorOf, make } from '../support/binding.js';
import { problemsOf, summaryOf } from './support.js';

@XmlRootElement()
class Scores {
  @XmlFacets({ maxInclusive: 10 }) @XmlElement({ type: ['int'] }) n;
}
const scores = (...texts) => `<scores>${texts.map((text) => `<n>${text}</n>`).join('')}</scores>`;

test('all problems come in one error, each of them once', () => {
  const error = errorOf(() => unmarshal(scores(11, 'x', 1), Scores, { validate: true }));
  expect(error).toMatchObject({ code: 'VALIDATION_FAILED', line: 1, column: 9, path: '/scores/n' });
  expect(error.problems.map(({ code, found }) => [code, found])).toEqual([
    ['INVALID_VALUE', '"11"'],
    ['INVALID_VALUE', '"x"'],
  ]);
});

test('the work stops at the cap', () => {
  const xml = scores(...Array(150).fill('x')).replace('</scores>', '');
  expect(problemsOf(() => unmarshal(xml, Scores, { validate: true }))).toHaveLength(100);
  expect(problemsOf(() => unmarshal(xml, Scores, { validate: { maxProblems: 2 } }))).toHaveLength(2);
  expect(errorOf(() => unmarshal(xml, Scores, { validate: { maxProblems: Infinity } })).code).toBe(
    'MALFORMED_XML',
  );
});

describe('a handler', () => {
  test('that returns true has the work go on, without the values that cannot be held', () => {
    const onProblem = jest.fn(() => true);
    expect(unmarshal(scores(11, 'x', 1), Scores, { validate: { onProblem } }).n).toEqual([11, 1]);
    expect(onProblem).toHaveBeenCalledTimes(2);
    expect(marshal(make(Scores, { n: [11] }), { validate: { onProblem }, fragment: true })).toBe(scores(11));
  });

  test('forgives only the problems that it returns true for', () => {
    const validate = { onProblem: ({ found }) => found === '"11"' };
    expect(problemsOf(() => unmarshal(scores(11, 12), Scores, { validate }))).toMatchObject([
      { found: '"12"' },
    ]);
  });

  test('may throw to stop at once', () => {
    const stop = new Error('stop');
    const onProblem = ({ found }) => {
      if (found === '"12"') throw stop;
    };
    expect(() => unmarshal(scores(11, 12), Scores, { validate: { onProblem } })).toThrow(stop);
  });
});

test("an adapter's refusal is one more problem", () => {
  class Even extends XmlAdapter<string, string> {
    marshal = (value) => value;
    unmarshal(text) {
      if (Number(text) % 2 === 1) throw new Error('odd');
      return text;
    }
  }
  @XmlRootElement()
  class Pair {
    @XmlTypeAdapter(Even) @XmlElement() a;
    @XmlElement({ type: 'int' }) b;
  }
  expect(summaryOf(() => unmarshal('<pair><a>1</a><b/></pair>', Pair, { validate: true }))).toEqual([
    expect.stringMatching(/^\/pair\/a: .*odd/),
    expect.stringMatching(/^\/pair\/b: Expected an integer/),
  ]);
});

test('a callback that trips over an invalid object does not hide the problem', () => {
  @XmlRootElement()
  class Named {
    @XmlElement({ required: true }) name;
    afterUnmarshal() {
      this.name = this.name.trim();
    }
  }
  const error = errorOf(() => unmarshal('<named/>', Named, { validate: true }));
  expect(error).toMatchObject({ code: 'VALIDATION_FAILED', cause: expect.any(TypeError) });
});

test('validating JSON output calls each callback once', () => {
  const listener = { beforeMarshal: jest.fn(), afterMarshal: jest.fn() };
  marshal(new Scores(), { format: 'json', validate: true, listener });
  expect(listener.beforeMarshal).toHaveBeenCalledTimes(1);
  expect(listener.afterMarshal).toHaveBeenCalledTimes(1);
});

test.each([['yes'], [[]], [{ maxProblems: 0 }], [{ maxErrors: 1 }], [{ onProblem: true }]])(
  'validate: %j is refused',
  (validate) => {
    expect(errorOf(() => unmarshal(scores(), Scores, { validate } as never)).code).toBe('INVALID_OPTION');
  },
);
