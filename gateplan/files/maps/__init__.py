"""An airport's layout, from OpenStreetMap, GeoJSON or X-Plane, as a table of stands in metres."""
