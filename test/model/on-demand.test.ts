import { AnnotationHelper, XmlElement } from 'oxbind';
import { buildModel } from '../../src/model/build/build-model.js';
import { pendingContents } from '../../src/model/dynamic/pending-contents.js';

class Base {
  @XmlElement() first?: string;
}
class Derived extends Base {
  @XmlElement() second?: string;
}
class Unused {
  @XmlElement() other?: string;
}

test('a type gets its properties when they are first read, and its base with it', () => {
  const asked = [];
  class Watcher extends AnnotationHelper {
    override getAnnotations(element) {
      if (element.property) asked.push(element.property);
      return super.getAnnotations(element);
    }
  }
  const model = buildModel([Derived, Unused], { annotationHelper: new Watcher(), onDemand: pendingContents });
  expect(asked).toEqual([]);
  expect([...model.requireType(Derived).layout.byName.keys()]).toEqual(['first', 'second']);
  expect(model.requireType(Base).properties).toHaveLength(1);
  expect(asked).toEqual(['first', 'second']);
});
