// Reads a GPX file into classes, adds a waypoint where each track starts, and prints XML and JSON.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { marshal, OxbindError, unmarshal } from 'oxbind';
import { Gpx, Waypoint } from './gpx.js';

const file = process.argv[2] ?? join(__dirname, 'walk.gpx');

try {
  const gpx = unmarshal(readFileSync(file), Gpx);

  for (const track of gpx.tracks) {
    const first = track.segments[0]?.points[0];
    if (!first) continue;
    const start = new Waypoint();
    start.lat = first.lat;
    start.lon = first.lon;
    start.name = `Start of ${track.name ?? 'a track'}`;
    gpx.waypoints.push(start);
  }

  console.log(marshal(gpx, { indent: true }));
  console.log(marshal(gpx, { format: 'json', indent: true, marshalEmptyCollections: false }));
} catch (error) {
  if (!(error instanceof OxbindError)) throw error;
  console.error(`${file}: ${error.message}`);
  process.exitCode = 1;
}
