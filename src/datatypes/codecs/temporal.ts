import { CALENDAR_FORMS, type CalendarKind } from '../values/calendar.js';
import type { ImmutableValue } from '../values/immutable-value.js';
import { XmlDateTime } from '../values/xml-date-time.js';
import { XmlDate } from '../values/xml-date.js';
import { DURATION_FORM, XmlDuration } from '../values/xml-duration.js';
import { PARTIAL_DATE_FORM, XmlPartialDate } from '../values/xml-partial-date.js';
import { XmlTime } from '../values/xml-time.js';
import { trim } from '../white-space.js';
import { COLLAPSED, limitDigits, type Codec, type JsType, type Primitive } from './codec.js';

type TextCodec = Codec<ImmutableValue>;

interface ValueClass {
  readonly prototype: object;
  tryParse(text: string): ImmutableValue | undefined;
}

export function calendarCodec(kind: CalendarKind): TextCodec {
  const form = CALENDAR_FORMS[kind];
  if (kind === 'dateTime') return textCodec(kind, 'XmlDateTime', XmlDateTime, form);
  if (kind === 'date') return textCodec(kind, 'XmlDate', XmlDate, form);
  if (kind === 'time') return textCodec(kind, 'XmlTime', XmlTime, form);
  const accepts = (value: unknown): boolean => value instanceof XmlPartialDate && value.kind === kind;
  return textCodec(kind, 'XmlPartialDate', XmlPartialDate, form, accepts);
}

/** For a partial date of any kind. */
export function partialDateCodec(): TextCodec {
  return textCodec('partialDate', 'XmlPartialDate', XmlPartialDate, PARTIAL_DATE_FORM);
}

export function durationCodec(): TextCodec {
  return textCodec('duration', 'XmlDuration', XmlDuration, DURATION_FORM);
}

function textCodec(
  primitive: Primitive,
  jsType: JsType,
  type: ValueClass,
  form: string,
  accepts = (value: unknown): boolean => value instanceof (type as unknown as typeof Object),
): TextCodec {
  return {
    ...COLLAPSED,
    jsType,
    primitive,
    read(text, context) {
      limitDigits(text, context);
      const value = type.tryParse(trim(text));
      return accepts(value) ? value : undefined;
    },
    write: (value) => (accepts(value) ? (value as ImmutableValue).toString() : undefined),
    accepts,
    form: () => form,
  };
}
