import { offsetOf, type CalendarFields } from './calendar.js';
import { ImmutableValue } from './immutable-value.js';
import { dateOf } from './js-date.js';

/** What dates, times and parts of dates have in common. */
export abstract class CalendarValue extends ImmutableValue {
  /** Minutes east of UTC; `undefined` if the value has no zone. */
  get offsetMinutes(): number | undefined {
    return offsetOf(this.fields());
  }

  /** @internal */
  protected override rank(): string | number {
    return dateOf(this.fields(), this.text).getTime();
  }

  protected abstract fields(): CalendarFields;
}
