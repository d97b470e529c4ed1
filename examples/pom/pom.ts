// As much of Maven's model as it takes to change the version of a dependency.
import { XmlElement, XmlElementWrapper, XmlRootElement, XmlSchema } from 'oxbind';

const maven = XmlSchema({ namespace: 'http://maven.apache.org/POM/4.0.0', elementFormDefault: 'qualified' });

@maven
export class Dependency {
  @XmlElement() groupId?: string;
  @XmlElement() artifactId?: string;
  @XmlElement() version?: string;
}

@maven
@XmlRootElement()
export class Project {
  @XmlElementWrapper({ name: 'dependencies' })
  @XmlElement({ name: 'dependency', type: [Dependency] })
  dependencies: Dependency[] = [];
}
