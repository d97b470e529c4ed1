// GPX 1.1, the format of GPS tracks, decorated by hand. A plain string element needs no decorator.
import {
  Decimal,
  XmlAnyElement,
  XmlAttribute,
  XmlDateTime,
  XmlElement,
  XmlElementWrapper,
  XmlEnum,
  XmlPartialDate,
  XmlPath,
  XmlRootElement,
  XmlSchema,
  XmlTransient,
  type XmlNode,
} from 'oxbind';

const gpx = XmlSchema({ namespace: 'http://www.topografix.com/GPX/1/1', elementFormDefault: 'qualified' });

@gpx
export class Link {
  @XmlAttribute({ type: 'anyURI', required: true }) href = '';
  text?: string;
  type?: string;
}

@gpx
export class Person {
  name?: string;
  @XmlPath('email/@id') emailId?: string;
  @XmlPath('email/@domain') emailDomain?: string;
  @XmlElement({ type: Link }) link?: Link;
}

@gpx
export class Copyright {
  @XmlAttribute({ required: true }) author = '';
  @XmlElement({ type: 'gYear' }) year?: XmlPartialDate;
  @XmlElement({ type: 'anyURI' }) license?: string;
}

@gpx
export class Bounds {
  @XmlAttribute({ name: 'minlat', type: Decimal }) south?: Decimal;
  @XmlAttribute({ name: 'minlon', type: Decimal }) west?: Decimal;
  @XmlAttribute({ name: 'maxlat', type: Decimal }) north?: Decimal;
  @XmlAttribute({ name: 'maxlon', type: Decimal }) east?: Decimal;
}

@gpx
export class Metadata {
  name?: string;
  @XmlElement({ name: 'desc' }) description?: string;
  @XmlElement({ type: Person }) author?: Person;
  @XmlElement({ type: Copyright }) copyright?: Copyright;
  @XmlElement({ name: 'link', type: [Link] }) links: Link[] = [];
  @XmlElement({ type: XmlDateTime }) time?: XmlDateTime;
  keywords?: string;
  @XmlElement({ type: Bounds }) bounds?: Bounds;
  @XmlElementWrapper() @XmlAnyElement({ list: true }) extensions?: XmlNode[];
}

const FIXES = ['none', '2d', '3d', 'dgps', 'pps'] as const;

@gpx
export class Waypoint {
  @XmlAttribute({ type: Decimal, required: true }) lat!: Decimal;
  @XmlAttribute({ type: Decimal, required: true }) lon!: Decimal;
  @XmlElement({ name: 'ele', type: Decimal }) elevation?: Decimal;
  @XmlElement({ type: XmlDateTime }) time?: XmlDateTime;
  @XmlElement({ name: 'magvar', type: Decimal }) magneticVariation?: Decimal;
  @XmlElement({ name: 'geoidheight', type: Decimal }) geoidHeight?: Decimal;
  name?: string;
  @XmlElement({ name: 'cmt' }) comment?: string;
  @XmlElement({ name: 'desc' }) description?: string;
  @XmlElement({ name: 'src' }) source?: string;
  @XmlElement({ name: 'link', type: [Link] }) links: Link[] = [];
  @XmlElement({ name: 'sym' }) symbol?: string;
  type?: string;
  @XmlEnum(FIXES) fix?: (typeof FIXES)[number];
  @XmlElement({ name: 'sat', type: 'unsignedInt' }) satellites?: number;
  @XmlElement({ type: Decimal }) hdop?: Decimal;
  @XmlElement({ type: Decimal }) vdop?: Decimal;
  @XmlElement({ type: Decimal }) pdop?: Decimal;
  @XmlElement({ name: 'ageofdgpsdata', type: Decimal }) dgpsAge?: Decimal;
  @XmlElement({ name: 'dgpsid', type: 'unsignedShort' }) dgpsStation?: number;
  @XmlElementWrapper() @XmlAnyElement({ list: true }) extensions?: XmlNode[];
}

/** What routes and tracks begin with. It is no type of its own in GPX. */
@gpx
@XmlTransient()
abstract class Course {
  name?: string;
  @XmlElement({ name: 'cmt' }) comment?: string;
  @XmlElement({ name: 'desc' }) description?: string;
  @XmlElement({ name: 'src' }) source?: string;
  @XmlElement({ name: 'link', type: [Link] }) links: Link[] = [];
  @XmlElement({ type: 'nonNegativeInteger' }) number?: bigint;
  type?: string;
  @XmlElementWrapper() @XmlAnyElement({ list: true }) extensions?: XmlNode[];
}

export class Route extends Course {
  @XmlElement({ name: 'rtept', type: [Waypoint] }) points: Waypoint[] = [];
}

@gpx
export class Segment {
  @XmlElement({ name: 'trkpt', type: [Waypoint] }) points: Waypoint[] = [];
  @XmlElementWrapper() @XmlAnyElement({ list: true }) extensions?: XmlNode[];
}

export class Track extends Course {
  @XmlElement({ name: 'trkseg', type: [Segment] }) segments: Segment[] = [];
}

@gpx
@XmlRootElement()
export class Gpx {
  @XmlAttribute({ required: true, fixed: '1.1' }) version = '1.1';
  @XmlAttribute({ required: true }) creator = '';
  @XmlElement({ type: Metadata }) metadata?: Metadata;
  @XmlElement({ name: 'wpt', type: [Waypoint] }) waypoints: Waypoint[] = [];
  @XmlElement({ name: 'rte', type: [Route] }) routes: Route[] = [];
  @XmlElement({ name: 'trk', type: [Track] }) tracks: Track[] = [];
  @XmlElementWrapper() @XmlAnyElement({ list: true }) extensions?: XmlNode[];
}
