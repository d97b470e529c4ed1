import { CALENDAR_FORMS, SYNTAX, type CalendarKind, type PartialDateKind } from '../values/calendar.js';
import type { ImmutableValue } from '../values/immutable-value.js';
import { compareMoments, compareSpans, momentOf, spanOf, type Moment } from '../values/timeline.js';
import { XmlDateTime } from '../values/xml-date-time.js';
import { XmlDate } from '../values/xml-date.js';
import { DURATION_FORM, XmlDuration } from '../values/xml-duration.js';
import { XmlPartialDate } from '../values/xml-partial-date.js';
import { XmlTime } from '../values/xml-time.js';
import { trim } from '../white-space.js';
import { COLLAPSED, limitDigits, type Codec, type Holder } from './codec.js';

type TextCodec = Omit<Codec<ImmutableValue>, 'form' | 'keyOf'>;

export function calendarCodec(kind: CalendarKind): Codec<ImmutableValue> {
  const moment = (value: ImmutableValue): Moment => momentOf(SYNTAX[kind].fieldsOf(value.toString()));
  return {
    ...calendarText(kind),
    form: () => CALENDAR_FORMS[kind],
    keyOf: (value) => `${kind}:${Object.values(moment(value)).join()}`,
    compare: (a, b) => compareMoments(moment(a), moment(b)),
  };
}

export function durationCodec(): Codec<ImmutableValue> {
  return {
    ...textCodec('XmlDuration', XmlDuration.tryParse, (value) => value instanceof XmlDuration),
    form: () => DURATION_FORM,
    keyOf: (value) => `duration:${Object.values(spanOf(value.toString())).join()}`,
    compare: (a, b) => compareSpans(spanOf(a.toString()), spanOf(b.toString())),
  };
}

function calendarText(kind: CalendarKind): TextCodec {
  switch (kind) {
    case 'dateTime':
      return textCodec('XmlDateTime', XmlDateTime.tryParse, (value) => value instanceof XmlDateTime);
    case 'date':
      return textCodec('XmlDate', XmlDate.tryParse, (value) => value instanceof XmlDate);
    case 'time':
      return textCodec('XmlTime', XmlTime.tryParse, (value) => value instanceof XmlTime);
    default:
      return partialDateText(kind);
  }
}

function partialDateText(kind: PartialDateKind): TextCodec {
  const accepts = (value: unknown): boolean => value instanceof XmlPartialDate && value.kind === kind;
  const tryParse = (text: string): XmlPartialDate | undefined => {
    const value = XmlPartialDate.tryParse(text);
    return accepts(value) ? value : undefined;
  };
  return textCodec('XmlPartialDate', tryParse, accepts);
}

function textCodec(
  holder: Holder,
  tryParse: (text: string) => ImmutableValue | undefined,
  accepts: (value: unknown) => boolean,
): TextCodec {
  return {
    ...COLLAPSED,
    holder,
    read(text, context) {
      limitDigits(text, context);
      return tryParse(trim(text));
    },
    write: (value) => (accepts(value) ? (value as ImmutableValue).toString() : undefined),
    accepts,
  };
}
